import { InputError } from '@spabm/core';

import { EdgeList } from './edge-list.js';
import type { Edge, EdgeOptions, Graph } from './types.js';

/**
 * The graph of the given edges, each two ids and perhaps a weight. A weight that is not positive is no edge.
 * `nodes` adds nodes, or rows, that may have none.
 */
export function graphFromEdges(
  edges: Iterable<Edge>,
  nodes: Iterable<string | number> = [],
  options: EdgeOptions = {},
): Graph {
  const { columnNodes, twoMode = columnNodes !== undefined } = options;
  const ids: string[] = [];
  const modes: number[] = [];
  const positions = [new Map<string, number>(), new Map<string, number>()];
  function positionOf(id: string | number, mode: number): number {
    if (!['string', 'number', 'bigint'].includes(typeof id)) {
      throw new InputError(`a node's id must be text or a number, got ${String(id)}`);
    }
    const text = String(id);
    const known = positions[mode].get(text);
    if (known !== undefined) return known;
    positions[mode].set(text, ids.length);
    modes.push(mode);
    return ids.push(text) - 1;
  }

  const targetMode = twoMode ? 1 : 0;
  const list = new EdgeList(options);
  for (const edge of edges) {
    if (typeof edge !== 'object') throw new InputError(`an edge must be a pair of ids, got ${String(edge)}`);
    list.add(positionOf(edge[0], 0), positionOf(edge[1], targetMode), edge[2]);
  }
  for (const id of nodes) positionOf(id, 0);
  for (const id of columnNodes ?? []) positionOf(id, targetMode);
  return list.toGraph(ids, twoMode ? modes : undefined);
}
