// The sampler as its callers use it: on a graph, with the prior and the weights' counts chosen for them.
import { serialExecutor, type Partition, type Task } from '@spabm/core';
import type { Graph } from '@spabm/graph';
import { deriveSeed } from '@spabm/linalg';

import { DEGREE_PRIOR, SAMPLER } from '../constants.js';
import { logEvidence } from '../evidence/evidence.js';
import { degreeLead, seemIndependent } from '../evidence/model-comparison.js';
import { samplingPrior } from '../evidence/prior.js';
import { countBlocks, type LinkCounts } from '../network/counts.js';
import { labelRows, unfoldNetwork, type GraphLike } from '../network/network.js';
import { networkOf, tunedNetwork } from '../network/weights.js';
import type { RefineOptions, Refiner, Sample, SampleOptions } from '../types.js';
import { startChain } from './chain.js';
import { Conditional } from './conditional.js';
import { doubtOf, samplePosterior, type Posterior } from './gibbs.js';
import { sweepsInPhases } from './sweep.js';

/** Below this many edges times communities, a start takes less time than handing it to another thread. */
const WORTH_A_THREAD = 1e5;

function countStart(graph: GraphLike, start: Partition): LinkCounts {
  const rows = labelRows(graph, start);
  return countBlocks(tunedNetwork(graph, rows), rows);
}

function toSample(graph: GraphLike, { counts, confidence, converged }: Posterior, degreePower: number): Sample {
  const evidence = logEvidence(countBlocks(networkOf(graph), counts), degreePower);
  return { k: counts.k, labels: counts.labels.slice(0, counts.network.nodes), confidence, converged, evidence };
}

/** Samples labels from `start` on, under one prior, and gives each node its likeliest. */
export async function sampleLabels(graph: GraphLike, start: Partition, options: SampleOptions = {}): Promise<Sample> {
  const { degreePower = 1 } = options;
  return toSample(graph, await samplePosterior(countStart(graph, start), degreePower, options), degreePower);
}

type Start = Partition & { seed: number };

export const exploreTask: Task<{ graph: GraphLike; fixed?: Uint8Array }, Start, Sample> = {
  name: 'refine/explore',
  module: import.meta.url,
  prepare:
    ({ graph, fixed }) =>
    (start) =>
      sampleLabels(graph, start, { seed: start.seed, fixed, sweeps: SAMPLER.exploringSweeps }),
};

/**
 * Runs a short chain from each start, with popularity expected to follow degree: that prior never takes a
 * difference in degree for a community, so it is the safer one far from the answer.
 */
export async function exploreStarts(
  graph: Graph,
  starts: readonly Partition[],
  options: RefineOptions = {},
): Promise<Sample[]> {
  const { seed = 0, fixed, signal, onProgress, executor = serialExecutor } = options;
  const items = starts.map(({ k, labels }, index) => ({ k, labels, seed: deriveSeed(seed, k, index) }));
  if (items.length === 1 || sweepsInPhases(unfoldNetwork(graph).binary)) {
    const samples = [];
    for (const start of items) {
      samples.push(await sampleLabels(graph, start, { ...options, seed: start.seed, sweeps: SAMPLER.exploringSweeps }));
    }
    return samples;
  }
  let done = 0;
  const onResult = (): void => onProgress?.({ stage: 'trying starts', done: ++done, total: items.length });
  const runner = items.some(({ k }) => graph.edges * k > WORTH_A_THREAD) ? executor : serialExecutor;
  return runner.map(exploreTask, { graph, fixed }, items, { signal, onResult });
}

/**
 * Samples in earnest from explored labels, under the prior that the network supports: a node's popularities are
 * independent (β = 0), or they follow its degree (β = 1). The prior that looks right goes first, and the other is
 * tried only if it could still win.
 */
export async function settleLabels(graph: Graph, explored: Partition, options: RefineOptions = {}): Promise<Sample> {
  const start = countStart(graph, explored);
  const { tie, likelyLead, leadPerDoubt } = DEGREE_PRIOR;
  const lead = degreeLead(start);
  const following = lead > likelyLead ? await samplePosterior(start, 1, options) : undefined;
  if (following && lead > tie + leadPerDoubt * doubtOf(following.confidence)) return toSample(graph, following, 1);
  const independent = await samplePosterior(start, 0, options);
  if (seemIndependent(start, independent.counts)) return toSample(graph, independent, 0);
  return toSample(graph, following ?? (await samplePosterior(start, 1, options)), 1);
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
  const counts = countStart(graph, partition);
  const confidence = new Float64Array(counts.network.nodes).fill(1);
  if (counts.k === 1 || counts.k === confidence.length) return confidence;
  const prior = samplingPrior(counts, seemIndependent(counts) ? 0 : 1);
  const conditional = new Conditional(startChain(counts, prior, (bytes) => new ArrayBuffer(bytes)));
  for (let node = 0; node < confidence.length; node++) {
    conditional.weigh(node);
    confidence[node] = conditional.chances[0];
  }
  return confidence;
}
