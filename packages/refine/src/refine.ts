import { serialExecutor, type Partition, type Task } from '@spabm/core';
import type { Graph } from '@spabm/graph';
import { deriveSeed } from '@spabm/linalg';

import { Chain } from './chain.js';
import { countBlocks } from './counts.js';
import { sampleLabels } from './gibbs.js';
import { degreeWeights, samplingPrior } from './prior.js';
import { seemIndependent } from './rivals.js';
import type { RefineOptions, Refiner, Sample } from './types.js';

/** Enough sweeps to tell starts apart. */
const EXPLORING_SWEEPS = 2;
/** Below this many edges times communities, a start takes less time than handing it to another thread. */
const WORTH_A_THREAD = 1e5;

type Shared = Pick<Graph, 'adjacency'> & Pick<RefineOptions, 'fixed'>;
type Start = Partition & { seed: number };

export const exploreTask: Task<Shared, Start, Sample> = {
  name: 'refine/explore',
  module: import.meta.url,
  prepare: (shared) => (start) =>
    sampleLabels(shared, start, { seed: start.seed, fixed: shared.fixed, sweeps: EXPLORING_SWEEPS }),
};

/**
 * Runs a short chain from each start, with popularity expected to follow degree: that prior never takes a
 * difference in degree for a community, so it is the safer one far from the answer.
 */
export async function exploreStarts(
  graph: Graph,
  starts: readonly Partition[],
  { seed = 0, fixed, signal, onProgress, executor = serialExecutor }: RefineOptions = {},
): Promise<Sample[]> {
  const items = starts.map(({ k, labels }, index) => ({ k, labels, seed: deriveSeed(seed, k, index) }));
  if (items.length === 1) {
    const options = { seed: items[0].seed, fixed, signal, onProgress, sweeps: EXPLORING_SWEEPS };
    return [await sampleLabels(graph, items[0], options)];
  }
  let done = 0;
  const onResult = (): void => onProgress?.({ stage: 'trying starts', done: ++done, total: items.length });
  const runner = items.some(({ k }) => graph.edges * k > WORTH_A_THREAD) ? executor : serialExecutor;
  return runner.map(exploreTask, { adjacency: graph.adjacency, fixed }, items, { signal, onResult });
}

/**
 * Samples in earnest from explored labels, under the prior that the network supports: a node's popularities are
 * independent (β = 0), or they follow its degree (β = 1).
 */
export async function settleLabels(graph: Graph, explored: Partition, options: RefineOptions = {}): Promise<Sample> {
  const independent = await sampleLabels(graph, explored, { ...options, degreePower: 0 });
  if (seemIndependent(countBlocks(graph, independent), countBlocks(graph, explored))) return independent;
  return sampleLabels(graph, explored, { ...options, degreePower: 1 });
}

export const gibbsRefiner: Refiner = {
  name: 'gibbs',
  async refine(graph, start, options) {
    const [explored] = await exploreStarts(graph, [start], options);
    return settleLabels(graph, explored, options);
  },
};

/** The probability of each node's label given all the other labels, for labels that were not sampled. */
export function labelConfidence(graph: Graph, partition: Partition): Float64Array {
  const counts = countBlocks(graph, partition);
  const { k, labels } = counts;
  if (k === 1 || k === labels.length) return new Float64Array(labels.length).fill(1);
  const weights = degreeWeights(counts, seemIndependent(counts, counts) ? 0 : 1);
  const chain = new Chain(counts, samplingPrior(counts, weights));
  return weights.map((_, node) => {
    chain.weigh(node);
    return chain.chances[labels[node]];
  });
}
