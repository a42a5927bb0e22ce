// One level of the Leiden algorithm's hierarchy, and how the next is made from it.
import type { Partition, SparseMatrix } from '@spabm/core';
import { rowSums } from '@spabm/linalg';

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
  /** The first level lends it to all above it. */
  readonly scratch: Scratch;
}

/** Room for the work on a level, with an entry for each node of the first. */
export interface Scratch {
  /** A node's links into each group. It is all zeros between nodes. */
  readonly links: Float64Array;
  readonly totals: Float64Array;
  readonly flags: Uint8Array;
  readonly lists: readonly Int32Array[];
}

export function firstLevel({ rows, offsets, indices, values }: SparseMatrix): Level {
  const weights = new Float32Array(indices.length).fill(1);
  if (values) {
    // Scaled to at most 1, so that single precision holds weights of any size.
    let largest = 0;
    for (let at = 0; at < weights.length; at++) largest = Math.max(largest, values[at]);
    for (let at = 0; at < weights.length; at++) weights[at] = Math.max(values[at] / largest || 0, 1e-30);
  }
  const strengths = rowSums({ rows, columns: rows, offsets, indices, values: values && weights });
  const lists = Array.from({ length: 4 }, () => new Int32Array(rows + 1));
  const scratch = { links: new Float64Array(rows), totals: new Float64Array(rows), flags: new Uint8Array(rows), lists };
  return {
    size: rows,
    offsets,
    indices,
    values: weights,
    strengths,
    total: strengths.reduce((a, b) => a + b, 0),
    scratch,
  };
}

export function singletons(size: number): Int32Array {
  const labels = new Int32Array(size);
  for (let node = 0; node < size; node++) labels[node] = node;
  return labels;
}

/** Adds each node's strength to its group's entry of `sums`. */
export function addStrengths({ size, strengths }: Level, labels: Int32Array, sums: Float64Array): Float64Array {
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

/** Writes a group's links to the others from `start` on, and returns where they end. Its members are a linked list. */
function linkGroup(
  level: Level,
  labels: Int32Array,
  group: number,
  targets: Int32Array,
  weights: Float32Array,
  start: number,
): number {
  const { offsets, indices, values, scratch } = level;
  const { links, lists } = scratch;
  const next = lists[1];
  let filled = start;
  for (let node = lists[0][group]; node >= 0; node = next[node]) {
    for (let at = offsets[node], end = offsets[node + 1]; at < end; at++) {
      const other = labels[indices[at]];
      if (other === group) continue;
      targets[filled] = other;
      filled += +(links[other] === 0);
      links[other] += values[at];
    }
  }
  for (let at = start; at < filled; at++) {
    weights[at] = links[targets[at]];
    links[targets[at]] = 0;
  }
  return filled;
}

/** The level whose nodes are the groups of a partition. */
export function aggregate(level: Level, { k, labels }: Partition): Level {
  const { size, total, scratch } = level;
  const [first, next] = scratch.lists;
  first.fill(-1, 0, k);
  for (let node = size - 1; node >= 0; node--) {
    next[node] = first[labels[node]];
    first[labels[node]] = node;
  }
  const offsets = new Int32Array(k + 1);
  const indices = new Int32Array(Math.min(level.offsets[size], k * k) + 1);
  const values = new Float32Array(indices.length);
  for (let group = 0; group < k; group++)
    offsets[group + 1] = linkGroup(level, labels, group, indices, values, offsets[group]);
  return {
    size: k,
    offsets,
    indices,
    values,
    strengths: addStrengths(level, labels, new Float64Array(k)),
    total,
    scratch,
  };
}
