// The three phases of the Leiden algorithm on one level of its hierarchy: moving, refining and aggregating.
import type { Partition, SparseMatrix } from '@spabm/core';
import { rowSums, shuffle, type Random } from '@spabm/linalg';

/** A weighted network whose nodes may stand for groups of nodes. Links inside a group count only in its strength. */
export interface Level {
  readonly size: number;
  readonly offsets: Int32Array;
  /** In no order within a row. */
  readonly indices: Int32Array;
  readonly values: Float32Array;
  /** The sum of the weighted degrees of what each node stands for. */
  readonly strengths: Float64Array;
  /** The sum of all strengths, 2m. */
  readonly total: number;
}

/** A gain below this share of a node's strength is rounding, and following it could go on for ever. */
const NEGLIGIBLE = 1e-7;
/** The bound on visits in one phase of moving, for each node. It takes about three. */
const MAX_VISITS = 100;

export function firstLevel({ rows, offsets, indices, values }: SparseMatrix): Level {
  const weights = new Float32Array(indices.length).fill(1);
  if (values) {
    // Scaled to at most 1, so that single precision holds weights of any size.
    let largest = 0;
    for (let at = 0; at < weights.length; at++) largest = Math.max(largest, values[at]);
    for (let at = 0; at < weights.length; at++) weights[at] = Math.max(values[at] / largest || 0, 1e-30);
  }
  const strengths = rowSums({ rows, columns: rows, offsets, indices, values: values && weights });
  return { size: rows, offsets, indices, values: weights, strengths, total: strengths.reduce((a, b) => a + b, 0) };
}

export function singletons(size: number): Int32Array {
  const labels = new Int32Array(size);
  for (let node = 0; node < size; node++) labels[node] = node;
  return labels;
}

export function strengthsBy({ size, strengths }: Level, labels: Int32Array, k: number): Float64Array {
  const sums = new Float64Array(k);
  for (let node = 0; node < size; node++) sums[labels[node]] += strengths[node];
  return sums;
}

/** Renumbers labels below their count, in place, from 0 in the order of first use. */
export function renumber(labels: Int32Array): Partition {
  const numbers = new Int32Array(labels.length).fill(-1);
  let k = 0;
  for (let node = 0; node < labels.length; node++) {
    if (numbers[labels[node]] < 0) numbers[labels[node]] = k++;
    labels[node] = numbers[labels[node]];
  }
  return { k, labels };
}

/** Moves nodes, in place, to the community that raises modularity most. Only a moved node's neighbours are revisited. */
export function moveNodes(level: Level, labels: Int32Array, resolution: number, random: Random): void {
  const { size, offsets, indices, values, strengths } = level;
  const totals = strengthsBy(level, labels, size);
  const members = new Int32Array(size);
  for (let node = 0; node < size; node++) members[labels[node]]++;
  const empty = new Int32Array(size);
  let empties = 0;
  for (let community = 0; community < size; community++) if (members[community] === 0) empty[empties++] = community;
  const queue = shuffle(singletons(size), random);
  const queued = new Uint8Array(size).fill(1);
  const links = new Float64Array(size);
  const touched = new Int32Array(size);
  const price = resolution / (level.total || 1);

  for (let head = 0, waiting = size, visits = MAX_VISITS * size; waiting > 0 && visits > 0; visits--) {
    const node = queue[head];
    const own = labels[node];
    const end = offsets[node + 1];
    head = head + 1 === size ? 0 : head + 1;
    waiting--;
    queued[node] = 0;
    let reach = 0;
    for (let at = offsets[node]; at < end; at++) {
      const community = labels[indices[at]];
      if (links[community] === 0) touched[reach++] = community;
      links[community] += values[at];
    }
    const cost = price * strengths[node];
    totals[own] -= strengths[node];
    let best = own;
    let gain = links[own] - cost * totals[own] + NEGLIGIBLE * strengths[node];
    for (let index = 0; index < reach; index++) {
      const community = touched[index];
      const offer = links[community] - cost * totals[community];
      links[community] = 0;
      if (offer <= gain) continue;
      gain = offer;
      best = community;
    }
    if (gain < 0 && members[own] > 1) best = empty[--empties];
    totals[best] += strengths[node];
    if (best === own) continue;

    labels[node] = best;
    members[best]++;
    if (--members[own] === 0) empty[empties++] = own;
    for (let at = offsets[node]; at < end; at++) {
      const neighbour = indices[at];
      if (queued[neighbour] === 1 || labels[neighbour] === best) continue;
      queued[neighbour] = 1;
      queue[head + waiting < size ? head + waiting : head + waiting - size] = neighbour;
      waiting++;
    }
  }
}

/** Splits each community into connected parts: a node that is still alone joins the part that suits it best. */
export function refineCommunities(level: Level, labels: Int32Array, resolution: number, random: Random): Partition {
  const { size, offsets, indices, values, strengths } = level;
  const parts = singletons(size);
  const totals = strengths.slice();
  const joined = new Uint8Array(size);
  const links = new Float64Array(size);
  const touched = new Int32Array(size);
  const order = shuffle(singletons(size), random);
  const price = resolution / (level.total || 1);
  for (let turn = 0; turn < size; turn++) {
    const node = order[turn];
    if (joined[node] === 1) continue;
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
    if (best === node) continue;
    parts[node] = best;
    totals[best] += strengths[node];
    joined[best] = 1;
  }
  return renumber(parts);
}

/** The level whose nodes are the groups of a partition. */
export function aggregate(level: Level, { k, labels }: Partition): Level {
  const { size, offsets, indices, values } = level;
  const first = new Int32Array(k).fill(-1);
  const next = new Int32Array(size);
  for (let node = size - 1; node >= 0; node--) {
    next[node] = first[labels[node]];
    first[labels[node]] = node;
  }
  const starts = new Int32Array(k + 1);
  const targets = new Int32Array(Math.min(offsets[size], k * k));
  const weights = new Float32Array(targets.length);
  const links = new Float64Array(k);
  let filled = 0;
  for (let group = 0; group < k; group++) {
    for (let node = first[group]; node >= 0; node = next[node]) {
      for (let at = offsets[node], end = offsets[node + 1]; at < end; at++) {
        const other = labels[indices[at]];
        if (other === group) continue;
        if (links[other] === 0) targets[filled++] = other;
        links[other] += values[at];
      }
    }
    for (let at = starts[group]; at < filled; at++) {
      weights[at] = links[targets[at]];
      links[targets[at]] = 0;
    }
    starts[group + 1] = filled;
  }
  const strengths = strengthsBy(level, labels, k);
  return { size: k, offsets: starts, indices: targets, values: weights, strengths, total: level.total };
}
