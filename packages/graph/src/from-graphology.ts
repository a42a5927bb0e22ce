import { graphFromEdges } from './from-edges.js';
import type { Graph, GraphologyGraph } from './types.js';

/** The simple undirected graph under a graphology graph of any type. An edge whose `weight` is zero is no edge. */
export function graphFromGraphology(graph: GraphologyGraph): Graph {
  const edges: [string, string][] = [];
  graph.forEachEdge((_key, attributes, source, target) => {
    if (!('weight' in attributes) || attributes.weight !== 0) edges.push([source, target]);
  });
  return graphFromEdges(edges, graph.nodes());
}
