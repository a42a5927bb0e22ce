// The sampler as its callers use it: on a graph, with the prior and the weights' counts chosen for them.
import { serialExecutor, type Executor, type Partition, type Task } from '@spabm/core';
import type { Graph } from '@spabm/graph';
import { deriveSeed } from '@spabm/linalg';

import { DEGREE_PRIOR, SAMPLER, WEIGHTS } from '../constants.js';
import { logEvidence } from '../evidence/evidence.js';
import { degreeLead, seemIndependent } from '../evidence/model-comparison.js';
import { samplingPrior } from '../evidence/prior.js';
import { countBlocks, type LinkCounts } from '../network/counts.js';
import { labelRows, unfoldNetwork, type GraphLike, type Network } from '../network/network.js';
import { networkOf, tunedNetwork } from '../network/weights.js';
import type { RefineOptions, Refiner, Sample, SampleOptions } from '../types.js';
import { startChain } from './chain.js';
import { Conditional } from './conditional.js';
import { doubtOf, samplePosterior, type Posterior } from './gibbs.js';
import { sweepsInPhases } from './sweep.js';

/** Below this many edges times communities, a start takes less time than handing it to another thread. */
const WORTH_A_THREAD = 1e5;
/** Enough nodes to tell a difference of a tenth in their doubt. */
const DOUBT_SAMPLE = 2000;

function countStart(graph: GraphLike, start: Partition, executor?: Executor): LinkCounts {
  const rows = labelRows(graph, start);
  return countBlocks(tunedNetwork(graph, rows), rows, executor);
}

function toSample(
  graph: GraphLike,
  { counts, confidence, converged }: Posterior,
  degreePower: number,
  executor?: Executor,
): Sample {
  const evidence = logEvidence(countBlocks(networkOf(graph), counts, executor), degreePower);
  return { k: counts.k, labels: counts.labels.slice(0, counts.network.nodes), confidence, converged, evidence };
}

/** Samples labels from `start` on, under one prior, and gives each node its likeliest. */
export async function sampleLabels(graph: GraphLike, start: Partition, options: SampleOptions = {}): Promise<Sample> {
  const { degreePower = 1, executor } = options;
  const posterior = await samplePosterior(countStart(graph, start, executor), degreePower, options);
  return toSample(graph, posterior, degreePower, executor);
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

/** Weighs nodes under the prior that their counts support. */
function conditionalOn(counts: LinkCounts): Conditional {
  const prior = samplingPrior(counts, seemIndependent(counts) ? 0 : 1);
  return new Conditional(startChain(counts, prior));
}

/** The sum, over a sample of the nodes, of the chance that a node's likeliest community is not its own. */
function sampleDoubt(counts: LinkCounts): number {
  const { nodes } = counts.network;
  const conditional = conditionalOn(counts);
  let doubt = 0;
  for (let node = 0; node < nodes; node += Math.floor(nodes / DOUBT_SAMPLE) | 1) {
    doubt += 1 - conditional.chances.subarray(0, conditional.weigh(node)).reduce((a, b) => Math.max(a, b));
  }
  return doubt;
}

/**
 * The weighted counts, unless the unweighted network leaves less doubt. That can be so when many edges count for less than
 * 1: the weights may tell something, but they dilute what the mere presence of links tells.
 */
function sharperCounts(weighted: LinkCounts, binary: Network): LinkCounts {
  const { counts = [] } = weighted.network;
  let light = 0;
  for (let at = 0; at < counts.length; at++) light += +(counts[at] < 1);
  if (light <= WEIGHTS.lightShare * counts.length) return weighted;
  const plain = countBlocks(binary, weighted);
  return sampleDoubt(plain) < sampleDoubt(weighted) ? plain : weighted;
}

/**
 * Samples in earnest from explored labels, under the prior that the network supports: a node's popularities are
 * independent (β = 0), or they follow its degree (β = 1). The prior that looks right goes first, and the other is
 * tried only if it could still win.
 */
export async function settleLabels(graph: Graph, explored: Partition, options: RefineOptions = {}): Promise<Sample> {
  const { executor } = options;
  const start = sharperCounts(countStart(graph, explored, executor), unfoldNetwork(graph).binary);
  const settings = { ...options, known: (explored as Partial<Sample>).confidence };
  const { tie, likelyLead, leadPerDoubt } = DEGREE_PRIOR;
  const lead = degreeLead(start, start, executor);
  const following = lead > likelyLead ? await samplePosterior(start, 1, settings) : undefined;
  if (following && lead > tie + leadPerDoubt * doubtOf(following.confidence))
    return toSample(graph, following, 1, executor);
  const independent = await samplePosterior(start, 0, settings);
  if (seemIndependent(start, independent.counts)) return toSample(graph, independent, 0, executor);
  return toSample(graph, following ?? (await samplePosterior(start, 1, settings)), 1, executor);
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
  const conditional = conditionalOn(counts);
  for (let node = 0; node < confidence.length; node++) {
    conditional.weigh(node);
    confidence[node] = conditional.chances[0];
  }
  return confidence;
}
