// Recorded results, which move when a constant of the estimators or of the test of zeros does. Other tests say that
// the results are right; after a deliberate change, rerun the benchmarks and record these again with `vitest -u`.
import { graphFromEdges } from '@spabm/graph';
import { createRandom } from '@spabm/linalg';
import { separablePenalty } from '@spabm/penalties';
import { expect, it } from 'vitest';

import { createModel, estimateModel, likeliestLinks, shrunkEstimator, testZeros, trimSupport } from '../src/index.js';
import { range } from './graphs.js';

// Three communities with uneven degrees. Every fourth node keeps to its own, and the first and last never meet.
const random = createRandom(1);
const activity = range(240).map(() => 0.2 + random.uniform() ** 2);
const chance = (i, j) => (i % 3 === j % 3 ? 0.5 : i % 4 && j % 4 && (i % 3) + (j % 3) !== 2 ? 0.3 : 0);
const edges = range(240).flatMap((i) =>
  range(i)
    .filter((j) => random.uniform() < activity[i] * activity[j] * chance(i, j))
    .map((j) => [i, j] as const),
);
const graph = graphFromEdges(edges, range(240));
const partition = { k: 3, labels: Int32Array.from(range(240), (node) => node % 3) };

const digest = (values) => values.reduce((sum, value, at) => sum + value * (1 + (at % 7)), 0).toPrecision(9);

it('the shrunk estimator gives its recorded popularities', () => {
  const estimate = shrunkEstimator.estimate(graph, partition);
  expect(digest(estimate.popularity)).toMatchInlineSnapshot(`"665.693954"`);
  expect(likeliestLinks(createModel(graph, estimate, 'shrunk'))).toHaveLength(20);
});

it('the test of zeros gives its recorded q-values, at a rate of 0.05', () => {
  const { qValue, expected, linkChance, fdr } = testZeros(graph, partition);
  expect(fdr).toBe(0.05);
  expect([digest(qValue), digest(expected), digest(linkChance)]).toMatchInlineSnapshot(`
    [
      "49.5416636",
      "3999.05886",
      "56.3227139",
    ]
  `);
});

it('trimming gives its recorded support', () => {
  expect(digest(trimSupport(graph, partition, separablePenalty({ beta1: 0.5 })))).toMatchInlineSnapshot(`"1482.00000"`);
});

it('heavy-tailed weights give their recorded popularities', () => {
  const weighted = graphFromEdges(
    edges.map(([i, j]) => [i, j, (1 + (i % 5)) / random.uniform() ** 1.5]),
    range(240),
  );
  expect(digest(estimateModel(weighted, partition).model.weightPopularity)).toMatchInlineSnapshot(`"649.355777"`);
});
