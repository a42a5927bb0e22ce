import type { Graph } from '@spabm/graph';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

import { chungLuModel, erdosRenyiModel, paperModel, sampleGraph, scaleToDegree } from '../src/index.js';
import { pairsOf, probability, smallModels } from './dense.js';

function hasEdge({ adjacency: { offsets, indices } }: Graph, i: number, j: number): boolean {
  return indices.subarray(offsets[i], offsets[i + 1]).includes(j);
}

describe('sampleGraph', () => {
  it('draws each pair at its clipped probability', () => {
    const draws = 500;
    fc.assert(
      fc.property(smallModels, (model) => {
        const graphs = Array.from({ length: draws }, (_, seed) => sampleGraph(model, { seed }));
        for (const [i, j] of pairsOf(model)) {
          const p = probability(model, i, j);
          const count = graphs.filter((graph) => hasEdge(graph, i, j)).length;
          const allowed = p === 0 || p === 1 ? 0 : 4.5 * Math.sqrt(draws * p * (1 - p)) + 2;
          expect(Math.abs(count - draws * p)).toBeLessThanOrEqual(allowed);
        }
      }),
      { numRuns: 25 },
    );
  });

  it('gives the number of edges the mean and variance of independent draws', () => {
    const model = paperModel({ n: 40, k: 3, sigma: 0.7, omega: 0.8 });
    const chances = pairsOf(model).map(([i, j]) => probability(model, i, j));
    const mean = chances.reduce((sum, p) => sum + p, 0);
    const deviation = Math.sqrt(chances.reduce((sum, p) => sum + p * (1 - p), 0));
    const scores = Array.from({ length: 3000 }, (_, seed) => (sampleGraph(model, { seed }).edges - mean) / deviation);
    expect(Math.abs(scores.reduce((sum, z) => sum + z, 0) / scores.length)).toBeLessThan(0.07);
    expect(Math.abs(scores.reduce((sum, z) => sum + z * z, 0) / scores.length - 1)).toBeLessThan(0.1);
  });

  it('makes a simple graph on "0" to "n − 1" that the seed decides', () => {
    const model = paperModel({ n: 30, k: 2, sigma: 1, omega: 1 });
    const graph = sampleGraph(model, { seed: 4 });
    expect(graph.ids).toEqual(Array.from({ length: 30 }, (_, node) => `${node}`));
    expect(graph.adjacency.indices).toHaveLength(2 * graph.edges);
    expect(sampleGraph(model, { seed: 4 })).toEqual(graph);
    expect(sampleGraph(model, { seed: 5 })).not.toEqual(graph);
  });

  it.each([
    ['the paper’s model', () => scaleToDegree(paperModel({ n: 100_000, k: 5, sigma: 0.5, omega: 0.5 }), 4)],
    ['a model with clipped hubs', () => chungLuModel({ n: 100_000, degree: 4, tail: 2 })],
  ])('reaches the mean degree on a large sparse graph from %s', (_, model) => {
    expect((2 * sampleGraph(model()).edges) / 100_000).toBeCloseTo(4, 1);
  });

  it('draws the empty and the complete graph', () => {
    expect(sampleGraph(erdosRenyiModel({ n: 20, degree: 0 })).edges).toBe(0);
    expect(sampleGraph(erdosRenyiModel({ n: 20, degree: 19 })).edges).toBe(190);
  });

  it('refuses at once a graph too large to hold', () => {
    expect(() => sampleGraph(erdosRenyiModel({ n: 100_000, degree: 50_000 }))).toThrow('lower its degree');
  });

  it('names the place of a popularity that is not a number', () => {
    const model = { k: 1, labels: Int32Array.of(0, 0), popularity: Float64Array.of(1, NaN) };
    expect(() => sampleGraph(model)).toThrow(/node 1 towards community 0 .* got NaN/);
  });
});
