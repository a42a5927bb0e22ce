import { graphFromEdges, type Graph } from '@spabm/graph';
import { runTrials } from '@spabm/linalg/conformance';

import { findCommunities } from './communities.js';
import type { Clusterer } from './types.js';

/** Two cliques of 20 nodes, the even and the odd ones, joined by one edge. */
function twoCliques(isolated: string[] = []): Graph {
  const edges: [number, number][] = [[0, 1]];
  for (let i = 0; i < 40; i++) for (let j = i % 2; j < i; j += 2) edges.push([i, j]);
  return graphFromEdges(edges, isolated);
}

/** The problems of a clusterer; none if it conforms. */
export function checkClusterer(method: Clusterer): Promise<string[]> {
  const labelsOf = async (graph: Graph, k: number): Promise<Int32Array> =>
    (await findCommunities(graph, { k, method, seed: 3 })).labels;
  return runTrials(method, ['prepare'], {
    'separates two cliques': async () => (await labelsOf(twoCliques(), 2)).every((label, node) => label === node % 2),
    'labels an isolated node too': async () => (await labelsOf(twoCliques(['alone']), 2)).length === 41,
    'uses every label, even if there are fewer groups': async () => new Set(await labelsOf(twoCliques(), 5)).size === 5,
    'gives the same labels for the same seed': async () =>
      String(await labelsOf(twoCliques(), 4)) === String(await labelsOf(twoCliques(), 4)),
  });
}
