import { degreeOf, type Graph } from '@spabm/graph';

export function allNodes(count: number): Int32Array {
  return new Int32Array(count).map((_, node) => node);
}

/** A stable counting sort by a whole-number key from 0 to `bound` − 1. */
export function sortByKey(nodes: Int32Array, bound: number, keyOf: (node: number) => number): Int32Array {
  const keys = nodes.map(keyOf);
  const next = new Int32Array(bound + 1);
  for (const key of keys) next[key + 1]++;
  for (let key = 1; key < bound; key++) next[key] += next[key - 1];
  const sorted = new Int32Array(nodes.length);
  nodes.forEach((node, at) => (sorted[next[keys[at]]++] = node));
  return sorted;
}

/** The best-connected first. */
export function nodesByDegree(graph: Graph): Int32Array {
  const n = graph.ids.length;
  return sortByKey(allNodes(n), n, (node) => n - 1 - degreeOf(graph.adjacency, node));
}
