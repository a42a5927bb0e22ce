// Collapsed Gibbs sampling of the labels (Liu, JASA 89, 1994), from the posterior that the evidence defines. Votes are
// each node's conditional probabilities, not its draws: the Rao-Blackwellised estimate of Gelfand and Smith (1990).
import { memoryFor, requireInteger, type Executor, type Partition } from '@spabm/core';
import { degreeOf } from '@spabm/graph';
import { deriveSeed } from '@spabm/linalg';

import { PRIOR, SAMPLER } from '../constants.js';
import { logEvidence } from '../evidence/evidence.js';
import { gathersHubs } from '../evidence/model-comparison.js';
import { samplingPrior } from '../evidence/prior.js';
import { logRising } from '../evidence/rising.js';
import { countBlocks, keepCounts, sameLabels, tabulate, type LinkCounts } from '../network/counts.js';
import type { SampleOptions } from '../types.js';
import { setConcentrations, startChain } from './chain.js';
import { likeliestLabels, matchLabels, renameLabels, sameNames } from './labels.js';
import { moveAll, PINNED, type Moving } from './moves.js';
import { runSweep, sweepExecutor, sweepsInPhases } from './sweep.js';

/** What a chain came to. */
export interface Posterior {
  readonly counts: LinkCounts;
  /** The posterior probability of each node's label. */
  readonly confidence: Float64Array;
  readonly converged: boolean;
}

export interface ChainOptions extends SampleOptions {
  /** The confidences that an earlier chain had in the start. On a large network, its surest nodes begin at rest. */
  known?: Float64Array;
}

interface Run extends Moving {
  readonly executor: Executor;
  readonly votes: Float32Array;
  /** The number of sweeps that voted. */
  readonly kept: number;
  readonly converged: boolean;
  /** The last state and, on a small network, the likeliest. Both have the names of the votes. */
  readonly last: Int32Array;
  readonly best?: Int32Array;
}

function defaultSweeps({ k, network: { adjacency } }: LinkCounts): number {
  const { work, min, max } = SAMPLER.sweeps;
  const candidates = Math.min(k, SAMPLER.candidates.all);
  const cost = adjacency.indices.length * candidates + 10 * adjacency.rows * candidates * k;
  return Math.max(min, Math.min(max, Math.round(work / cost)));
}

/** Sweeps until the evidence has stopped climbing and enough sweeps have voted since. */
async function runChain(start: LinkCounts, power: number, options: ChainOptions): Promise<Run> {
  const { seed = 0, fixed, known, signal, onProgress } = options;
  const { network, k } = start;
  const { nodes } = network;
  const sweeps = requireInteger('sweeps', options.sweeps ?? defaultSweeps(start), 1);
  const executor = sweepExecutor(network, options.executor);
  const { allocate } = memoryFor(executor);
  const chain = startChain(start, samplingPrior(start, power), executor);
  const votes = allocate(Float32Array, nodes * k);
  const resting = allocate(Uint8Array, nodes);
  const small = !sweepsInPhases(network);
  for (let node = 0; node < nodes; node++) {
    if (fixed?.[node]) resting[node] = PINNED;
    else if (!small && known?.[node] === 1) resting[node] = SAMPLER.rest.inherited;
  }

  const canSwitch = small && !resting.includes(PINNED);
  const patience = small ? 2 : 1;
  let [reference, columns] = [start.labels, sameNames(start)];
  let [level, high, idle, kept] = [0, -Infinity, 0, 0];
  let best: { level: number; labels?: Int32Array } = { level: 0 };
  for (let done = 1; kept < sweeps || (idle < patience && done <= SAMPLER.maxBurnIn); done++) {
    onProgress?.({ stage: 'refining', done: Math.min(kept, sweeps), total: sweeps });
    const sweep = { chain, seed: deriveSeed(seed, done), resting, votes, columns };
    level += await runSweep(sweep, { signal, executor });
    kept++;
    if (canSwitch) columns = matchLabels(chain, reference);
    if (small && level > best.level) best = { level, labels: renameLabels(chain, columns) };
    if (idle === patience || done > SAMPLER.maxBurnIn) continue;
    if (level > high + SAMPLER.gainPerNode * nodes) {
      [high, idle, kept] = [level, 0, 0];
      votes.fill(0);
      if (canSwitch) reference = renameLabels(chain, columns);
    } else idle++;
    const refits = (done & (done - 1)) === 0 && idle < patience;
    if (refits)
      setConcentrations(chain, samplingPrior(tabulate(network, chain, executor, chain.links), power).alphas, executor);
  }
  onProgress?.({ stage: 'refining', done: sweeps, total: sweeps });
  const states = { last: renameLabels(chain, columns), best: best.labels };
  return { chain, resting, executor, votes, kept, converged: idle === patience, ...states };
}

/** Moves the chain to a partition, and hands over its counts. */
async function finish({ network }: LinkCounts, run: Run, { labels }: Partition): Promise<LinkCounts> {
  const { chain, executor } = run;
  const moves = [];
  for (let node = 0; node < network.nodes; node++)
    if (labels[node] !== chain.labels[node]) moves.push(node, labels[node]);
  await moveAll(run, moves, { executor });
  return keepCounts(tabulate(network, chain, executor, chain.links));
}

/** The share of the labels that are expected to be wrong. */
export function doubtOf(confidence: Float64Array): number {
  let sum = 0;
  for (let node = 0; node < confidence.length; node++) sum += 1 - confidence[node];
  return sum / confidence.length;
}

function confidenceIn({ k, labels }: Partition, { votes, kept }: Run): Float64Array {
  const confidence = new Float64Array(votes.length / k);
  for (let node = 0; node < confidence.length; node++)
    confidence[node] = Math.min(1, votes[node * k + labels[node]] / kept);
  return confidence;
}

/**
 * The log posterior of a partition that a chain found. Any leaf can gain ln 2 by standing opposite its hub, whatever
 * the network's communities are, so a partition that gathers the hubs is not credited with that.
 */
function merit(found: LinkCounts, start: LinkCounts, power: number): number {
  const { adjacency } = start.network;
  let leaves = 0;
  for (let row = 0; row < adjacency.rows; row++) if (degreeOf(adjacency, row) === 1) leaves++;
  const sizes = found.sizes.subarray(0, found.network.modeCount * found.k);
  const balance = sizes.reduce((sum, size) => sum + logRising(size + 1, PRIOR.sizeConcentration - 1), 0);
  return logEvidence(found, power) + balance - (leaves > 0 && gathersHubs(start, found) ? leaves * Math.LN2 : 0);
}

/**
 * Samples labels from `start` on, and gives each node its likeliest. If the start or the best state visited is clearly
 * likelier than that partition, it takes its place.
 */
export async function samplePosterior(start: LinkCounts, power: number, options: ChainOptions): Promise<Posterior> {
  const { network, k } = start;
  const { nodes } = network;
  const run = await runChain(start, power, options);
  let counts = await finish(start, run, likeliestLabels(start, run.last, run.votes));

  const likeliest = { counts, confidence: confidenceIn(counts, run) };
  const doubt = doubtOf(likeliest.confidence);
  const margin = nodes * Math.min(doubt, SAMPLER.margin.perNode) * Math.min(1, nodes / SAMPLER.margin.nodes);
  let toBeat = merit(counts, start, power) + margin;
  const best = run.best && { k, labels: run.best };
  for (const other of best && !sameLabels(counts, best) ? [start, countBlocks(network, best)] : [start]) {
    const score = merit(other, start, power);
    if (score > toBeat) [counts, toBeat] = [other, score];
  }
  const confidence = counts === likeliest.counts ? likeliest.confidence : confidenceIn(counts, run);
  return { counts: keepCounts(counts), confidence, converged: run.converged };
}
