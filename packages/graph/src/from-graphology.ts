import { EdgeList } from './edge-list.js';
import type { Graph, GraphologyGraph, GraphologyOptions } from './types.js';

function modeOf(attributes: object = {}): number {
  const mode = 'bipartite' in attributes ? attributes.bipartite : undefined;
  return mode === 0 || mode === false ? 0 : mode === 1 || mode === true ? 1 : NaN;
}

/**
 * The graph under a graphology graph of any type, weighted by the edges' `weight`. One that is not positive is no
 * edge. With `directed`, an undirected edge is an arc each way.
 */
export function graphFromGraphology(graph: GraphologyGraph, options: GraphologyOptions = {}): Graph {
  const positions = new Map(graph.nodes().map((id, position) => [id, position]));
  const positionOf = (id: string): number => positions.get(id) ?? positions.set(id, positions.size).size - 1;
  const list = new EdgeList(options);
  graph.forEachEdge((key, attributes, source, target) => {
    const weight = 'weight' in attributes ? attributes.weight : undefined;
    list.add(positionOf(source), positionOf(target), weight);
    if (options.directed && graph.isUndirected?.(key)) list.add(positionOf(target), positionOf(source), weight);
  });
  const ids = [...positions.keys()];
  const modes = ids.map((id) => modeOf(graph.getNodeAttributes?.(id)));
  const isMarked = modes.includes(0) && modes.includes(1) && !modes.includes(NaN);
  return list.toGraph(ids, (options.twoMode ?? (isMarked && list.joinsOnlyAcross(modes))) ? modes : undefined);
}
