import { InputError } from '@spabm/core';

import { linksFromPairs } from './adjacency.js';
import { checkModes, idsAcrossModes } from './modes.js';
import { canonicalOrder } from './order.js';
import type { Graph, PairOptions } from './types.js';

/** A loop of its own, so short that the processor overlaps its cache misses. */
function renumber(ends: Int32Array, rank: Int32Array): void {
  for (let at = 0; at < ends.length; at++) ends[at] = rank[ends[at]];
}

/**
 * The graph on the distinct `ids`, given in any order, whose edges join the positions (ends[0], ends[1]),
 * (ends[2], ends[3]), … This is the fast way to a large graph: it makes no object for an edge.
 */
export function graphFromPairs(ids: readonly string[], ends: ArrayLike<number>, options: PairOptions = {}): Graph {
  const { modes } = options;
  if (ends.length % 2 !== 0) throw new InputError(`every edge needs two ends, got ${ends.length} ends`);
  const names = modes ? idsAcrossModes(ids, modes) : ids;
  const order = canonicalOrder(names);
  const sorted = new Array<string>(ids.length);
  const rank = new Int32Array(ids.length);
  for (let node = 0; node < order.length; node++) {
    sorted[node] = names[order[node]];
    rank[order[node]] = node;
    if (node > 0 && sorted[node] === sorted[node - 1]) {
      throw new InputError(`two nodes have the id ${JSON.stringify(sorted[node])}`);
    }
  }

  const ranked = new Int32Array(ends.length);
  for (let at = 0; at < ends.length; at++) {
    const end = ends[at];
    if ((end | 0) !== end || end < 0 || end >= ids.length) {
      throw new InputError(`edge ${at >> 1} ends at ${end}, which is not a position among ${ids.length} ids`);
    }
    ranked[at] = end;
  }
  if (modes) checkModes(ids, ends, modes);
  renumber(ranked, rank);
  const links = linksFromPairs(ids.length, ranked, options);
  return { ids: sorted, ...links, ...(modes && { modes: Uint8Array.from(order, (position) => modes[position]) }) };
}
