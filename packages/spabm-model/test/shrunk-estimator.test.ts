import type { BlockModel } from '@spabm/core';
import { estimationError } from '@spabm/metrics';
import { degreeCorrectedModel, paperModel, sampleGraph, scaleToDegree, stochasticBlockModel } from '@spabm/simulate';
import { describe, expect, it } from 'vitest';

import { rankOneEstimator, shrunkEstimator, summarizeBlocks, testZeros } from '../src/index.js';
import { entry, graphWhere, labelledGraphs, partitionOf, range } from './graphs.js';
import fc from 'fast-check';

const probabilities = range(3).map((a) => range(3).map((b) => (a === b ? 0.3 : 0.05)));
const paper = paperModel({ n: 360, k: 4, sigma: 0.5, omega: 0.8 });

describe('shrunkEstimator', () => {
  it.each<[string, number, BlockModel]>([
    ["the paper's model", 0.6, paper],
    ['a sparse one', 0.5, scaleToDegree(paper, 8)],
    ['a block model', 0.15, stochasticBlockModel({ n: 300, probabilities })],
    ['a degree-corrected one', 0.7, scaleToDegree(degreeCorrectedModel({ n: 300, probabilities, tail: 4 }), 15)],
  ])("on %s has under %d of rank-one's error", (_, share, truth) => {
    const graph = sampleGraph(truth, { seed: 1 });
    const [shrunk, raw] = [shrunkEstimator, rankOneEstimator].map((by) =>
      estimationError(truth, by.estimate(graph, truth)),
    );
    expect(shrunk / raw).toBeLessThan(share);
  });

  it('allows for the missing diagonal: a clique has probability 1, where rank-one has 1 − 1/n', () => {
    const [graph, partition] = [graphWhere(5, () => true), partitionOf([0, 0, 0, 0, 0])];
    expect(entry(shrunkEstimator.estimate(graph, partition), 0, 1)).toBeCloseTo(1, 10);
    expect(entry(rankOneEstimator.estimate(graph, partition), 0, 1)).toBeCloseTo(0.8, 10);
  });

  it('keeps a hub and its leaves apart', () => {
    const estimate = shrunkEstimator.estimate(
      graphWhere(2000, (i) => i === 0),
      partitionOf(range(2000).fill(0)),
    );
    expect(entry(estimate, 0, 1)).toBeGreaterThan(0.5);
    expect(entry(estimate, 1, 2)).toBeLessThan(0.001);
  });

  it.each([1, 2, 3, 5])('converges when a few hubs hold nearly all the links, at K = %d', (k) => {
    for (const hubs of [1, 5]) {
      const graph = graphWhere(1500, (i, j) => (i < hubs && j > 600) || j - i <= 3 * Number(hubs === 1));
      expect(shrunkEstimator.estimate(graph, partitionOf(range(1500).map((node) => node % k))).converged).toBe(true);
    }
  });

  it('converges on any graph to finite popularities that expect as many edges as each block has', () => {
    fc.assert(
      fc.property(labelledGraphs(30, 8), ({ graph, partition }) => {
        const { k, labels } = partition;
        const estimate = shrunkEstimator.estimate(graph, partition, { fdr: 0 });
        expect(estimate.converged).toBe(true);
        expect(estimate.popularity.every((value) => value >= 0 && value < Infinity)).toBe(true);
        const expected = new Float64Array(k * k);
        for (const i of labels.keys()) {
          for (const j of labels.keys()) {
            if (labels[i] !== labels[j] || i < j) expected[labels[i] * k + labels[j]] += entry(estimate, i, j);
          }
        }
        summarizeBlocks(graph, partition).edges.forEach((edges, block) => {
          if (edges > 0) expect(expected[block]).toBeCloseTo(edges, 8);
          else expect(expected[block]).toBeLessThan(0.5);
        });
      }),
      { numRuns: 300 },
    );
  });

  it.each([0.01, 0.2, 1])('is exactly 0 at the zeros that are structural at the rate %d, and nowhere else', (fdr) => {
    const graph = sampleGraph(scaleToDegree(paper, 25), { seed: 2 });
    const { popularity, support } = shrunkEstimator.estimate(graph, paper, { fdr });
    const { node, community, structural } = testZeros(graph, paper, { fdr });
    const called = range(node.length).flatMap((at) => (structural[at] ? [node[at] * paper.k + community[at]] : []));
    expect(range(popularity.length).filter((at) => popularity[at] === 0)).toEqual(called);
    expect(range(popularity.length).filter((at) => support![at] === 0)).toEqual(called);
  });
});
