import { readFileSync } from 'node:fs';
import { dataPath, hasData } from '#test-data';
import type { Partition } from '@spabm/core';
import { graphFromEdges, type Graph } from '@spabm/graph';
import { createRandom, logGamma } from '@spabm/linalg';
import { clusteringError } from '@spabm/metrics';
import { degreeCorrectedModel, paperModel, sampleGraph, scaleToDegree } from '@spabm/simulate';
import { describe, expect, it, vi } from 'vitest';

import { BlockRates } from '../src/block-rates.js';
import { Chain } from '../src/chain.js';
import { checkRefiner } from '../src/conformance.js';
import { countBlocks } from '../src/counts.js';
import {
  exploreStarts,
  gibbsRefiner,
  labelConfidence,
  partitionEvidence,
  sampleLabels,
  settleLabels,
} from '../src/index.js';
import { degreeWeights, fitPrior, samplingPrior, type Prior } from '../src/prior.js';
import fc from 'fast-check';

const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
const upTo = (count: number) => [...Array(count).keys()];

/** The log evidence, term by term as the formula is written, with no state and no shortcuts. */
function directEvidence({ adjacency, edges }: Graph, { k, labels }: Partition, { weights, within, between }: Prior) {
  const members = upTo(k).map((c) => upTo(labels.length).filter((i) => labels[i] === c));
  const links = (i: number, l: number) =>
    adjacency.indices.subarray(adjacency.offsets[i], adjacency.offsets[i + 1]).filter((j) => labels[j] === l).length;
  const mean = (2 * edges) / (k * (k + 1));
  let total = sum(members.map(({ length }) => logGamma(length + 1))) + logGamma(k + 1) + logGamma(k);
  for (const a of upTo(k)) {
    for (const b of upTo(k)) {
      const alpha = a === b ? within : between;
      const ends = sum(members[a].map((i) => links(i, b)));
      const weight = alpha * sum(members[a].map((i) => weights[i]));
      const m = a === b ? ends / 2 : ends;
      if (a <= b)
        total += logGamma(m + 1) + m * Math.log(mean) - (m + 1) * Math.log(1 + mean) + (a === b ? m * Math.LN2 : 0);
      if (ends > 0) total += logGamma(weight) - logGamma(weight + ends);
      total += sum(members[a].map((i) => logGamma(alpha * weights[i] + links(i, b)) - logGamma(alpha * weights[i])));
    }
  }
  return total - logGamma(labels.length + k);
}

function randomCase(seed: number) {
  const random = createRandom(seed);
  const [n, k, density] = [8 + random.integer(60), 2 + random.integer(5), random.uniform()];
  const pairs = upTo(n).flatMap((i) => upTo(i).map((j) => [i, j] as const));
  const graph = graphFromEdges([[0, 1], ...pairs.filter(() => random.uniform() < density)], upTo(n));
  return { random, graph, partition: { k, labels: Int32Array.from(upTo(n), () => random.integer(k)) } };
}

describe('the evidence', () => {
  it('is the formula, at concentrations that no nearby ones beat', () => {
    fc.assert(
      fc.property(fc.nat(), fc.constantFrom(0, 1), (seed, degreePower) => {
        const { graph, partition } = randomCase(seed);
        const prior = fitPrior(countBlocks(graph, partition), degreeWeights(graph, degreePower));
        const evidence = partitionEvidence(graph, partition, { degreePower });
        expect(evidence).toBeCloseTo(directEvidence(graph, partition, prior), 4);
        for (const factor of [0.7, 1.4]) {
          const nearby = { ...prior, between: Math.min(1e4, Math.max(0.01, prior.between * factor)) };
          expect(directEvidence(graph, partition, nearby)).toBeLessThan(evidence + 0.01);
        }
      }),
      { numRuns: 25 },
    );
  });

  it("gives a node's chances, after any moves, in proportion to the evidence of each choice", () => {
    fc.assert(
      fc.property(fc.nat(), fc.constantFrom(0, 1), (seed, power) => {
        const { random, graph, partition } = randomCase(seed);
        const { k } = partition;
        const concentration = () => 10 ** (6 * random.uniform() - 2);
        const prior = { weights: degreeWeights(graph, power), within: concentration(), between: concentration() };
        const chain = new Chain(countBlocks(graph, partition), prior);
        for (let move = 0; move < 20; move++) chain.move(random.integer(graph.ids.length), random.integer(k));
        const node = random.integer(graph.ids.length);
        const logs = upTo(k).map((c) => directEvidence(graph, { k, labels: chain.counts.labels.with(node, c) }, prior));
        const odds = logs.map((value) => Math.exp(value - Math.max(...logs)));
        chain.weigh(node);
        odds.forEach((value, c) => expect(Math.abs(chain.chances[c] - value / sum(odds))).toBeLessThan(0.01));
      }),
      { numRuns: 80 },
    );
  });
});

describe('the linear scores of a large network', () => {
  it.each([0, 1])('give the chances that the evidence does, at β = %d', (power) => {
    const model = scaleToDegree(paperModel({ n: 9000, k: 3, sigma: 0.8, omega: 0.8, seed: 1 }), 8);
    const graph = sampleGraph(model);
    const counts = countBlocks(graph, model);
    const prior = fitPrior(counts, degreeWeights(graph, power));
    const chain = new Chain(counts, prior);
    const linear = vi.spyOn(BlockRates.prototype, 'score');
    for (const node of upTo(6)) {
      const logs = upTo(3).map((c) => directEvidence(graph, { k: 3, labels: model.labels.with(node, c) }, prior));
      const odds = logs.map((value) => Math.exp(value - Math.max(...logs)));
      chain.weigh(node);
      odds.forEach((value, c) => expect(Math.abs(Math.log(chain.chances[c] / (value / sum(odds))))).toBeLessThan(0.1));
    }
    expect(linear.mock.calls.length).toBeGreaterThan(3);
    linear.mockRestore();
  });
});

describe('the sampler', () => {
  const truth = paperModel({ n: 300, k: 4, sigma: 0.7, omega: 0.8, seed: 1 });
  const graph = sampleGraph(truth, { seed: 1 });
  const spoilt = { k: 4, labels: truth.labels.map((label, node) => (node % 3 === 0 ? node % 4 : label)) };

  it('conforms, unlike a refiner that does nothing', async () => {
    expect(await checkRefiner(gibbsRefiner)).toEqual([]);
    const idle = { name: 'idle', refine: async (_: Graph, start: Partition) => ({ ...start, converged: true }) };
    expect(await checkRefiner(idle)).toEqual(['fails: puts misplaced nodes right']);
  });

  it('mends a start with a quarter of its labels wrong', async () => {
    const { labels, converged } = await gibbsRefiner.refine(graph, spoilt);
    expect(converged).toBe(true);
    expect(clusteringError(truth.labels, labels)).toBeLessThan(0.02);
  });

  it('has the marginals that enumeration gives', async () => {
    const free = [0, 1, 2, 3, 4, 5];
    const cliques = upTo(40).flatMap((i) =>
      upTo(i)
        .filter((j) => j > 5 && i % 2 === j % 2)
        .map((j) => [i, j] as const),
    );
    const small = graphFromEdges([
      ...cliques,
      [0, 1],
      [1, 2],
      [2, 3],
      [3, 4],
      [0, 6],
      [4, 7],
      [5, 8],
      [5, 9],
      [10, 11],
    ]);
    const start = { k: 2, labels: Int32Array.from(upTo(40), (node) => node % 2) };
    const fixed = Uint8Array.from(upTo(40), (node) => Number(node > 5));
    const { labels, confidence } = await sampleLabels(small, start, { fixed, sweeps: 20000 });
    const prior = samplingPrior(countBlocks(small, { k: 2, labels }), degreeWeights(small, 1));
    const states = upTo(64).map((bits) => start.labels.map((label, node) => (node > 5 ? label : (bits >> node) & 1)));
    const odds = states.map((state) => Math.exp(directEvidence(small, { k: 2, labels: state }, prior) + 400));
    for (const node of free) {
      const exact = sum(odds.filter((_, at) => states[at][node] === labels[node])) / sum(odds);
      expect(Math.abs(confidence[node] - exact)).toBeLessThan(0.08);
    }
  });

  it('takes popularities as independent or as following degree, as the network has them', async () => {
    const probabilities = [
      [0.2, 0.05],
      [0.05, 0.2],
    ];
    const corrected = degreeCorrectedModel({ n: 400, probabilities, seed: 2 });
    for (const [model, degreePower] of [
      [truth, 0],
      [corrected, 1],
    ] as const) {
      const network = sampleGraph(model, { seed: 1 });
      const settled = await settleLabels(network, (await exploreStarts(network, [model]))[0]);
      expect(settled.evidence).toBe(partitionEvidence(network, settled, { degreePower }));
    }
  });

  it.skipIf(!hasData())('does not gather the hubs of the karate club into a community', async () => {
    const read = (name: string) =>
      readFileSync(dataPath('networks', 'karate', name), 'utf8')
        .trim()
        .split('\n')
        .map((line) => line.split('\t') as [string, string]);
    const club = graphFromEdges(read('edges.tsv'));
    const factions = new Map(read('labels.tsv'));
    const start = {
      k: 2,
      labels: Int32Array.from(club.ids, (id) => Number(factions.get(id) === factions.get(club.ids[0]))),
    };
    for (const seed of upTo(10)) {
      expect(clusteringError(start.labels, (await gibbsRefiner.refine(club, start, { seed })).labels)).toBeLessThan(
        0.1,
      );
    }
  });

  it('doubts the labels that are wrong', () => {
    const confidence = labelConfidence(graph, {
      k: 4,
      labels: truth.labels.map((label, node) => (node < 9 ? 3 - label : label)),
    });
    expect(sum([...confidence.subarray(0, 9)]) / 9).toBeLessThan(0.1);
    expect(sum([...confidence.subarray(9)]) / 291).toBeGreaterThan(0.95);
  });

  it('names a label that is out of range', async () => {
    await expect(sampleLabels(graph, { ...spoilt, k: 3 })).rejects.toThrow(
      /label of node "\d+" must be .* 0 to 2, got 3/,
    );
  });
});
