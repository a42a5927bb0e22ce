import { InputError } from '@spabm/core';

import { graphFromPairs } from './from-pairs.js';
import type { Graph } from './types.js';

/** The graph of the given edges. `nodes` adds nodes that may have none. */
export function graphFromEdges(
  edges: Iterable<readonly [string | number, string | number]>,
  nodes: Iterable<string | number> = [],
): Graph {
  const positions = new Map<string, number>();
  function positionOf(id: string | number): number {
    if (!['string', 'number', 'bigint'].includes(typeof id)) {
      throw new InputError(`a node's id must be text or a number, got ${String(id)}`);
    }
    const text = String(id);
    const known = positions.get(text);
    return known ?? positions.set(text, positions.size).size - 1;
  }

  const ends: number[] = [];
  for (const edge of edges) {
    if (typeof edge !== 'object') throw new InputError(`an edge must be a pair of ids, got ${String(edge)}`);
    ends.push(positionOf(edge[0]), positionOf(edge[1]));
  }
  for (const id of nodes) positionOf(id);
  return graphFromPairs([...positions.keys()], ends);
}
