import { compactLabels, type Partition } from '@spabm/core';

import { memoize } from './memo.js';
import { sumByGroup, type Network } from './network.js';

/** A partition of a network's rows, with the counts that the evidence depends on. */
export interface LinkCounts extends Partition {
  readonly network: Network;
  /** rows × k: d[i,l], the links of row i into community l. */
  readonly links: Float32Array;
  /** groups × k: e[g,l], the sum of d[i,l] over group g. An edge inside a group counts twice. */
  readonly ends: Float64Array;
  /** The rows of each group. */
  readonly sizes: Float64Array;
}

/** One fit asks about a start and its result again and again. */
const KEPT = 2;
const recentCounts = memoize<Network, LinkCounts[]>(() => []);

export function sameLabels(a: Partition, b: Partition): boolean {
  let row = 0;
  while (row < a.labels.length && a.labels[row] === b.labels[row]) row++;
  return a.k === b.k && row === a.labels.length;
}

/** Keeps counts, which must not change any more, for `countBlocks` to find. */
export function keepCounts(counts: LinkCounts): LinkCounts {
  const recent = recentCounts(counts.network);
  const place = recent.findIndex((other) => sameLabels(other, counts));
  recent.unshift(place < 0 ? counts : recent.splice(place, 1)[0]);
  recent.splice(KEPT);
  return recent[0];
}

function sumEnds({ network, k, labels, links }: Omit<LinkCounts, 'ends' | 'sizes'>): Float64Array {
  const { sides, sideCount } = network;
  const ends = new Float64Array(sideCount * k * k);
  for (let row = 0; row < labels.length; row++) {
    for (let l = 0, first = (sides[row] * k + labels[row]) * k; l < k; l++) ends[first + l] += links[row * k + l];
  }
  return ends;
}

function countLinks({ adjacency: { rows, offsets, indices }, counts }: Network, partition: Partition): Float32Array {
  const { k } = partition;
  const labels = compactLabels(partition);
  const links = new Float32Array(rows * k);
  for (let row = 0; row < rows; row++) {
    const [first, end] = [row * k, offsets[row + 1]];
    for (let at = offsets[row]; at < end; at++) links[first + labels[indices[at]]] += counts ? counts[at] : 1;
  }
  return links;
}

/** The counts of a partition of the rows, whose labels must not change afterwards. */
export function countBlocks(network: Network, partition: Partition): LinkCounts {
  const known = recentCounts(network).find((counts) => sameLabels(counts, partition));
  if (known) return keepCounts(known);
  const table = { network, k: partition.k, labels: partition.labels, links: countLinks(network, partition) };
  return keepCounts({ ...table, ends: sumEnds(table), sizes: sumByGroup(network, partition) });
}

/** The sum of the strengths in each group. */
export function volumesOf({ k, ends, sizes }: LinkCounts): Float64Array {
  return sizes.map((_, group) => ends.subarray(group * k, (group + 1) * k).reduce((sum, count) => sum + count, 0));
}
