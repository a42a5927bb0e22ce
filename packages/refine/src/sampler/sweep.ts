// One sweep over the nodes. A small network's nodes are redrawn one after another. A large one's are redrawn in phases:
// each phase is weighed, on any number of threads, against the counts at its start, and its moves are then made in
// order. That is the approximation of Newman, Asuncion, Smyth and Welling's distributed Gibbs sampler (JMLR 10, 2009).
import { checkpoint, serialExecutor, type Executor, type RunOptions, type Task } from '@spabm/core';
import { createRandom, deriveSeed } from '@spabm/linalg';

import { SAMPLER } from '../constants.js';
import type { Network } from '../network/network.js';
import { move, type Chain } from './chain.js';
import { Conditional } from './conditional.js';
import { LinearScores } from './linear-scores.js';

/** A sweep in order stops for a checkpoint after this many nodes. */
const STRETCH = 2048;
/** Nodes go to the phases in runs of this many, which share their cache lines. A power of two. */
const RUN = 16;
/** A phase is divided into this many items, unless they would then have fewer than `nodes`. */
const ITEMS = { count: 24, nodes: 300 };

export interface Sweep {
  readonly chain: Chain;
  readonly seed: number;
  /** For each node, what is left of the lead on which it rests, or `PINNED`. */
  readonly resting: Uint8Array;
  /** n × k: the sums of each node's chances. */
  readonly votes: Float32Array;
  /** For each mode and label, the column of `votes` that it counts for. */
  readonly columns: Int32Array;
}

export const PINNED = 255;

/** The nodes from `first` up to `end`: all of them, each move being made at once, or those of one phase. */
interface Stretch {
  readonly first: number;
  readonly end: number;
  readonly phased: boolean;
}

interface Outcome {
  /** The gain in log evidence. */
  readonly gain: number;
  /** The moves that are left to make, each as a node and its label. */
  readonly moves: Int32Array;
}

/** Moves a node, unless it is the last of its community, and wears down the rest of its neighbours. */
function moveAndWake({ chain, resting }: Sweep, node: number, to: number): void {
  const { network, k, labels, sizes } = chain;
  const { nodes, counts, adjacency } = network;
  if (sizes[network.sides[node] * k + labels[node]] === 1) return;
  move(chain, node, to);
  for (let row = node; row < labels.length; row += nodes) {
    for (let at = adjacency.offsets[row], end = adjacency.offsets[row + 1]; at < end; at++) {
      const other = adjacency.indices[at] - (adjacency.indices[at] < nodes ? 0 : nodes);
      const wear = SAMPLER.rest.wear * (counts ? counts[at] : 1);
      if (resting[other] !== PINNED) resting[other] = Math.max(0, resting[other] - wear + 0.5);
    }
  }
}

function redraw(sweep: Sweep, conditional: Conditional, { first, end, phased }: Stretch): Outcome {
  const { chain, resting, votes, columns } = sweep;
  const { sure, wear, maxLead } = SAMPLER.rest;
  const { network, k, labels, sizes } = chain;
  const { candidates, chances, lead } = conditional;
  const random = createRandom(deriveSeed(sweep.seed, first));
  const moves: number[] = [];
  let gain = 0;
  const skip = phased ? (SAMPLER.phases - 1) * RUN : 0;
  for (let node = first; node < end; node += (node + 1) & (RUN - 1) ? 1 : 1 + skip) {
    const mode = network.sides[node] * k;
    if (resting[node] > 0) {
      if (resting[node] !== PINNED) resting[node] = Math.max(0, resting[node] - wear);
      votes[node * k + columns[mode + labels[node]]]++;
      continue;
    }
    const count = conditional.weigh(node, random);
    if (lead[0] > sure) resting[node] = Math.min(lead[0], maxLead);
    for (let slot = 0; slot < count; slot++) votes[node * k + columns[mode + candidates[slot]]] += chances[slot];
    let drawn = 0;
    for (let left = random.uniform(); drawn < count - 1 && (left -= chances[drawn]) > 0;) drawn++;
    if (drawn > 0 && sizes[mode + labels[node]] > 1) {
      gain += Math.log(chances[drawn] / (chances[0] + 1e-11));
      if (phased) moves.push(node, candidates[drawn]);
      else moveAndWake(sweep, node, candidates[drawn]);
    }
  }
  return { gain, moves: Int32Array.from(moves) };
}

export const sweepTask: Task<Sweep, Stretch, Outcome> = {
  name: 'refine/sweep',
  module: import.meta.url,
  prepare(sweep) {
    const conditional = new Conditional(sweep.chain, new LinearScores(sweep.chain));
    return (stretch) => redraw(sweep, conditional, stretch);
  },
};

export function sweepsInPhases({ nodes }: Network): boolean {
  return nodes >= SAMPLER.manyNodes;
}

/** The executor that sweeps can use. Threads must share the chain's memory, which a browser may not allow. */
export function sweepExecutor(network: Network, executor = serialExecutor): Executor {
  return sweepsInPhases(network) && typeof SharedArrayBuffer === 'function' ? executor : serialExecutor;
}

async function sweepInOrder(sweep: Sweep, { signal }: RunOptions): Promise<number> {
  const conditional = new Conditional(sweep.chain);
  const { nodes } = sweep.chain.network;
  let gain = 0;
  for (let first = 0; first < nodes; first += STRETCH) {
    await checkpoint(signal);
    gain += redraw(sweep, conditional, { first, end: Math.min(nodes, first + STRETCH), phased: false }).gain;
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
      stretches.push({ first: first + phase * RUN, end: Math.min(nodes, first + span), phased: true });
    }
    for (const { gain: more, moves } of await executor.map(sweepTask, sweep, stretches, { signal })) {
      gain += more;
      for (let at = 0; at < moves.length; at += 2) moveAndWake(sweep, moves[at], moves[at + 1]);
    }
  }
  return gain;
}

/** Redraws every node that is not resting, adds to the votes, and returns the gain in log evidence. */
export function runSweep(sweep: Sweep, options: RunOptions): Promise<number> {
  return (sweepsInPhases(sweep.chain.network) ? sweepInPhases : sweepInOrder)(sweep, options);
}
