import type { Graph } from '@spabm/graph';
import type { Partition } from '@spabm/linalg';

/** The labels as bytes where they fit. A pass over the edges reads them at random, and bytes stay in the cache. */
export function compactLabels({ k, labels }: Partition): Uint8Array | Int32Array {
  return k <= 256 ? new Uint8Array(labels) : labels;
}

/** n × k: each node's links into each community. */
export function countLinks({ adjacency }: Graph, partition: Partition): Int32Array {
  const { k } = partition;
  const labels = compactLabels(partition);
  const { rows, offsets, indices } = adjacency;
  const links = new Int32Array(rows * k);
  for (let node = 0; node < rows; node++) {
    const end = offsets[node + 1];
    for (let at = offsets[node]; at < end; at++) links[node * k + labels[indices[at]]]++;
  }
  return links;
}

export function communitySizes({ k, labels }: Partition): Int32Array {
  const sizes = new Int32Array(k);
  for (let node = 0; node < labels.length; node++) sizes[labels[node]]++;
  return sizes;
}

/** The nodes of each community, ascending. */
export function communityMembers(partition: Partition): Int32Array[] {
  const { k, labels } = partition;
  const members = Array.from(communitySizes(partition), (size) => new Int32Array(size));
  const filled = new Int32Array(k);
  for (let node = 0; node < labels.length; node++) members[labels[node]][filled[labels[node]]++] = node;
  return members;
}

/** 1 where `table` is positive and, if there is a `mask`, that is not 0. */
export function positiveEntries(table: ArrayLike<number>, mask?: Uint8Array): Uint8Array {
  const marks = new Uint8Array(table.length);
  for (let at = 0; at < marks.length; at++) marks[at] = Number(table[at] > 0);
  if (mask) for (let at = 0; at < marks.length; at++) if (mask[at] === 0) marks[at] = 0;
  return marks;
}

/** k × k: the sums of an n × k table over the nodes of each community. */
export function sumByCommunity(table: ArrayLike<number>, { k, labels }: Partition): Float64Array {
  const sums = new Float64Array(k * k);
  for (let node = 0; node < labels.length; node++) {
    const row = labels[node] * k;
    for (let other = 0; other < k; other++) sums[row + other] += table[node * k + other];
  }
  return sums;
}
