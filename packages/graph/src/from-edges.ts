import { adjacencyFromPairs } from './adjacency.js';
import { compareIds } from './order.js';
import type { Graph } from './types.js';

/** The graph of the given edges. `nodes` adds nodes that may have none. */
export function graphFromEdges(
  edges: Iterable<readonly [string | number, string | number]>,
  nodes: Iterable<string | number> = [],
): Graph {
  const ends = [...edges].flatMap(([source, target]) => [String(source), String(target)]);
  const ids = [...new Set([...ends, ...[...nodes].map(String)])].sort(compareIds);
  const index = new Map(ids.map((id, node) => [id, node]));
  const adjacency = adjacencyFromPairs(
    ids.length,
    Int32Array.from(ends, (id) => index.get(id) as number),
  );
  return { ids, adjacency, edges: adjacency.indices.length / 2 };
}
