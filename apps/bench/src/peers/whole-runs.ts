// Whole processes, ours and the peers', from a file to labels.
import { fileURLToPath } from 'node:url';

import { adjustedMutualInformation, clusteringError } from '@spabm/metrics';

import { inCheckout } from '../checkout.js';
import { range } from '../statistics.js';
import type { GraphFile } from './graph-file.js';
import { runPeer, type Peer } from './peers.js';
import { runProcess, type ProcessOptions, type ProcessRun } from './process.js';

export interface WholeRun extends ProcessRun {
  /** The part spent clustering, after starting and reading. */
  readonly fitSeconds?: number;
  /** The number of communities found. */
  readonly k?: number;
  readonly ami?: number;
  /** Err against the true classes. */
  readonly error?: number;
}

const CLI = fileURLToPath(new URL('../../../cli/bin/spabm.js', import.meta.url));

/** `spabm fit` on the files. It sees the nodes of the labels' file, and `truth` only scores it afterwards. */
export function runSpabm(
  files: { edges: string; labels: string },
  flags: readonly string[],
  truth: ArrayLike<number>,
  checkout?: string,
): WholeRun {
  const cli = checkout === undefined ? CLI : inCheckout(checkout, 'apps/cli/bin/spabm.js');
  const run = runProcess([process.execPath, cli, 'fit', files.edges, '--nodes', files.labels, '--json', ...flags]);
  if (run.outcome !== 'done') return run;
  const { k, labels, seconds } = JSON.parse(run.output) as { k: number; labels: number[]; seconds: { fit: number } };
  return {
    ...run,
    output: '',
    k,
    ami: adjustedMutualInformation(truth, labels),
    fitSeconds: seconds.fit,
    error: clusteringError(truth, labels),
  };
}

export function runWholePeer(
  peer: Peer,
  file: GraphFile,
  k: number,
  truth: ArrayLike<number>,
  options: ProcessOptions,
): WholeRun {
  const { clustering, ...run } = runPeer(peer, file, { k, ...options });
  if (!clustering) return run;
  const { labels, seconds } = clustering;
  return { ...run, k: new Set(Array.from(labels)).size, fitSeconds: seconds, error: clusteringError(truth, labels) };
}

/** The run with the median time. */
export function medianRun<Run extends ProcessRun>(repeats: number, run: () => Run): Run {
  return medianOf(range(repeats).map(run));
}

/** The run at a place in the order of times, unless one has failed. */
function ranked<Run extends ProcessRun>(runs: readonly Run[], place: number): Run {
  return runs.find(({ outcome }) => outcome !== 'done') ?? runs.toSorted((a, b) => a.seconds - b.seconds)[place];
}

export function medianOf<Run extends ProcessRun>(runs: readonly Run[]): Run {
  return ranked(runs, runs.length >> 1);
}

export function quickestOf<Run extends ProcessRun>(runs: readonly Run[]): Run {
  return ranked(runs, 0);
}
