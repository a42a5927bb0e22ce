import { linksFromPairs } from './adjacency.js';
import type { Graph, Links, Selection } from './types.js';

/** Visits each arc of a directed graph, or else each edge once, with the lesser end as its source. */
export function forEachLink(graph: Links, visit: (source: number, target: number, weight: number) => void): void {
  const { arcs } = graph;
  const { rows, offsets, indices } = arcs ?? graph.adjacency;
  const weights = arcs ? arcs.values : graph.weights;
  for (let row = 0; row < rows; row++) {
    for (let at = offsets[row], end = offsets[row + 1]; at < end; at++) {
      if (arcs || indices[at] > row) visit(row, indices[at], weights ? weights[at] : 1);
    }
  }
}

/** The selected part of a graph with its weights, arcs and modes. The nodes that stay keep their order. */
export function subgraph(graph: Graph, { node: keepsNode, link: keepsLink }: Selection): Graph {
  const { ids, modes } = graph;
  const kept: number[] = [];
  const places = Int32Array.from(ids, (_, node) => (!keepsNode || keepsNode(node) ? kept.push(node) - 1 : -1));
  const most = graph.arcs?.indices.length ?? graph.edges;
  const ends = new Int32Array(2 * most);
  const weights = graph.weights && new Float64Array(most);
  let length = 0;
  forEachLink(graph, (source, target, weight) => {
    if (places[source] < 0 || places[target] < 0 || (keepsLink && !keepsLink(source, target, weight))) return;
    ends[2 * length] = places[source];
    ends[2 * length + 1] = places[target];
    if (weights) weights[length] = weight;
    length++;
  });
  const options = { weights: weights?.subarray(0, length), directed: graph.arcs !== undefined };
  return {
    ids: kept.map((node) => ids[node]),
    ...linksFromPairs(kept.length, ends.subarray(0, 2 * length), options),
    ...(modes && { modes: Uint8Array.from(kept, (node) => modes[node]) }),
  };
}
