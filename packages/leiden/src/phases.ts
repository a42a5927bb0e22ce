// The two phases of the Leiden algorithm that group the nodes of a level: moving and refining.
import type { Partition } from '@spabm/core';
import { shuffle, type Random } from '@spabm/linalg';

import { addStrengths, renumber, singletons, type Level } from './level.js';

/** A gain below this share of a node's strength is rounding, and following it could go on for ever. */
const NEGLIGIBLE = 1e-7;
/** The bound on visits in one phase of moving, for each node. It takes about three. */
const MAX_VISITS = 100;
/** The nodes of a larger level than `from` do not fit the cache, and are visited in stretches of neighbouring numbers. */
const LARGE = { from: 2 ** 16, stretch: 256 };
/** So many of them are fetched into the cache at a time, each with at most so many neighbours. */
const BATCH = { nodes: 16, links: 64 };

/** Puts the level's nodes in `order`, at random. */
function orderAtRandom(size: number, order: Int32Array, random: Random): void {
  const stretch = size > LARGE.from ? LARGE.stretch : size || 1;
  let filled = 0;
  for (const place of shuffle(singletons(Math.ceil(size / stretch)), random)) {
    const start = filled;
    for (let node = place * stretch, end = Math.min(size, node + stretch); node < end; node++) order[filled++] = node;
    shuffle(order.subarray(start, filled), random);
  }
}

/**
 * Reads what visiting some nodes of `order` will read, in loops so short that the processor waits for many cache misses
 * at once. The sum is returned only so that the reads are not optimised away.
 */
function prefetch(
  { size, offsets, indices, values, scratch }: Level,
  labels: Int32Array,
  order: Int32Array,
  first: number,
): number {
  const { links, totals } = scratch;
  const last = Math.min(size, first + BATCH.nodes);
  let sum = 0;
  for (let turn = first; turn < last; turn++) {
    const at = offsets[order[turn]];
    if (at < indices.length) sum += indices[at] + values[at];
  }
  for (let turn = first; turn < last; turn++) {
    const start = offsets[order[turn]];
    const end = Math.min(offsets[order[turn] + 1], start + BATCH.links);
    for (let at = start; at < end; at++) sum += links[labels[indices[at]]] + totals[labels[indices[at]]];
  }
  return sum;
}

/**
 * The community in which a node, which `totals` leaves out, raises modularity most. If it would be better off alone, the
 * bits of that number are inverted.
 */
function bestCommunity(
  { offsets, indices, values, strengths, scratch }: Level,
  labels: Int32Array,
  node: number,
  price: number,
): number {
  const { links, totals } = scratch;
  const touched = scratch.lists[0];
  let reach = 0;
  for (let at = offsets[node], end = offsets[node + 1]; at < end; at++) {
    const community = labels[indices[at]];
    // Listed without a branch, since no processor can guess which are new.
    touched[reach] = community;
    reach += +(links[community] === 0);
    links[community] += values[at];
  }
  const cost = price * strengths[node];
  let best = labels[node];
  let gain = links[best] - cost * totals[best] + NEGLIGIBLE * strengths[node];
  for (let index = 0; index < reach; index++) {
    const community = touched[index];
    const offer = links[community] - cost * totals[community];
    links[community] = 0;
    if (offer <= gain) continue;
    gain = offer;
    best = community;
  }
  return gain < 0 ? ~best : best;
}

/** Works through the queue, which starts with all nodes. */
function visitQueue(level: Level, labels: Int32Array, price: number, empties: number): void {
  const { size, offsets, indices, strengths, scratch } = level;
  const { totals, flags: queued } = scratch;
  const [, queue, members, empty] = scratch.lists;
  const isLarge = size > LARGE.from;
  for (let head = 0, waiting = size, visits = MAX_VISITS * size; waiting > 0 && visits > 0; visits--) {
    if (isLarge && head % BATCH.nodes === 0) totals[0] += 0 * prefetch(level, labels, queue, head);
    const node = queue[head];
    const own = labels[node];
    head = head + 1 === size ? 0 : head + 1;
    waiting--;
    queued[node] = 0;
    totals[own] -= strengths[node];
    let best = bestCommunity(level, labels, node, price);
    if (best < 0) best = members[own] > 1 ? empty[--empties] : ~best;
    totals[best] += strengths[node];
    if (best === own) continue;

    labels[node] = best;
    members[best]++;
    if (--members[own] === 0) empty[empties++] = own;
    for (let at = offsets[node], end = offsets[node + 1]; at < end; at++) {
      const neighbour = indices[at];
      if (queued[neighbour] === 1 || labels[neighbour] === best) continue;
      queued[neighbour] = 1;
      queue[head + waiting < size ? head + waiting : head + waiting - size] = neighbour;
      waiting++;
    }
  }
}

/** Moves nodes, in place, to the community that raises modularity most. Only a moved node's neighbours are revisited. */
export function moveNodes(level: Level, labels: Int32Array, resolution: number, random: Random): void {
  const { size, scratch } = level;
  const [, queue, members, empty] = scratch.lists;
  addStrengths(level, labels, scratch.totals.fill(0, 0, size));
  members.fill(0, 0, size);
  for (let node = 0; node < size; node++) members[labels[node]]++;
  let empties = 0;
  for (let community = 0; community < size; community++) if (members[community] === 0) empty[empties++] = community;
  orderAtRandom(size, queue, random);
  scratch.flags.fill(1, 0, size);
  visitQueue(level, labels, resolution / (level.total || 1), empties);
}

/** The part of its community that a node gains most by joining, or the node itself. */
function bestPart(level: Level, labels: Int32Array, parts: Int32Array, node: number, price: number): number {
  const { offsets, indices, values, strengths, scratch } = level;
  const { links, totals } = scratch;
  const touched = scratch.lists[0];
  let reach = 0;
  for (let at = offsets[node], end = offsets[node + 1]; at < end; at++) {
    if (labels[indices[at]] !== labels[node]) continue;
    const part = parts[indices[at]];
    if (links[part] === 0) touched[reach++] = part;
    links[part] += values[at];
  }
  let best = node;
  let gain = 0;
  for (let index = 0; index < reach; index++) {
    const part = touched[index];
    const offer = links[part] - price * strengths[node] * totals[part];
    links[part] = 0;
    if (offer <= gain) continue;
    gain = offer;
    best = part;
  }
  return best;
}

/** Splits each community into connected parts: a node that is still alone joins the part that suits it best. */
export function refineCommunities(level: Level, labels: Int32Array, resolution: number, random: Random): Partition {
  const { size, strengths, scratch } = level;
  const { totals, flags: joined } = scratch;
  const order = scratch.lists[1];
  const parts = singletons(size);
  const price = resolution / (level.total || 1);
  totals.set(strengths);
  joined.fill(0, 0, size);
  orderAtRandom(size, order, random);
  for (let turn = 0; turn < size; turn++) {
    const node = order[turn];
    const best = joined[node] === 1 ? node : bestPart(level, labels, parts, node, price);
    if (best === node) continue;
    parts[node] = best;
    totals[best] += strengths[node];
    joined[best] = 1;
  }
  return renumber(parts);
}
