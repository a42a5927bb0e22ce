import { InputError, type RunOptions } from '@spabm/core';

import { linksFromPairs, linksOnThreads } from './adjacency.js';
import { checkModes, idsAcrossModes } from './modes.js';
import { canonicalOrder } from './order.js';
import type { Graph, PairOptions } from './types.js';

function checkEnds(ends: ArrayLike<number>, nodes: number): void {
  if (ends.length % 2 !== 0) throw new InputError(`every edge needs two ends, got ${ends.length} ends`);
  for (let at = 0; at < ends.length; at++) {
    const end = ends[at];
    if ((end | 0) !== end || end < 0 || end >= nodes) {
      throw new InputError(`edge ${at >> 1} ends at ${end}, which is not a position among ${nodes} ids`);
    }
  }
}

/** A loop of its own, so short that the processor overlaps its cache misses. */
function renumber(ends: Int32Array, rank: Int32Array): void {
  for (let at = 0; at < ends.length; at++) ends[at] = rank[ends[at]];
}

/** Puts the nodes in their canonical order, and renumbers the ends to match. */
function orderNodes(ids: readonly string[], ends: Int32Array, modes?: ArrayLike<number>): Pick<Graph, 'ids' | 'modes'> {
  if (modes) checkModes(ids, ends, modes);
  const names = modes ? idsAcrossModes(ids, modes) : ids;
  const order = canonicalOrder(names);
  const sorted = new Array<string>(ids.length);
  const rank = new Int32Array(ids.length);
  for (let node = 0; node < order.length; node++) {
    sorted[node] = names[order[node]];
    rank[order[node]] = node;
  }
  for (let node = 1; node < sorted.length; node++) {
    if (sorted[node] === sorted[node - 1])
      throw new InputError(`two nodes have the id ${JSON.stringify(sorted[node])}`);
  }
  renumber(ends, rank);
  return { ids: sorted, ...(modes && { modes: Uint8Array.from(order, (position) => modes[position]) }) };
}

/**
 * The graph on the distinct `ids`, given in any order, whose edges join the positions (ends[0], ends[1]),
 * (ends[2], ends[3]), … This is the fast way to a large graph: it makes no object for an edge.
 */
export function graphFromPairs(ids: readonly string[], ends: ArrayLike<number>, options: PairOptions = {}): Graph {
  checkEnds(ends, ids.length);
  const copy = new Int32Array(ends);
  return { ...orderNodes(ids, copy, options.modes), ...linksFromPairs(ids.length, copy, options) };
}

/** As `graphFromPairs`, with the same result, but it sorts on the threads of `executor` and overwrites `ends`. */
export async function graphFromPairsInPlace(
  ids: readonly string[],
  ends: Int32Array,
  options: PairOptions & RunOptions = {},
): Promise<Graph> {
  checkEnds(ends, ids.length);
  return { ...orderNodes(ids, ends, options.modes), ...(await linksOnThreads(ids.length, ends, options)) };
}
