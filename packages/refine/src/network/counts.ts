import { compactLabels, inBands, sumTables } from '@spabm/core';
import type { Band, Executor, Partition, SyncTask } from '@spabm/core';

import { joinBands, newTables, type Terms, type TermTable } from '../evidence/terms.js';
import { memoize } from './memo.js';
import { shareNetwork, type Network } from './network.js';

/** A partition of a network's rows, with its links by row and by block. */
export interface Blocks extends Partition {
  readonly network: Network;
  /** rows × k: d[i,l], the links of row i into community l. */
  readonly links: Float32Array;
  /** groups × k: e[g,l], the sum of d[i,l] over group g. An edge inside a group counts twice. */
  readonly ends: Float64Array;
  /** The rows of each group. */
  readonly sizes: Float64Array;
}

/** All the counts that the evidence depends on. */
export interface LinkCounts extends Blocks {
  /** Each d[i,l] > 0, with the strength of row i for a weight: at 2 · side those of its own l, and after it the rest. */
  readonly terms: readonly Terms[];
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

interface Counting {
  readonly network: Network;
  readonly k: number;
  readonly labels: Uint8Array | Int32Array;
  readonly links: Float32Array;
  /** Whether `links` has yet to be filled. */
  readonly isBlank: boolean;
}

type Sums = Pick<LinkCounts, 'ends' | 'sizes' | 'terms'>;

function countLinks({ network, k, labels, links }: Counting, [first, last]: Band): void {
  const { adjacency, counts } = network;
  const { offsets, indices } = adjacency;
  for (let row = first; row < last; row++) {
    const start = row * k;
    for (let at = offsets[row], end = offsets[row + 1]; at < end; at++) {
      links[start + labels[indices[at]]] += counts ? counts[at] : 1;
    }
  }
}

function sumLinks({ network, k, labels, links }: Counting, [first, last]: Band, tables: TermTable[]): Sums {
  const { sides, sideCount, strengths } = network;
  const ends = new Float64Array(sideCount * k * k);
  const sizes = new Float64Array(sideCount * k);
  const touched = new Int32Array(k + 1);
  for (let row = first; row < last; row++) {
    const side = sides[row];
    const own = labels[row];
    sizes[side * k + own]++;
    // Listed without a branch, since no processor can guess which entries are 0.
    let reach = 0;
    for (let l = 0; l < k; l++) {
      touched[reach] = l;
      reach += +(links[row * k + l] > 0);
    }
    for (let index = 0; index < reach; index++) {
      const l = touched[index];
      const count = links[row * k + l];
      ends[(side * k + own) * k + l] += count;
      tables[2 * side + +(l !== own)].add(strengths[row], count, 1);
    }
  }
  return { ends, sizes, terms: tables.map((table) => table.take()) };
}

export const countTask: SyncTask<Counting, Band, Sums> = {
  name: 'refine/count',
  module: import.meta.url,
  prepare(counting) {
    const tables = newTables(2 * counting.network.sideCount, counting.labels.length);
    return (band) => {
      if (counting.isBlank) countLinks(counting, band);
      return sumLinks(counting, band, tables);
    };
  },
};

/** The counts of a partition of the rows, from its table of links if that is known. Neither is copied. */
export function tabulate(
  network: Network,
  partition: Partition,
  executor?: Executor,
  known?: Float32Array,
): LinkCounts {
  const { k, labels } = partition;
  const bands = inBands(labels.length, executor);
  const links = known ?? bands.allocate(Float32Array, labels.length * k);
  const counting = { network: shareNetwork(network, bands), k, labels: compactLabels(partition), links };
  const parts = bands.map(countTask, { ...counting, isBlank: !known });
  return {
    ...{ network, k, labels, links },
    ends: sumTables(parts.map(({ ends }) => ends)),
    sizes: sumTables(parts.map(({ sizes }) => sizes)),
    terms: joinBands(
      parts.map(({ terms }) => terms),
      labels.length,
    ),
  };
}

/** The counts of a partition of the rows, whose labels must not change afterwards. */
export function countBlocks(network: Network, partition: Partition, executor?: Executor): LinkCounts {
  const known = recentCounts(network).find((counts) => sameLabels(counts, partition));
  return keepCounts(known ?? tabulate(network, partition, executor));
}

/** The sum of the strengths in each group. */
export function volumesOf({ k, ends, sizes }: Blocks): Float64Array {
  return sizes.map((_, group) => ends.subarray(group * k, (group + 1) * k).reduce((sum, count) => sum + count, 0));
}
