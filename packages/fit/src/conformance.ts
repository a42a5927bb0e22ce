import { runTrials } from '@spabm/core/conformance';
import { graphFromEdges, type Graph } from '@spabm/graph';
import { createRandom } from '@spabm/linalg';

import { findCommunities } from './communities.js';
import type { Clusterer } from './types.js';

const NODES = 120;

/** A dense network from the model, whose communities are the even and the odd nodes. */
function twoCommunities(isolated: string[] = []): Graph {
  const random = createRandom(1);
  const popularity = Array.from({ length: NODES }, () => [0.6 + 0.4 * random.uniform(), 0.7 * random.uniform()]);
  const edges: [number, number][] = [];
  for (let i = 0; i < NODES; i++) {
    for (let j = 0; j < i; j++) {
      if (random.uniform() < popularity[i][(i + j) % 2] * popularity[j][(i + j) % 2]) edges.push([i, j]);
    }
  }
  return graphFromEdges(edges, isolated);
}

/** The problems of a clusterer; none if it conforms. */
export function checkClusterer(method: Clusterer): Promise<string[]> {
  const labelsOf = async (graph: Graph, k: number): Promise<Int32Array> =>
    (await findCommunities(graph, { k, method, seed: 3 })).labels;
  return runTrials(method, ['prepare'], {
    'finds two clear communities': async () => {
      const agreeing = (await labelsOf(twoCommunities(), 2)).filter((label, node) => label === node % 2).length;
      return Math.max(agreeing, NODES - agreeing) > 0.9 * NODES;
    },
    'labels an isolated node too': async () => (await labelsOf(twoCommunities(['alone']), 2)).length === NODES + 1,
    'uses every label, even if there are fewer groups': async () =>
      new Set(await labelsOf(twoCommunities(), 5)).size === 5,
    'gives the same labels for the same seed': async () =>
      String(await labelsOf(twoCommunities(), 4)) === String(await labelsOf(twoCommunities(), 4)),
  });
}
