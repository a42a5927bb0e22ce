import { InputError } from '@spabm/core';

import { linksOfRanks } from './adjacency.js';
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

/** Puts the nodes in their canonical order, and renumbers the ends to match. */
function orderGraph(ids: readonly string[], ends: Int32Array, options: PairOptions): Graph {
  const { modes } = options;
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
  return {
    ids: sorted,
    ...(modes && { modes: Uint8Array.from(order, (position) => modes[position]) }),
    ...linksOfRanks(ids.length, ends, rank, options),
  };
}

/**
 * The graph on the distinct `ids`, given in any order, whose edges join the positions (ends[0], ends[1]),
 * (ends[2], ends[3]), … This is the fast way to a large graph: it makes no object for an edge.
 */
export function graphFromPairs(ids: readonly string[], ends: ArrayLike<number>, options: PairOptions = {}): Graph {
  checkEnds(ends, ids.length);
  return orderGraph(ids, new Int32Array(ends), options);
}

/** As `graphFromPairs`, with the same result, but it may overwrite `ends` instead of copying them. */
export function graphFromPairsInPlace(ids: readonly string[], ends: Int32Array, options: PairOptions = {}): Graph {
  checkEnds(ends, ids.length);
  return orderGraph(ids, ends, options);
}
