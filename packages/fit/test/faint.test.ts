// Large sparse networks with many communities, where a cut into too few of them explains nothing.
import { unfoldGraph, type Graph } from '@spabm/graph';
import { clusteringError } from '@spabm/metrics';
import {
  chungLuModel,
  directedModel,
  erdosRenyiModel,
  paperModel,
  sampleGraph,
  scaleToDegree,
  twoModeModel,
} from '@spabm/simulate';
import { embed } from '@spabm/spectral';
import { expect, it } from 'vitest';

import { countOutliers } from '../src/auto/noise-edge.js';
import { findCommunities } from '../src/index.js';

const planted = (k: number, n = 12_000) => paperModel({ n, k, sigma: 0.7, omega: 0.6, seed: 1 });

async function outliersOf(graph: Graph) {
  const { adjacency } = unfoldGraph(graph);
  return countOutliers(adjacency, await embed(adjacency, 12, { regularization: 1, tolerance: 0.02 }), graph.modes);
}

it.each([
  ['an Erdős–Rényi graph', erdosRenyiModel({ n: 4000, degree: 8 }), 1],
  ['a graph with hubs', chungLuModel({ n: 4000, degree: 8, tail: 2.5 }), 1],
  ['two modes of unequal size', twoModeModel(erdosRenyiModel({ n: 4000, degree: 16 }), { rows: 500 }), 1],
  ['five communities', scaleToDegree(planted(5, 4000), 16), 5],
  ['five communities with direction', scaleToDegree(directedModel(planted(5, 4000)), 16), 5],
])('sees an eigenvalue above the noise for each community of %s', async (_, model, k) => {
  expect(await outliersOf(sampleGraph(model))).toBe(k);
});

it.each([
  ['8 communities', scaleToDegree(planted(8), 16), 0.25],
  ['11 that are too faint for any one partition to beat none', scaleToDegree(planted(11), 16), 0.4],
  ['14 with direction, beyond the first eigenvectors', scaleToDegree(directedModel(planted(14, 6000)), 22), 0.1],
])('finds %s with no flags, and without the consensus', async (_, model, error) => {
  const stages = new Set<string>();
  const { k, labels } = await findCommunities(sampleGraph(model, { seed: 1 }), {
    onProgress: ({ stage }) => stages.add(stage),
  });
  expect([k, stages.has('refining'), stages.has('Leiden runs')]).toEqual([model.k, true, false]);
  expect(clusteringError(model.labels, labels)).toBeLessThan(error);
});
