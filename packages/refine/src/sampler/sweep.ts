// One sweep over the nodes. A small network's nodes are redrawn one after another. A large one's are redrawn in phases:
// each phase is weighed, on any number of threads, against the counts at its start, and its moves are then made in
// order. That is the approximation of Newman, Asuncion, Smyth and Welling's distributed Gibbs sampler (JMLR 10, 2009).
import { checkpoint, memoryFor, serialExecutor, type Executor, type RunOptions, type Task } from '@spabm/core';
import { createRandom, deriveSeed, type Random } from '@spabm/linalg';

import { SAMPLER } from '../constants.js';
import type { Network } from '../network/network.js';
import { Conditional } from './conditional.js';
import { LinearScores } from './linear-scores.js';
import { move, moveAll, PINNED, type Moving } from './moves.js';

/** A sweep in order stops for a checkpoint after this many nodes. */
const STRETCH = 2048;
/** Nodes go to the phases in runs of this many, which share their cache lines. A power of two. */
const RUN = 16;
/** A phase is divided into this many items, unless they would then have fewer than `nodes`. */
const ITEMS = { count: 24, nodes: 300 };
/** So many nodes are fetched into the cache at a time, each with at most so many neighbours. */
const BATCH = { nodes: 32, links: 256 };

export interface Sweep extends Moving {
  readonly seed: number;
  /** n × k: the sums of each node's chances. */
  readonly votes: Float32Array;
  /** For each mode and label, the column of `votes` that it counts for. */
  readonly columns: Int32Array;
}

/** The nodes from `first` up to `end` that belong to the phase of the first. */
interface Stretch {
  readonly first: number;
  readonly end: number;
}

interface Outcome {
  /** The gain in log evidence. */
  readonly gain: number;
  /** The moves that are left to make, each as a node and its label. */
  readonly moves: number[];
}

/** Whether a node rests in this sweep. If so, it votes for its label. */
function rests({ chain, resting, votes, columns }: Sweep, node: number): boolean {
  if (resting[node] === 0) return false;
  if (resting[node] !== PINNED) resting[node] = Math.max(0, resting[node] - SAMPLER.rest.wear);
  votes[node * chain.k + columns[chain.network.sides[node] * chain.k + chain.labels[node]]]++;
  return true;
}

/** Weighs a node, adds its votes, and returns the slot of the candidate that is drawn: 0 if it stays. */
function redraw(
  { chain, resting, votes, columns }: Sweep,
  conditional: Conditional,
  node: number,
  random: Random,
): number {
  const { sure, maxLead } = SAMPLER.rest;
  const { network, k, labels, sizes } = chain;
  const { candidates, chances, lead } = conditional;
  const mode = network.sides[node] * k;
  const count = conditional.weigh(node, random);
  if (lead[0] > sure) resting[node] = Math.min(lead[0], maxLead);
  for (let slot = 0; slot < count; slot++) votes[node * k + columns[mode + candidates[slot]]] += chances[slot];
  let drawn = 0;
  for (let left = random.uniform(); drawn < count - 1 && (left -= chances[drawn]) > 0;) drawn++;
  return sizes[mode + labels[node]] > 1 ? drawn : 0;
}

function gainOf({ chances }: Conditional, drawn: number): number {
  return Math.log(chances[drawn] / (chances[0] + 1e-11));
}

/**
 * Reads what weighing these nodes will read, in loops so short that the processor waits for many cache misses at once.
 * The sum is returned only so that the reads are not optimised away.
 */
function prefetch({ chain, votes }: Sweep, batch: Int32Array, length: number): number {
  const { network, k, labels, links, mass, weights } = chain;
  const { offsets, indices } = network.adjacency;
  let sum = 0;
  for (let copy = 0; copy < labels.length; copy += network.nodes) {
    for (let at = 0; at < length; at++) {
      const row = batch[at] + copy;
      sum += votes[batch[at] * k] + links[row * k] + links[row * k + k - 1] + weights[row] + network.strengths[row];
      if (offsets[row] < offsets[row + 1]) sum += indices[offsets[row]] + indices[offsets[row + 1] - 1];
    }
    for (let index = 0; index < length; index++) {
      const row = batch[index] + copy;
      const end = Math.min(offsets[row + 1], offsets[row] + BATCH.links);
      for (let at = offsets[row]; at < end; at++) sum += mass[indices[at] * k] + mass[indices[at] * k + k - 1];
    }
  }
  return sum;
}

function redrawPhase(sweep: Sweep, conditional: Conditional, { first, end }: Stretch): Outcome {
  const random = createRandom(deriveSeed(sweep.seed, first));
  const batch = new Int32Array(BATCH.nodes);
  const skip = (SAMPLER.phases - 1) * RUN;
  const moves: number[] = [];
  let gain = 0;
  for (let node = first; node < end;) {
    let length = 0;
    for (; node < end && length < batch.length; node += (node + 1) & (RUN - 1) ? 1 : 1 + skip) {
      if (!rests(sweep, node)) batch[length++] = node;
    }
    gain += 0 * prefetch(sweep, batch, length);
    for (let at = 0; at < length; at++) {
      const drawn = redraw(sweep, conditional, batch[at], random);
      if (drawn === 0) continue;
      gain += gainOf(conditional, drawn);
      moves.push(batch[at], conditional.candidates[drawn]);
    }
  }
  return { gain, moves };
}

export const sweepTask: Task<Sweep, Stretch, Outcome> = {
  name: 'refine/sweep',
  module: import.meta.url,
  prepare(sweep) {
    const conditional = new Conditional(sweep.chain, new LinearScores(sweep.chain));
    return (stretch) => redrawPhase(sweep, conditional, stretch);
  },
};

/** Makes each move at once. */
function redrawInOrder(sweep: Sweep, conditional: Conditional, first: number, end: number): number {
  const random = createRandom(deriveSeed(sweep.seed, first));
  let gain = 0;
  for (let node = first; node < end; node++) {
    const drawn = rests(sweep, node) ? 0 : redraw(sweep, conditional, node, random);
    if (drawn === 0) continue;
    gain += gainOf(conditional, drawn);
    move(sweep, node, conditional.candidates[drawn]);
  }
  return gain;
}

export function sweepsInPhases({ nodes }: Network): boolean {
  return nodes >= SAMPLER.manyNodes;
}

/** The executor that sweeps can use. Threads must share the chain's memory, which a browser may not allow. */
export function sweepExecutor(network: Network, executor = serialExecutor): Executor {
  return sweepsInPhases(network) && memoryFor(executor).isShared ? executor : serialExecutor;
}

async function sweepInOrder(sweep: Sweep, { signal }: RunOptions): Promise<number> {
  const conditional = new Conditional(sweep.chain);
  const { nodes } = sweep.chain.network;
  let gain = 0;
  for (let first = 0; first < nodes; first += STRETCH) {
    await checkpoint(signal);
    gain += redrawInOrder(sweep, conditional, first, Math.min(nodes, first + STRETCH));
  }
  return gain;
}

async function sweepInPhases(sweep: Sweep, { signal, executor = serialExecutor }: RunOptions): Promise<number> {
  const { nodes } = sweep.chain.network;
  const { phases } = SAMPLER;
  const span = phases * RUN * Math.ceil(Math.max(ITEMS.nodes, nodes / (phases * ITEMS.count)) / RUN);
  let gain = 0;
  for (let phase = 0; phase < phases; phase++) {
    const stretches = [];
    for (let first = 0; first < nodes; first += span) {
      stretches.push({ first: first + phase * RUN, end: Math.min(nodes, first + span) });
    }
    const outcomes = await executor.map(sweepTask, sweep, stretches, { signal });
    for (const outcome of outcomes) gain += outcome.gain;
    const moves = ([] as number[]).concat(...outcomes.map((outcome) => outcome.moves));
    await moveAll(sweep, moves, { executor, signal, keepsLast: true });
  }
  return gain;
}

/** Redraws every node that is not resting, adds to the votes, and returns the gain in log evidence. */
export function runSweep(sweep: Sweep, options: RunOptions): Promise<number> {
  return (sweepsInPhases(sweep.chain.network) ? sweepInPhases : sweepInOrder)(sweep, options);
}
