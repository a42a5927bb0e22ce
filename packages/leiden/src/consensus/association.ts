// Each node as a point: its communities in all of an ensemble's partitions, as 0/1 coordinates. The product of two
// points is how often the nodes were put together. The points are never formed, only the groups' centres.
import type { Partition } from '@spabm/core';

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
export interface Centres {
  readonly offsets: Int32Array;
  readonly groups: Int32Array;
  readonly shares: Float64Array;
}

export function centresAlong({ k, labels }: Partition, { sizes, members }: Groups): Centres {
  // Each entry as its community, group and members, in the order of the groups.
  const entries: number[] = [];
  const offsets = new Int32Array(k + 1);
  const counts = new Int32Array(k);
  for (let group = 0, first = 0; group < sizes.length; first += sizes[group++]) {
    const start = entries.length;
    for (let at = first, end = first + sizes[group]; at < end; at++) {
      if (counts[labels[members[at]]]++ === 0) entries.push(labels[members[at]], group, 0);
    }
    for (let at = start; at < entries.length; at += 3) {
      entries[at + 2] = counts[entries[at]];
      counts[entries[at]] = 0;
      offsets[entries[at] + 1]++;
    }
  }
  for (let community = 0; community < k; community++) offsets[community + 1] += offsets[community];
  const next = offsets.slice();
  const groups = new Int32Array(offsets[k]);
  const shares = new Float64Array(offsets[k]);
  for (let at = 0; at < entries.length; at += 3) {
    groups[next[entries[at]]] = entries[at + 1];
    shares[next[entries[at]]++] = entries[at + 2] / sizes[entries[at + 1]];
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
