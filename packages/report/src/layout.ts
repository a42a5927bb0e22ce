import { requireInteger, requirePartition, type Partition } from '@spabm/core';
import type { Graph } from '@spabm/graph';

import { shorten } from './format.js';
import { nodesByDegree, sortByKey } from './order.js';
import { communityNames } from './sentences.js';

/** Up to this many items get a row or a column each. */
const MAX_UNBINNED = 700;
/** Few enough that each bin is more than a pixel wide. A bin holds at least two items. */
const BINS = 350;
const MAX_COMMUNITY_NAME = 40;

/** Items along one side of a picture, in consecutive bins of nearly equal size. */
export interface Bins {
  /** The bin of each item; −1 for one that is not on this side. */
  readonly of: Int32Array;
  readonly sizes: Int32Array;
  /** Whether a bin holds more than one item. */
  readonly merged: boolean;
}

/** Where nodes stand along one side of a figure: by community, and within one by falling degree. */
export interface Side {
  readonly order: Int32Array;
  /** Community `l` holds the places `starts[l]` up to `starts[l + 1]` of `order`. */
  readonly starts: Int32Array;
  readonly bins: Bins;
  readonly names: readonly string[];
}

/** All the nodes, and those of a matrix's rows and columns, which differ only with two modes. */
export interface Layout extends Side {
  readonly rows: Side;
  readonly columns: Side;
}

export function binItems(order: Int32Array, items = order.length, maxUnbinned = MAX_UNBINNED): Bins {
  const merged = order.length > maxUnbinned;
  const sizes = new Int32Array(merged ? Math.min(BINS, Math.floor(order.length / 2)) : order.length);
  const of = new Int32Array(items).fill(-1);
  order.forEach((item, place) => {
    of[item] = Math.floor((place * sizes.length) / order.length);
    sizes[of[item]]++;
  });
  return { of, sizes, merged };
}

export function nameCommunities(k: number, names?: readonly (string | null)[]): string[] {
  return communityNames({ k, communityNames: names }).map((name) => shorten(name, MAX_COMMUNITY_NAME));
}

export function arrange(
  graph: Graph,
  partition: Partition,
  given?: readonly (string | null)[],
  maxUnbinned?: number,
): Layout {
  requireInteger('the number of nodes', graph.ids.length, 1);
  requirePartition(graph, partition);
  const { k, labels } = partition;
  const names = nameCommunities(k, given);
  function sideOf(order: Int32Array): Side {
    const starts = new Int32Array(k + 1);
    for (let place = 0; place < order.length; place++) starts[labels[order[place]] + 1]++;
    for (let label = 0; label < k; label++) starts[label + 1] += starts[label];
    return { order, starts, bins: binItems(order, labels.length, maxUnbinned), names };
  }
  const all = sideOf(sortByKey(nodesByDegree(graph), k, (node) => labels[node]));
  const { modes } = graph;
  if (!modes?.includes(0) || !modes.includes(1)) return { ...all, rows: all, columns: all };
  const [rows, columns] = [0, 1].map((mode) => sideOf(all.order.filter((node) => modes[node] === mode)));
  return { ...all, rows, columns };
}
