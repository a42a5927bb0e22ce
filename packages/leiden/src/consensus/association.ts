// Each node as a point: its communities in all of an ensemble's partitions, as 0/1 coordinates. The product of two
// points is how often the nodes were put together. The points are never formed, only the groups' centres.
import type { Partition, SparseMatrix } from '@spabm/core';

import { singletons } from '../level.js';

/** Groups of nodes. A node that is in none has the label −1. */
export interface Groups extends Partition {
  readonly sizes: Int32Array;
  /** The nodes of the first group, then of the second, and so on. */
  readonly members: Int32Array;
}

export function listGroups({ k, labels }: Partition): Groups {
  const sizes = new Int32Array(k);
  for (let node = 0; node < labels.length; node++) if (labels[node] >= 0) sizes[labels[node]]++;
  const next = new Int32Array(k + 1);
  for (let group = 0; group < k; group++) next[group + 1] = next[group] + sizes[group];
  const members = new Int32Array(next[k]);
  for (let node = 0; node < labels.length; node++) if (labels[node] >= 0) members[next[labels[node]]++] = node;
  return { k, labels, sizes, members };
}

/** The groups' centres along one partition's coordinates: entry (c, g) is the share of group g in community c. */
interface Centres {
  readonly offsets: Int32Array;
  readonly groups: Int32Array;
  readonly shares: Float64Array;
}

function centresAlong({ k, labels }: Partition, { labels: groupOf, sizes, members }: Groups): Centres {
  const offsets = new Int32Array(k + 1);
  const latest = new Int32Array(k).fill(-1);
  for (let at = 0; at < members.length; at++) {
    const community = labels[members[at]];
    if (latest[community] !== groupOf[members[at]]) offsets[community + 1]++;
    latest[community] = groupOf[members[at]];
  }
  for (let community = 0; community < k; community++) offsets[community + 1] += offsets[community];
  const next = offsets.slice();
  const groups = new Int32Array(offsets[k]);
  const shares = new Float64Array(offsets[k]);
  latest.fill(-1);
  for (let at = 0; at < members.length; at++) {
    const community = labels[members[at]];
    const group = groupOf[members[at]];
    if (latest[community] !== group) groups[next[community]++] = latest[community] = group;
    shares[next[community] - 1] += 1 / sizes[group];
  }
  return { offsets, groups, shares };
}

/** k × k: the products of the groups' centres, summed over some partitions. */
export function centreProducts(partitions: readonly Partition[], groups: Groups): Float32Array {
  const products = new Float32Array(groups.k ** 2);
  for (const partition of partitions) addProducts(centresAlong(partition, groups), groups.k, products);
  return products;
}

function addProducts({ offsets, groups, shares }: Centres, k: number, products: Float32Array): void {
  for (let community = 0; community + 1 < offsets.length; community++) {
    const [first, end] = [offsets[community], offsets[community + 1]];
    for (let a = first; a < end; a++) {
      for (let b = first, row = groups[a] * k; b < end; b++) products[row + groups[b]] += shares[a] * shares[b];
    }
  }
}

/** Adds, for each of some nodes, minus its squared distance from each centre, but for a constant. */
function addNearness(nodes: Int32Array, labels: Int32Array, centres: Centres, k: number, nearness: Float32Array): void {
  const { offsets, groups, shares } = centres;
  for (let row = 0; row < nodes.length; row++) {
    const community = labels[nodes[row]];
    for (let at = offsets[community], end = offsets[community + 1]; at < end; at++) {
      nearness[row * k + groups[at]] += 2 * shares[at];
    }
  }
}

/** nodes × k: how near each of some nodes is to each group's centre, as minus the mean squared distance, plus 1. */
export function nearnessTo(groups: Groups, partitions: readonly Partition[], nodes: Int32Array): Float32Array {
  const { k } = groups;
  const nearness = new Float32Array(nodes.length * k);
  const squares = new Float64Array(k);
  for (const partition of partitions) {
    const centres = centresAlong(partition, groups);
    addNearness(nodes, partition.labels, centres, k, nearness);
    for (let at = 0; at < centres.groups.length; at++) squares[centres.groups[at]] += centres.shares[at] ** 2;
  }
  for (let at = 0; at < nearness.length; at += k) {
    for (let group = 0; group < k; group++)
      nearness[at + group] = (nearness[at + group] - squares[group]) / partitions.length;
  }
  return nearness;
}

/** n × k: the mean of each node's nearness to the groups and the weighted mean of its neighbours'. */
export function blendedNearness(groups: Groups, partitions: readonly Partition[], matrix: SparseMatrix): Float32Array {
  const { rows, offsets, indices, values } = matrix;
  const { k } = groups;
  const table = nearnessTo(groups, partitions, singletons(rows));
  const blended = new Float32Array(table.length);
  const sums = new Float64Array(k);
  for (let node = 0; node < rows; node++) {
    let strength = 0;
    for (let at = offsets[node], end = offsets[node + 1]; at < end; at++) {
      const weight = values ? values[at] : 1;
      strength += weight;
      for (let c = 0, from = indices[at] * k; c < k; c++) sums[c] += weight * table[from + c];
    }
    for (let c = 0; c < k; c++) {
      const own = table[node * k + c];
      blended[node * k + c] = strength > 0 ? (own + sums[c] / strength) / 2 : own;
      sums[c] = 0;
    }
  }
  return blended;
}

/** The place of the largest entry in a row of a table, the first if several tie. */
export function bestInRow(table: Float32Array, row: number, k: number): number {
  let best = 0;
  for (let c = 1; c < k; c++) if (table[row * k + c] > table[row * k + best]) best = c;
  return best;
}
