import type { BlockModel } from '@spabm/core';
import { countLinks } from '@spabm/graph';
import { degreeCorrectedModel, paperModel, sampleGraph, scaleToDegree, stochasticBlockModel } from '@spabm/simulate';
import { describe, expect, it } from 'vitest';

import { testZeros } from '../src/index.js';
import { graphWhere, labelledGraphs, linked, partitionOf, range } from './graphs.js';
import fc from 'fast-check';

/** The means, over runs, of the share of calls that are wrong and the share of true zeros that are called. */
function rates(modelOf: (seed: number) => BlockModel, runs: number, fdr?: number) {
  let [wrong, power] = [0, 0];
  for (const seed of range(runs)) {
    const truth = modelOf(seed);
    const { node, community, structural } = testZeros(sampleGraph(truth, { seed }), truth, { fdr });
    const isZero = (at: number) => truth.popularity[node[at] * truth.k + community[at]] === 0;
    const called = range(node.length).filter((at) => structural[at]);
    wrong += called.filter((at) => !isZero(at)).length / Math.max(called.length, 1) / runs;
    power += called.filter(isZero).length / Math.max(range(node.length).filter(isZero).length, 1) / runs;
  }
  return { wrong, power };
}

describe('testZeros', () => {
  it('lists every node without a link into another community, in order, with finite figures', () => {
    fc.assert(
      fc.property(labelledGraphs(25, 6), ({ graph, partition: { k, labels } }) => {
        const zeros = testZeros(graph, { k, labels });
        const isZero = (i: number, other: number) => !labels.some((label, j) => label === other && linked(graph, i, j));
        const pairs = range(labels.length).flatMap((i) =>
          range(k).flatMap((other) => (other !== labels[i] && isZero(i, other) ? [[i, other]] : [])),
        );
        expect(Array.from(zeros.node, (node, at) => [node, zeros.community[at]])).toEqual(pairs);
        expect(zeros.expected.every((links) => links >= 0 && links <= labels.length)).toBe(true);
        expect(zeros.qValue.every((q, at) => q >= 0 && q <= 1 && zeros.structural[at] === Number(q <= 0.05))).toBe(
          true,
        );
      }),
      { numRuns: 200 },
    );
  });

  it.each([0.05, 0.2])("holds the rate %d on the paper's model, dense and sparse", (fdr) => {
    const modelOf = (seed: number) => paperModel({ n: 400, k: 4, sigma: 0.6, omega: 0.8, seed });
    const dense = rates(modelOf, 10, fdr);
    expect(dense.wrong).toBeLessThan(fdr);
    expect(dense.power).toBeGreaterThan(0.95);
    for (const degree of [5, 10, 20]) {
      expect(rates((seed) => scaleToDegree(modelOf(seed), degree), 20, fdr).wrong).toBeLessThan(fdr);
    }
  });

  it.each([stochasticBlockModel, degreeCorrectedModel])('seldom calls any zero of a %o, which has none', (create) => {
    const probabilities = range(4).map((a) => range(4).map((b) => (a === b ? 0.2 : 0.04)));
    const modelOf = (seed: number) => scaleToDegree(create({ n: 240, probabilities, seed }), [3, 8, 20, 40][seed % 4]);
    expect(rates(modelOf, 120).wrong).toBeLessThanOrEqual(0.05);
  });

  it('calls the one node that shuns a community to which all its peers have 20 links', () => {
    const graph = graphWhere(80, (i, j) => i < 40 === j < 40 || (i > 0 && (i + j) % 2 === 0));
    const zeros = testZeros(graph, partitionOf(range(80).map((node) => Number(node >= 40))));
    expect([...zeros.node, ...zeros.community, ...zeros.structural]).toEqual([0, 1, 1]);
    expect(zeros.expected[0]).toBeCloseTo(20, 0);
  });

  it('does not take a few links between two communities as proof that the other nodes can have none', () => {
    const graph = graphWhere(200, (i, j) => i < 100 === j < 100 || (i === 0 && j < 102));
    const zeros = testZeros(graph, partitionOf(range(200).map((node) => Number(node >= 100))));
    expect(zeros.structural).toEqual(new Uint8Array(197));
  });

  it('calls every zero of an empty block where the degrees would put many edges, and names the pair', () => {
    const probabilities = [
      [0.3, 0, 0.05],
      [0, 0.3, 0],
      [0.05, 0, 0.3],
    ];
    const truth = stochasticBlockModel({ n: 300, probabilities });
    const { structural, linkChance, emptyBlocks } = testZeros(sampleGraph(truth), truth);
    expect(structural.filter(Boolean)).toHaveLength(400);
    expect(Math.max(...linkChance.filter((_, at) => structural[at]))).toBeLessThan(0.01);
    expect(emptyBlocks.map(({ from, to }) => `${from}${to}`).sort()).toEqual(['01', '12']);
    expect(emptyBlocks.every((block) => block.structural && block.expected > 900)).toBe(true);
  });

  it.each([
    [3, false],
    [6, false],
    [7, true],
  ])('lists the block between two cliques of %d as empty, with the verdict %s', (size, structural) => {
    const graph = graphWhere(2 * size, (i, j) => i % 2 === j % 2);
    const { emptyBlocks } = testZeros(graph, partitionOf(range(2 * size).map((node) => node % 2)));
    expect(emptyBlocks).toMatchObject([{ from: 0, to: 1, expected: (size * (size - 1)) / 2, structural }]);
  });

  it('does not call a block that is empty because all blocks are faint', () => {
    const probabilities = range(10).map((a) => range(10).map((b) => (a === b ? 0.5 : 0.0003)));
    const truth = stochasticBlockModel({ n: 600, probabilities });
    const { emptyBlocks, structural } = testZeros(sampleGraph(truth), truth);
    expect(emptyBlocks.filter(({ expected }) => expected > 100).length).toBeGreaterThan(5);
    expect(structural.includes(1)).toBe(false);
  });

  it('gives chances of a link that a second network bears out, to within a quarter under the true labels', () => {
    const truth = scaleToDegree(paperModel({ n: 1500, k: 5, sigma: 0.8, omega: 0.3 }), 20);
    const { node, community, linkChance } = testZeros(sampleGraph(truth, { seed: 1 }), truth);
    const again = countLinks(sampleGraph(truth, { seed: 2 }).adjacency, truth);
    for (const [low, high] of [
      [0, 0.3],
      [0.3, 1],
    ]) {
      const band = range(node.length).filter((at) => linkChance[at] >= low && linkChance[at] < high);
      const seen = band.filter((at) => again[node[at] * 5 + community[at]] > 0).length;
      const ratio = seen / band.reduce((sum, at) => sum + linkChance[at], 0);
      expect(ratio).toBeGreaterThan(0.75);
      expect(ratio).toBeLessThan(1.25);
    }
  });

  it('refuses a rate outside 0 to 1', () => {
    expect(() =>
      testZeros(
        graphWhere(1, () => true),
        partitionOf([0]),
        { fdr: 5 },
      ),
    ).toThrow('from 0 to 1, got 5');
  });
});
