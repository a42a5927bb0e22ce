// Collapsed Gibbs sampling of the labels, from the posterior that the evidence defines.
import { checkpoint, requireInteger, type Partition } from '@spabm/core';
import type { Graph } from '@spabm/graph';
import { createRandom, type Random } from '@spabm/linalg';

import { Chain } from './chain.js';
import { countBlocks, type LinkCounts } from './counts.js';
import { logEvidence } from './evidence.js';
import { degreeWeights, samplingPrior } from './prior.js';
import type { Sample, SampleOptions } from './types.js';

const MAX_BURN_IN = 60;
/** The burn-in ends when a sweep brings no new high in evidence, by this much for each node. */
const GAIN_A_NODE = 0.01;
/** Below this many nodes chance can hide such a gain, so it takes two such sweeps in a row. */
const FEW_NODES = 10_000;
/** A node this sure of its label is passed over: at first for two sweeps, later for more. Most nodes are. */
const SURE = 0.999;
const REST = { first: 2, max: 5 };
/** Sweeps are chosen to cost about this many multiplications, within their bounds. */
const SWEEPS = { work: 2e7, min: 6, max: 100 };
/** A sweep stops for a checkpoint after this many nodes. */
const STRETCH = 4096;

interface Run {
  readonly chain: Chain;
  readonly random: Random;
  readonly fixed?: Uint8Array;
  /** For each node, how many more sweeps pass it over. */
  readonly resting: Uint8Array;
  /** The rest that a sure node earns now. */
  rest: number;
  /** n × k: the sums of each node's chances over the sweeps after the burn-in. */
  votes?: Float32Array;
}

function draw(chances: Float64Array, random: Random): number {
  let left = random.uniform();
  let community = 0;
  while (community < chances.length - 1 && (left -= chances[community]) > 0) community++;
  return community;
}

/** Redraws the labels of the nodes `from` up to `to`, and returns the gain in log evidence. */
function visit({ chain, random, fixed, resting, rest, votes }: Run, from: number, to: number): number {
  const { k, labels, sizes } = chain.counts;
  const { chances } = chain;
  let gain = 0;
  for (let node = from; node < to; node++) {
    const own = labels[node];
    if (resting[node] > 0 || fixed?.[node]) {
      if (resting[node] > 0) resting[node]--;
      if (votes) votes[node * k + own]++;
      continue;
    }
    chain.weigh(node);
    if (votes) for (let c = 0; c < k; c++) votes[node * k + c] += chances[c];
    const drawn = sizes[own] > 1 ? draw(chances, random) : own;
    if (drawn !== own) {
      gain += Math.log(chances[drawn] / (chances[own] + 1e-13));
      chain.move(node, drawn);
    } else if (chances[own] > SURE) resting[node] = rest;
  }
  return gain;
}

async function sweep(run: Run, signal?: AbortSignal): Promise<number> {
  const nodes = run.resting.length;
  let gain = 0;
  for (let from = 0; from < nodes; from += STRETCH) {
    await checkpoint(signal);
    gain += visit(run, from, Math.min(nodes, from + STRETCH));
  }
  run.rest = Math.min(REST.max, run.rest + 1);
  return gain;
}

/** Sweeps until the evidence stops climbing, refitting the prior now and then. Returns whether it stopped. */
async function burnIn(run: Run, weights: Float64Array, signal?: AbortSignal): Promise<boolean> {
  const patience = weights.length < FEW_NODES ? 2 : 1;
  let level = 0;
  let high = -Infinity;
  let idle = 0;
  for (let done = 1; done <= MAX_BURN_IN && idle < patience; done++) {
    level += await sweep(run, signal);
    idle = level > high + GAIN_A_NODE * weights.length ? 0 : idle + 1;
    if (idle === 0) high = level;
    if ((done & (done - 1)) === 0 && idle < patience) run.chain.setPrior(samplingPrior(run.chain.counts, weights));
  }
  return idle === patience;
}

/** Each node's likeliest community. One that would be left empty keeps its likeliest member in the chain. */
function likeliestLabels({ k, labels: current, sizes }: LinkCounts, votes: Float32Array): Int32Array {
  const keeper = new Int32Array(k).fill(-1);
  const labels = current.map((own, node) => {
    if (keeper[own] < 0 || votes[node * k + own] > votes[keeper[own] * k + own]) keeper[own] = node;
    let best = own;
    for (let c = 0; c < k; c++) if (votes[node * k + c] > votes[node * k + best]) best = c;
    return best;
  });
  for (let round = 0; round < k; round++) {
    const emptied = sizes.findIndex((size, c) => size > 0 && !labels.includes(c));
    if (emptied < 0) break;
    labels[keeper[emptied]] = emptied;
  }
  return labels;
}

function defaultSweeps({ k, adjacency }: LinkCounts): number {
  const work = adjacency.indices.length * k + 10 * adjacency.rows * k * k;
  return Math.max(SWEEPS.min, Math.min(SWEEPS.max, Math.round(SWEEPS.work / work)));
}

/** Samples labels from `start` on, and gives each node its likeliest. A sweep takes time O(edges · k + n · k²). */
export async function sampleLabels(
  graph: Pick<Graph, 'adjacency'>,
  start: Partition,
  options: SampleOptions = {},
): Promise<Sample> {
  const { seed = 0, degreePower = 1, fixed, signal, onProgress } = options;
  const counts = countBlocks(graph, start);
  const { k } = counts;
  const nodes = counts.labels.length;
  const sweeps = requireInteger('sweeps', options.sweeps ?? defaultSweeps(counts), 1);
  const weights = degreeWeights(counts, degreePower);
  const chain = new Chain(counts, samplingPrior(counts, weights));
  const run: Run = { chain, random: createRandom(seed), fixed, resting: new Uint8Array(nodes), rest: REST.first };

  onProgress?.({ stage: 'refining', done: 0, total: sweeps });
  const converged = await burnIn(run, weights, signal);
  const votes = (run.votes = new Float32Array(nodes * k));
  for (let done = 1; done <= sweeps; done++) {
    await sweep(run, signal);
    onProgress?.({ stage: 'refining', done, total: sweeps });
  }

  const labels = likeliestLabels(counts, votes);
  const confidence = weights.map((_, node) => Math.min(1, votes[node * k + labels[node]] / sweeps));
  labels.forEach((label, node) => label !== counts.labels[node] && chain.move(node, label));
  return { k, labels, confidence, converged, evidence: logEvidence(counts, weights) };
}
