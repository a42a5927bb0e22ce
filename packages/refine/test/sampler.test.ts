import { readFileSync } from 'node:fs';
import { dataPath, hasData } from '#test-data';
import { otherThreads } from '#test-threads';
import type { Partition } from '@spabm/core';
import { graphFromEdges, type Graph } from '@spabm/graph';
import { clusteringError, matchCommunities } from '@spabm/metrics';
import { degreeCorrectedModel, paperModel, sampleGraph, scaleToDegree, stochasticBlockModel } from '@spabm/simulate';
import { describe, expect, it } from 'vitest';

import { checkRefiner } from '../src/conformance.js';
import { samplingPrior } from '../src/evidence/prior.js';
import {
  exploreStarts,
  gibbsRefiner,
  labelConfidence,
  partitionEvidence,
  sampleLabels,
  settleLabels,
} from '../src/index.js';
import { countBlocks } from '../src/network/counts.js';
import { networkOf } from '../src/network/weights.js';
import { matchLabels } from '../src/sampler/labels.js';
import { directEvidence, normalize, planted, spoil, sum, upTo } from './oracle.js';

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
    const { labels, confidence } = await sampleLabels(small, start, { fixed, sweeps: 4000 });
    const prior = samplingPrior(countBlocks(networkOf(small), { k: 2, labels }), 1);
    const states = upTo(64).map((bits) => start.labels.map((label, node) => (node > 5 ? label : (bits >> node) & 1)));
    const odds = normalize(
      states.map((state) => directEvidence(networkOf(small), { k: 2, labels: state }, prior, true)),
    );
    for (const node of free) {
      const exact = sum(odds.filter((_, at) => states[at][node] === labels[node]));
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

  it('tries independent popularities although explored labels favour degree, if many of them are in doubt', async () => {
    const base = paperModel({ n: 400, k: 3, sigma: 0.9, omega: 0.6, seed: 3 });
    const popularity = base.popularity.map((value, at) => value * ((Math.floor(at / 3) + 1) / 400) ** 0.7);
    const network = sampleGraph({ ...base, popularity });
    const [explored] = await exploreStarts(network, [spoil(base, 0.3)]);
    const settled = await settleLabels(network, explored);
    expect(settled.evidence).toBe(partitionEvidence(network, settled, { degreePower: 0 }));
    expect(clusteringError(base.labels, settled.labels)).toBeLessThan(
      0.8 * clusteringError(base.labels, explored.labels),
    );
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

describe('on tiny and regular networks', () => {
  const cliques = (k: number, size: number) =>
    upTo(k * size).flatMap((i) => upTo(i % size).map((back): [number, number] => [i, i - back - 1]));
  const stars = (k: number, size: number) => upTo(k * size).map((i): [number, number] => [i, i - (i % size)]);
  const ring = (k: number, size: number, shift: number) =>
    upTo(k).map((c): [number, number] => [c * size, ((c + 1) % k) * size + shift]);

  it.each([
    ['two triangles', 2, 3, cliques(2, 3)],
    ['a ring of three 4-cliques', 3, 4, [...cliques(3, 4), ...ring(3, 4, 1)]],
    ['a ring of twelve triangles', 12, 3, [...cliques(12, 3), ...ring(12, 3, 1)]],
    ['two hubs with leaves', 2, 13, [...stars(2, 13), ...ring(2, 13, 0)]],
    ['five hubs with leaves', 5, 13, [...stars(5, 13), ...ring(5, 13, 0)]],
  ])('keeps the communities of %s, and their names', async (_, k, size, edges) => {
    const start = { k, labels: Int32Array.from(upTo(k * size), (node) => Math.floor(node / size)) };
    for (const seed of upTo(3)) {
      expect((await gibbsRefiner.refine(graphFromEdges(edges), start, { seed })).labels).toEqual(start.labels);
    }
  });

  it('finds two triangles from a wrong start, and is fairly sure although the chain swaps them', async () => {
    const start = { k: 2, labels: Int32Array.of(0, 0, 0, 0, 0, 1) };
    const { labels, confidence } = await sampleLabels(graphFromEdges(cliques(2, 3)), start, { sweeps: 2000 });
    expect(clusteringError(labels, Int32Array.of(0, 0, 0, 1, 1, 1))).toBe(0);
    expect(Math.min(...confidence)).toBeGreaterThan(0.75);
  });

  it('matches swapped communities to their names', () => {
    const counts = countBlocks(networkOf(graphFromEdges(cliques(3, 3))), {
      k: 3,
      labels: Int32Array.of(1, 1, 2, 2, 2, 2, 0, 0, 0),
    });
    expect([...matchLabels(counts, Int32Array.of(0, 0, 0, 1, 1, 1, 2, 2, 2))]).toEqual([2, 0, 1]);
  });

  it('drains no community of a small, weakly divided network', async () => {
    for (const seed of upTo(8)) {
      const model = scaleToDegree(stochasticBlockModel({ n: 60, probabilities: planted(2, 1, 0.25), seed }), 6);
      const { labels } = await gibbsRefiner.refine(sampleGraph(model, { seed }), model, { seed });
      expect(Math.abs(sum([...labels]) - 30)).toBeLessThan(20);
    }
  });
});

it('mends the labels of 60 communities, of which it weighs a few for each node', async () => {
  const model = scaleToDegree(stochasticBlockModel({ n: 1500, probabilities: planted(60, 1, 0.01) }), 14);
  const { labels } = await gibbsRefiner.refine(sampleGraph(model), spoil(model, 0.2));
  expect(clusteringError(model.labels, labels)).toBeLessThan(0.01);
});

describe('on a network large enough to be redrawn in phases', () => {
  const model = scaleToDegree(paperModel({ n: 12_000, k: 3, sigma: 0.6, omega: 0.5 }), 10);
  const graph = sampleGraph(model);
  const start = spoil(model, 0.2);

  it('gives the same result on threads, which get copies and take the items in any order', async () => {
    const executor = otherThreads();
    expect(await exploreStarts(graph, [start], { executor })).toEqual(await exploreStarts(graph, [start]));
  });

  it('has calibrated confidences', async () => {
    const { labels, confidence } = await settleLabels(graph, start);
    const names = matchCommunities(model.labels, labels);
    for (const [low, high] of [
      [0, 0.7],
      [0.7, 0.95],
      [0.95, 1],
    ]) {
      const band = upTo(12_000).filter((node) => confidence[node] > low && confidence[node] <= high);
      const surplus = sum(
        band.map((node) => confidence[node] - Number(names.get(labels[node]) === model.labels[node])),
      );
      expect(Math.abs(surplus / band.length)).toBeLessThan(high === 1 ? 0.005 : 0.05);
    }
  });
});
