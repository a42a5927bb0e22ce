import { findEntry, type Graph } from '@spabm/graph';
import { describe, expect, it } from 'vitest';

import {
  directedModel,
  expectedDegree,
  paperModel,
  sampleGraph,
  scaleToDegree,
  stochasticBlockModel,
  twoModeModel,
  type NetworkModel,
} from '../src/index.js';

const plain = paperModel({ n: 12, k: 2, sigma: 0.8, omega: 0.8, seed: 1 });
const kinds = Object.entries({
  plain,
  'two-mode': twoModeModel(plain, { rows: 5 }),
  directed: directedModel(plain),
  both: directedModel(twoModeModel(plain, { columnK: 1 })),
});
const pairs = [...plain.labels.keys()].flatMap((i) => [...plain.labels.keys()].map((j) => [i, j]));

function entry({ k, labels, popularity, receiving, modes }: NetworkModel, i: number, j: number) {
  if (i === j || (modes && modes[i] === modes[j])) return 0;
  return popularity[i * k + labels[j]] * (receiving?.popularity ?? popularity)[j * k + labels[i]];
}

function valueAt({ arcs, adjacency, weights }: Graph, i: number, j: number) {
  const at = findEntry(arcs ?? adjacency, i, j);
  return at < 0 ? 0 : ((arcs ? arcs.values : weights)?.[at] ?? 1);
}

/** Checks that each pair's statistic has the mean that it should, to five standard errors. */
function expectMeans(graphs: Graph[], statistic: (value: number) => number, mean: (i: number, j: number) => number) {
  for (const [i, j] of pairs) {
    const values = graphs.map((graph) => statistic(valueAt(graph, i, j)));
    const average = values.reduce((a, b) => a + b) / values.length;
    const variance = values.reduce((sum, value) => sum + (value - average) ** 2, 0) / values.length;
    const margin = 5 * Math.sqrt(Math.max(variance, mean(i, j)) / values.length);
    expect(Math.abs(average - mean(i, j))).toBeLessThanOrEqual(margin);
  }
}

const draw = (model: NetworkModel, options = {}) =>
  Array.from({ length: 300 }, (_, seed) => sampleGraph(model, { seed, ...options }));

describe.each(kinds)('a %s model', (_, model) => {
  it('gives each pair its probability', () => {
    expectMeans(draw(model), Number, (i, j) => entry(model, i, j));
  });

  it.each([0, 2])('gives counts their mean and their zeros at dispersion %d', (dispersion) => {
    const graphs = draw(model, { counts: 6, dispersion });
    const mean = (i: number, j: number) => 6 * entry(model, i, j);
    expectMeans(graphs, Number, mean);
    expectMeans(graphs, Math.sign, (i, j) => 1 - (dispersion ? (1 + 2 * mean(i, j)) ** -0.5 : Math.exp(-mean(i, j))));
  });

  it('scales to a degree at which some pairs are clipped', () => {
    const scaled = scaleToDegree(model, 2.9);
    const sum = pairs.reduce((total, [i, j]) => total + Math.min(1, entry(scaled, i, j)), 0);
    expect(sum / 12).toBeCloseTo(2.9, 6);
    expect(expectedDegree(scaled)).toBeCloseTo(2.9, 6);
  });
});

it('draws the weights of a fitted model', () => {
  const expectedWeightAt = (i: number, j: number) => entry(plain, i, j) * (1 + ((i + j) % 3));
  expectMeans(draw({ ...plain, weighted: true, expectedWeightAt }), Number, expectedWeightAt);
});

it('takes an asymmetric matrix for a directed block model', () => {
  const probabilities = [
    [0, 1],
    [0, 0],
  ];
  const model = stochasticBlockModel({ n: 12, probabilities, directed: true });
  const graph = sampleGraph(model);
  for (const [i, j] of pairs) expect(valueAt(graph, i, j)).toBe(probabilities[model.labels[i]][model.labels[j]]);
});

it('refuses a dispersion with nothing to disperse', () => {
  expect(() => sampleGraph(plain, { dispersion: 1 })).toThrow(/dispersion needs counts/);
});
