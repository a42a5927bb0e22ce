// Weights, two modes and direction.
import { graphFromEdges, type Graph } from '@spabm/graph';
import { createRandom } from '@spabm/linalg';
import { clusteringError } from '@spabm/metrics';
import {
  chungLuModel,
  directedModel,
  paperModel,
  sampleGraph,
  scaleToDegree,
  stochasticBlockModel,
  twoModeModel,
  type NetworkModel,
} from '@spabm/simulate';
import { describe, expect, it } from 'vitest';

import {
  assortativity,
  compareModels,
  exploreStarts,
  gibbsRefiner,
  labelConfidence,
  measureMisfit,
  partitionEvidence,
  sampleLabels,
  settleLabels,
  type Sample,
} from '../src/index.js';
import { planted, spoil, sum, upTo } from './oracle.js';

/** The graph with a weight for each edge, from its ends and its own random numbers. */
function weigh(graph: Graph, weight: (normal: number, i: number, j: number) => number): Graph {
  const { rows, offsets, indices } = graph.adjacency;
  const weights = new Float64Array(indices.length);
  for (const row of upTo(rows)) {
    for (let at = offsets[row]; at < offsets[row + 1]; at++) {
      const [i, j] = [Math.min(row, indices[at]), Math.max(row, indices[at])];
      weights[at] = weight(createRandom(i * rows + j).normal(), i, j);
    }
  }
  return { ...graph, weights };
}

const one = ({ ids }: Graph) => ({ k: 1, labels: new Int32Array(ids.length) });
const errorOn = async (graph: Graph, model: NetworkModel) =>
  clusteringError(model.labels, (await gibbsRefiner.refine(graph, spoil(model, 0.3))).labels);
const kinds: Record<string, (model: NetworkModel) => NetworkModel> = {
  'one-mode': (model) => model,
  'two-mode': twoModeModel,
  directed: directedModel,
  'directed two-mode': (model) => directedModel(twoModeModel(model)),
};

describe.each(Object.entries(kinds))('a %s network', (_, kind) => {
  describe.each([{ counts: 1 }, { counts: 3, dispersion: 2 }])('drawn with %o', (law) => {
    it('gets its labels, its K and a passed fit check', async () => {
      const model = kind(paperModel({ n: 240, k: 3, sigma: 0.7, omega: 0.6, seed: 1 }));
      const graph = sampleGraph(model, law);
      const split = { k: 4, labels: model.labels.map((label, node) => (label === 0 && node % 2 ? 3 : label)) };
      const merged = { k: 2, labels: model.labels.map((label) => label % 2) };
      const [found, ...others] = await exploreStarts(graph, [spoil(model, 0.3), split, merged]);
      expect(clusteringError(model.labels, (await settleLabels(graph, found)).labels)).toBeLessThan(0.06);
      for (const other of others) expect(found.evidence).toBeGreaterThan(other.evidence);
      expect((await measureMisfit(graph, found)).fits).toBe(true);
      expect((await measureMisfit(graph, merged)).fits).toBe(false);
    });

    it('has one community if it has no structure', async () => {
      const graph = sampleGraph(kind(chungLuModel({ n: 150, degree: 20 })), law);
      const [found] = await exploreStarts(graph, [spoil({ ...one(graph), k: 2 }, 1)]);
      expect(found.evidence).toBeLessThan(partitionEvidence(graph, one(graph)));
    });
  });
});

describe('weights', () => {
  const model = scaleToDegree(stochasticBlockModel({ n: 450, probabilities: planted(3, 1, 0.25) }), 12);
  const plain = sampleGraph(model);
  const telling = weigh(plain, (noise, i, j) => Math.exp(noise / 2) * (model.labels[i] === model.labels[j] ? 2.5 : 1));
  const everything = async (graph: Graph) => [
    await gibbsRefiner.refine(graph, model),
    await measureMisfit(graph, model),
    [partitionEvidence, compareModels, assortativity, labelConfidence].map((score) => score(graph, model)),
  ];

  it('change nothing if they are equal', async () => {
    expect(await everything(weigh(plain, () => 0.3))).toEqual(await everything(plain));
  });

  it.each([0.37e-200, 1e200])('can be multiplied by %d', async (factor) => {
    const scaled = { ...telling, weights: telling.weights!.map((weight) => weight * factor) };
    expect(await everything(scaled)).toEqual(await everything(telling));
  });

  it('help where they tell, even with a few huge ones', async () => {
    const unweighted = await errorOn(plain, model);
    expect(await errorOn(telling, model)).toBeLessThan(unweighted / 2);
    const spiked = weigh(plain, (noise, i, j) =>
      noise > 2.3 ? 1e9 : Math.exp(noise / 2) * (model.labels[i] === model.labels[j] ? 2.5 : 1),
    );
    expect(await errorOn(spiked, model)).toBeLessThan(unweighted / 2);
  });

  it('are ignored where they are noise', async () => {
    const noisy = weigh(plain, (noise) => Math.exp(2 * noise));
    expect((await sampleLabels(noisy, model)).labels).toEqual((await sampleLabels(plain, model)).labels);
    const gain = (graph: Graph) =>
      assortativity(graph, model).evidence - assortativity(graph, spoil(model, 1)).evidence;
    expect(gain(noisy) / gain(plain)).toBeGreaterThan(0.7);
  });

  it('are dropped where they tell less than they blur the structural zeros', async () => {
    const sparse = scaleToDegree(paperModel({ n: 3000, k: 10, sigma: 0.5, omega: 0.5 }), 20);
    const links = sampleGraph(sparse);
    const graph = weigh(
      links,
      (_, i, j) => (0.3 + (((i ^ j) * 7919) % 1000) / 1000) * (sparse.labels[i] === sparse.labels[j] ? 2 : 1),
    );
    const doubt = ({ confidence }: Sample) => sum([...confidence].map((value) => 1 - value));
    expect(doubt(await settleLabels(graph, sparse))).toBeLessThan(
      0.9 * doubt(await sampleLabels(graph, sparse, { degreePower: 0 })),
    );
  });

  it('divide a complete matrix of similarities that differ by half their noise', async () => {
    const groups = stochasticBlockModel({ n: 150, probabilities: planted(3, 1, 1) });
    const graph = weigh(
      sampleGraph(groups),
      (noise, i, j) => 5 + noise + (groups.labels[i] === groups.labels[j] ? 0.5 : 0),
    );
    expect(await errorOn(graph, groups)).toBeLessThan(0.05);
    expect(partitionEvidence(graph, groups)).toBeGreaterThan(partitionEvidence(graph, one(graph)));
    expect(Math.abs((await measureMisfit(graph, groups)).structure - 1)).toBeLessThan(0.15);
  });

  it('make no community of a few huge ones in a matrix that hardly varies', async () => {
    const groups = stochasticBlockModel({ n: 45, probabilities: planted(3, 1, 1) });
    const usual = (noise: number, i: number, j: number) =>
      1 + Math.abs(noise) / 4 + Number(groups.labels[i] === groups.labels[j]);
    const graph = weigh(sampleGraph(groups), (noise, i, j) => (i % 9 === 0 && j === i + 4 ? 1e9 : usual(noise, i, j)));
    const [found] = await exploreStarts(graph, [{ k: 4, labels: groups.labels.with(0, 3).with(4, 3) }]);
    expect(found.evidence).toBeLessThan(partitionEvidence(graph, groups));
  });

  it('make no community of hubs that share large counts', () => {
    const hubs = chungLuModel({ n: 300, degree: 20 });
    const graph = sampleGraph(hubs, { counts: 20 });
    const largest = [...hubs.popularity].sort((a, b) => b - a)[15];
    const apart = { k: 2, labels: Int32Array.from(hubs.popularity, (value) => Number(value > largest)) };
    expect(partitionEvidence(graph, apart)).toBeLessThan(partitionEvidence(graph, one(graph)));
  });
});

it('keeps a mode to the communities that it uses', async () => {
  const model = twoModeModel(paperModel({ n: 200, k: 4, sigma: 0.7, omega: 0.6 }), { columnK: 2 });
  const { labels } = await gibbsRefiner.refine(sampleGraph(model), model);
  const used = [0, 1].map((mode) => new Set(labels.filter((_, node) => model.modes![node] === mode)));
  expect(used).toEqual([new Set([0, 1, 2, 3]), new Set([0, 1])]);
});

it('tells roles by direction alone', async () => {
  const probabilities = [
    [0.2, 0.38, 0.02],
    [0.02, 0.2, 0.38],
    [0.38, 0.02, 0.2],
  ];
  const model = stochasticBlockModel({ n: 90, probabilities, directed: true });
  expect(await errorOn(sampleGraph(model), model)).toBe(0);
});

describe('modularity', () => {
  const edges = [
    [0, 1, 3],
    [0, 3, 1],
    [2, 3, 2],
    [2, 5, 2],
    [4, 5, 3],
    [4, 1, 2],
  ] as const;
  const partition = { k: 2, labels: Int32Array.of(0, 0, 1, 1, 0, 1) };
  const strength = (end: 0 | 1, c: number) =>
    sum(edges.filter((edge) => partition.labels[edge[end]] === c).map((edge) => edge[2]));
  const graph = graphFromEdges(edges);

  it('uses the weights', () => {
    const expected = sum([0, 1].map((c) => ((strength(0, c) + strength(1, c)) / 26) ** 2));
    expect(assortativity(graph, partition).modularity).toBeCloseTo(9 / 13 - expected, 3);
  });

  it('pairs rows with columns, and senders with receivers', () => {
    const expected = sum([0, 1].map((c) => (strength(0, c) * strength(1, c)) / 169));
    for (const sided of [
      { ...graph, modes: Uint8Array.of(0, 1, 0, 1, 0, 1) },
      graphFromEdges(edges, undefined, { directed: true }),
    ]) {
      expect(assortativity(sided, partition).modularity).toBeCloseTo(9 / 13 - expected, 3);
    }
  });
});
