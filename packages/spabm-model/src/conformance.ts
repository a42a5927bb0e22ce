import type { Partition } from '@spabm/core';
import { runTrials } from '@spabm/core/conformance';
import { adjacencyFromPairs, type Graph } from '@spabm/graph';
import { createRandom } from '@spabm/linalg';

import { createModel } from './model.js';
import type { Estimator, Model } from './types.js';

/** Even and odd nodes are the two communities. */
const PLANTED = { nodes: 80, inside: 0.6, between: 0.1, tolerance: 0.05 };

type Linked = (i: number, j: number) => boolean;

function graphWhere(nodes: number, linked: Linked): Graph {
  const ends: number[] = [];
  for (let i = 0; i < nodes; i++) for (let j = i + 1; j < nodes; j++) if (linked(i, j)) ends.push(i, j);
  const ids = Array.from({ length: nodes }, (_, node) => String(node));
  return { ids, adjacency: adjacencyFromPairs(nodes, Int32Array.from(ends)), edges: ends.length / 2 };
}

function inTurn({ ids }: Graph, k: number): Partition {
  return { k, labels: Int32Array.from(ids, (_, node) => node % k) };
}

/** The mean probability of the pairs whose positions differ by an even (0) or an odd (1) number. */
function meanProbability(model: Model, parity: number): number {
  const { nodes } = PLANTED;
  let sum = 0;
  for (let i = 0; i < nodes; i++) for (let j = (i + parity) % 2; j < nodes; j += 2) sum += model.probabilityAt(i, j);
  return sum / (nodes ** 2 / 2);
}

/** The problems of an estimator; none if it conforms. */
export function checkEstimator(estimator: Estimator): Promise<string[]> {
  const random = createRandom(1);
  const { nodes, inside, between, tolerance } = PLANTED;
  const planted = graphWhere(nodes, (i, j) => random.uniform() < (i % 2 === j % 2 ? inside : between));
  // `createModel` throws for a table of the wrong size, a NaN, and a popularity outside the support.
  const fit = (graph: Graph, k: number, support?: Uint8Array): Model =>
    createModel(graph, estimator.estimate(graph, inTurn(graph, k), { support }), estimator.name);
  const handles = (k: number, size: number, linked: Linked) => (): boolean => fit(graphWhere(size, linked), k).k === k;

  return runTrials(estimator, ['estimate'], {
    'finds the densities of two planted communities': () => {
      const model = fit(planted, 2);
      return [inside, between].every((truth, parity) => Math.abs(meanProbability(model, parity) - truth) < tolerance);
    },
    'keeps the labels, and says whether it converged': () => {
      const given = inTurn(planted, 2);
      const { labels, converged } = estimator.estimate(planted, given);
      const kept = [labels, given.labels].every((held) => String(held) === String(inTurn(planted, 2).labels));
      return kept && typeof converged === 'boolean';
    },
    'gives the same popularities again': () =>
      String(fit(planted, 2).popularity) === String(fit(planted, 2).popularity),
    'gives 0 outside options.support': () => {
      const support = new Uint8Array(2 * nodes).map((_, at) => Number(at % 3 !== 0));
      return fit(planted, 2, support).popularity.every((value, at) => value === 0 || at % 3 !== 0);
    },
    'handles a graph with no edges': handles(2, 4, () => false),
    'handles an isolated node': handles(2, 6, (i) => i > 0),
    'handles a bipartite graph': handles(2, 6, (i, j) => i % 2 !== j % 2),
    'handles K = 1': handles(1, 8, (i) => i === 0),
    'handles K = n': handles(8, 8, (i) => i === 0),
  });
}
