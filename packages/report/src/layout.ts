import { requireInteger, requirePartition, type Partition } from '@spabm/core';
import type { Graph } from '@spabm/graph';

import { nameCommunities } from './format.js';
import { nodesByDegree, sortByKey } from './order.js';

/** Up to this many items get a row or a column each. */
const MAX_UNBINNED = 700;
/** Few enough that each bin is more than a pixel wide, and holds at least two items. */
const BINS = 350;

/** Items along one side of a picture, in consecutive bins of nearly equal size. */
export interface Bins {
  /** The bin of each item. */
  readonly of: Int32Array;
  readonly sizes: Int32Array;
  /** Whether a bin holds more than one item. */
  readonly merged: boolean;
}

/** Where the nodes stand in every figure: by community, and within one by falling degree. */
export interface Layout {
  readonly order: Int32Array;
  /** Community `l` holds the places `starts[l]` up to `starts[l + 1]` of `order`. */
  readonly starts: Int32Array;
  readonly bins: Bins;
  readonly names: readonly string[];
}

export function binItems(order: Int32Array): Bins {
  const merged = order.length > MAX_UNBINNED;
  const sizes = new Int32Array(merged ? BINS : order.length);
  const of = new Int32Array(order.length);
  order.forEach((item, place) => {
    of[item] = Math.floor((place * sizes.length) / order.length);
    sizes[of[item]]++;
  });
  return { of, sizes, merged };
}

export function arrange(graph: Graph, partition: Partition, names?: readonly (string | null)[]): Layout {
  requireInteger('the number of nodes', graph.ids.length, 1);
  requirePartition(graph, partition);
  const { k, labels } = partition;
  const order = sortByKey(nodesByDegree(graph), k, (node) => labels[node]);
  const starts = new Int32Array(k + 1);
  for (const label of labels) starts[label + 1]++;
  for (let label = 0; label < k; label++) starts[label + 1] += starts[label];
  return { order, starts, bins: binItems(order), names: nameCommunities(k, names) };
}
