// Our methods and the peers' on labelled networks, with each finished run kept on disk.
import { createHash } from 'node:crypto';
import { join } from 'node:path';

import { findCommunities } from '@spabm/fit';
import { adjustedMutualInformation, clusteringError } from '@spabm/metrics';

import type { Network } from '../datasets.js';
import { resultsFolder } from '../results.js';
import { codeFingerprint } from '../study/fingerprint.js';
import { openJournal } from '../study/journal.js';
import { writeGraphFile } from './graph-file.js';
import { runPeer, type Clustering, type KUse, type Peer } from './peers.js';
import type { ProcessRun } from './process.js';

export interface Score {
  readonly accuracy: number;
  readonly ami: number;
  readonly k: number;
  readonly seconds: number;
  readonly cpuSeconds: number;
}

/** A score for every seed, or why not. */
export type Scores = readonly Score[] | Exclude<ProcessRun['outcome'], 'done'>;

export interface Method {
  readonly name: string;
  readonly kUse: KUse;
  /** Changes whenever the method's results may. */
  readonly fingerprint: string;
  /** Clusters once a seed, in order. It may stop short. */
  run(
    network: Network,
    k: number | undefined,
    seeds: readonly number[],
  ): Promise<{ clusterings: readonly Clustering[]; outcome: ProcessRun['outcome'] }>;
}

const ONE_THREAD = { OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };

export function ourMethod(name: string): Method {
  return {
    name,
    kUse: 'takes K',
    fingerprint: codeFingerprint([]),
    async run({ graph }, k, seeds) {
      const clusterings = [];
      for (const seed of seeds) {
        const [wall, cpu] = [performance.now(), process.cpuUsage()];
        const { labels } = await findCommunities(graph, { method: name, k, seed });
        const { user, system } = process.cpuUsage(cpu);
        clusterings.push({ labels, seconds: (performance.now() - wall) / 1000, cpuSeconds: (user + system) / 1e6 });
      }
      return { clusterings, outcome: 'done' };
    },
  };
}

/** `limit` is in seconds a seed. */
export function peerMethod(peer: Peer, limit: number): Method {
  return {
    ...peer,
    async run({ name, graph }, k, seeds) {
      const options = { k, seeds, limit: limit * seeds.length, env: ONE_THREAD };
      return runPeer(peer, writeGraphFile(name, graph.adjacency), options);
    },
  };
}

function score({ truth }: Network, { labels, seconds, cpuSeconds }: Clustering): Score {
  const [accuracy, ami] = [1 - clusteringError(truth, labels), adjustedMutualInformation(truth, labels)];
  return { accuracy, ami, k: new Set(Array.from(labels)).size, seconds, cpuSeconds };
}

/** Runs the seeds that the method's journal lacks, or with `fresh` all of them. */
export async function scoreMethod(
  method: Method,
  network: Network,
  { givenK, seeds, fresh }: { givenK: boolean; seeds: readonly number[]; fresh?: boolean },
): Promise<Scores> {
  const journal = openJournal<Score>(join(resultsFolder('real'), `${method.name}.jsonl`));
  const k = givenK ? network.k : undefined;
  const { offsets, indices } = network.graph.adjacency;
  const hash = createHash('sha256').update(method.fingerprint).update(offsets).update(indices).update(network.truth);
  const inputs = hash.digest('hex').slice(0, 16);
  const keyOf = (seed: number): string => `${network.name} k=${k ?? 'chosen'} seed=${seed} ${inputs}`;

  const missing = seeds.filter((seed) => fresh || !journal.results.has(keyOf(seed)));
  if (missing.length > 0) {
    const { clusterings, outcome } = await method.run(network, k, missing);
    clusterings.forEach((clustering, at) => journal.add(keyOf(missing[at]), score(network, clustering)));
    if (outcome !== 'done') return outcome;
  }
  return seeds.flatMap((seed) => journal.results.get(keyOf(seed)) ?? []);
}
