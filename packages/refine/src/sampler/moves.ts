// Moving nodes in a chain. They first take their labels, and then the links of their neighbours follow. That is most of
// the work, and threads share it by each taking a range of nodes. All sums are exact, so the result is that of one move
// after another.
import { memoryFor, serialExecutor, sumTables, type Band, type RunOptions, type Task } from '@spabm/core';

import { SAMPLER } from '../constants.js';
import { facing } from '../network/network.js';
import type { Chain } from './chain.js';

/** In `resting`, a node that never moves. */
export const PINNED = 255;
/** Fewer moves are over before another thread has heard of them. */
const THREADED_MOVES = 400;

export interface Moving {
  readonly chain: Chain;
  /** For each node, what is left of the lead on which it rests, or `PINNED`. A neighbour's move wears it down. */
  readonly resting: Uint8Array;
}

/** With direction, both rows of the node change. */
function relabel(chain: Chain, node: number, from: number, to: number): void {
  const { network, k, labels, sizes, totals, weights } = chain;
  for (let row = node; row < labels.length; row += network.nodes) {
    const left = network.sides[row] * k + from;
    const joined = network.sides[row] * k + to;
    labels[row] = to;
    sizes[left]--;
    sizes[joined]++;
    totals[left] -= weights[row];
    totals[joined] += weights[row];
  }
}

/** Takes a node's links, as they were before any move, to the blocks of its new group. */
function leave({ network, k, labels, links }: Chain, ends: Float64Array, node: number, from: number): void {
  for (let row = node; row < labels.length; row += network.nodes) {
    const left = (network.sides[row] * k + from) * k;
    const joined = (network.sides[row] * k + labels[node]) * k;
    for (let l = 0; l < k; l++) {
      ends[left + l] -= links[row * k + l];
      ends[joined + l] += links[row * k + l];
    }
  }
}

/** Only for the neighbours that are nodes from `first` up to `last`. */
function tellNeighbours({ chain, resting }: Moving, node: number, from: number, first: number, last: number): void {
  const { network, k, labels, links, mass, weights, alphas } = chain;
  const { nodes, adjacency, counts, sides } = network;
  const { offsets, indices } = adjacency;
  const { wear } = SAMPLER.rest;
  const to = labels[node];
  for (let row = node; row < labels.length; row += nodes) {
    const prior = 2 * facing(network, sides[row]);
    for (let at = offsets[row], end = offsets[row + 1]; at < end; at++) {
      const other = indices[at];
      const owner = other < nodes ? other : other - nodes;
      if (owner < first || owner >= last) continue;
      const count = counts ? counts[at] : 1;
      const left = (links[other * k + from] -= count);
      const joined = (links[other * k + to] += count);
      mass[other * k + from] = alphas[prior + +(labels[other] !== from)] * weights[other] + left;
      mass[other * k + to] = alphas[prior + +(labels[other] !== to)] * weights[other] + joined;
      if (resting[owner] !== PINNED) resting[owner] = Math.max(0, resting[owner] - wear * count + 0.5);
    }
  }
}

/** Does the same for the far ends of its links, which it reads as they are after all moves. */
function arrive(chain: Chain, ends: Float64Array, node: number, from: number): void {
  const { network, k, labels, links, mass, weights, alphas } = chain;
  const to = labels[node];
  for (let row = node; row < labels.length; row += network.nodes) {
    const side = network.sides[row];
    for (let l = 0, block = facing(network, side) * k * k; l < k; l++, block += k) {
      ends[block + from] -= links[row * k + l];
      ends[block + to] += links[row * k + l];
    }
    mass[row * k + from] = alphas[2 * side + 1] * weights[row] + links[row * k + from];
    mass[row * k + to] = alphas[2 * side] * weights[row] + links[row * k + to];
  }
}

export function move(moving: Moving, node: number, to: number): void {
  const { chain } = moving;
  const from = chain.labels[node];
  if (from === to) return;
  relabel(chain, node, from, to);
  leave(chain, chain.ends, node, from);
  tellNeighbours(moving, node, from, 0, chain.network.nodes);
  arrive(chain, chain.ends, node, from);
}

/** `moved` has each node and the label that it had. Returns the change in `ends`. */
function follow(moving: Moving, moved: Int32Array, [first, last]: Band): Float64Array {
  const { chain } = moving;
  const change = new Float64Array(chain.ends.length);
  for (let at = 0; at < moved.length; at += 2) {
    if (moved[at] >= first && moved[at] < last) leave(chain, change, moved[at], moved[at + 1]);
  }
  for (let at = 0; at < moved.length; at += 2) tellNeighbours(moving, moved[at], moved[at + 1], first, last);
  for (let at = 0; at < moved.length; at += 2) {
    if (moved[at] >= first && moved[at] < last) arrive(chain, change, moved[at], moved[at + 1]);
  }
  return change;
}

export const moveTask: Task<{ moving: Moving; moved: Int32Array }, Band, Float64Array> = {
  name: 'refine/move',
  module: import.meta.url,
  prepare:
    ({ moving, moved }) =>
    (range) =>
      follow(moving, moved, range),
};

/**
 * Moves distinct nodes, each given with its new label, in order. One that is by then the last of its community stays if
 * `keepsLast`.
 */
export async function moveAll(
  { chain, resting }: Moving,
  moves: ArrayLike<number>,
  { executor = serialExecutor, signal, keepsLast }: RunOptions & { keepsLast?: boolean } = {},
): Promise<void> {
  const { network, k, labels, sizes } = chain;
  let moved = new Int32Array(moves.length);
  let length = 0;
  for (let at = 0; at < moves.length; at += 2) {
    const node = moves[at];
    const from = labels[node];
    if (keepsLast && sizes[network.sides[node] * k + from] === 1) continue;
    relabel(chain, node, from, moves[at + 1]);
    moved[length++] = node;
    moved[length++] = from;
  }
  moved = moved.subarray(0, length);
  const parts = length >= 2 * THREADED_MOVES && memoryFor(executor).isShared ? executor.threads : 1;
  const step = Math.ceil(network.nodes / parts);
  const ranges = Array.from({ length: parts }, (_, part): Band => [part * step, (part + 1) * step, part]);
  const runner = parts > 1 ? executor : serialExecutor;
  sumTables([chain.ends, ...(await runner.map(moveTask, { moving: { chain, resting }, moved }, ranges, { signal }))]);
}
