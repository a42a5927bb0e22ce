// Whole processes, ours and the peers', from a file to labels.
import { fileURLToPath } from 'node:url';

import { clusteringError } from '@spabm/metrics';

import { range } from '../statistics.js';
import type { GraphFile } from './graph-file.js';
import { runPeer, type Peer } from './peers.js';
import { runProcess, type ProcessRun } from './process.js';

export interface WholeRun extends ProcessRun {
  /** The part spent clustering, after starting and reading. */
  readonly fitSeconds?: number;
  /** Err against the true classes. */
  readonly error?: number;
}

const CLI = fileURLToPath(new URL('../../../cli/bin/spabm.js', import.meta.url));

/** `spabm fit` on the files. It sees the nodes of the labels' file, and `truth` only scores it afterwards. */
export function runSpabm(
  files: { edges: string; labels: string },
  flags: readonly string[],
  truth: ArrayLike<number>,
): WholeRun {
  const run = runProcess([process.execPath, CLI, 'fit', files.edges, '--nodes', files.labels, '--json', ...flags]);
  if (run.outcome !== 'done') return run;
  const { labels, seconds } = JSON.parse(run.output) as { labels: number[]; seconds: { fit: number } };
  return { ...run, fitSeconds: seconds.fit, error: clusteringError(truth, labels) };
}

export function runWholePeer(
  peer: Peer,
  file: GraphFile,
  k: number,
  truth: ArrayLike<number>,
  limit: number,
): WholeRun {
  const { clusterings, ...run } = runPeer(peer, file, { k, limit });
  if (run.outcome !== 'done') return run;
  return { ...run, fitSeconds: clusterings[0].seconds, error: clusteringError(truth, clusterings[0].labels) };
}

/** The run with the median time. */
export function medianRun<Run extends ProcessRun>(repeats: number, run: () => Run): Run {
  return medianOf(range(repeats).map(run));
}

export function medianOf<Run extends ProcessRun>(runs: readonly Run[]): Run {
  const failed = runs.find(({ outcome }) => outcome !== 'done');
  return failed ?? runs.toSorted((a, b) => a.seconds - b.seconds)[runs.length >> 1];
}
