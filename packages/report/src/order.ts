import { degreeOf, type Graph } from '@spabm/graph';

export function allNodes(count: number): Int32Array {
  return new Int32Array(count).map((_, node) => node);
}

/** A stable counting sort by a whole-number key from 0 to `bound` − 1. */
export function sortByKey(nodes: Int32Array, bound: number, keyOf: (node: number) => number): Int32Array {
  const keys = nodes.map(keyOf);
  const next = new Int32Array(bound + 1);
  for (let at = 0; at < keys.length; at++) next[keys[at] + 1]++;
  for (let key = 1; key < bound; key++) next[key] += next[key - 1];
  const sorted = new Int32Array(nodes.length);
  for (let at = 0; at < keys.length; at++) sorted[next[keys[at]]++] = nodes[at];
  return sorted;
}

/** Each node's total weight, if there are weights. */
export function strengthsOf({ adjacency: { offsets, rows }, weights }: Graph): Float64Array | undefined {
  if (!weights) return undefined;
  const strengths = new Float64Array(rows);
  for (let node = 0; node < rows; node++) {
    for (let at = offsets[node], end = offsets[node + 1]; at < end; at++) strengths[node] += weights[at];
  }
  return strengths;
}

/** The best-connected first: by their total weight if there are weights, and else by their number of links. */
export function nodesByDegree(graph: Graph): Int32Array {
  const n = graph.ids.length;
  const strengths = strengthsOf(graph);
  if (strengths) return allNodes(n).sort((a, b) => strengths[b] - strengths[a] || a - b);
  return sortByKey(allNodes(n), n, (node) => n - 1 - degreeOf(graph.adjacency, node));
}
