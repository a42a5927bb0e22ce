import { readFileSync } from 'node:fs';
import { findEntry, linksFromPairs, type Graph } from '@spabm/graph';
import { createRandom } from '@spabm/linalg';
import { separablePenalty } from '@spabm/penalties';
import { directedModel, paperModel, sampleGraph, scaleToDegree, twoModeModel } from '@spabm/simulate';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

import {
  estimateModel,
  hasLink,
  likeliestLinks,
  parseModel,
  penalizedObjective,
  rankOneEstimator,
  serializeModel,
  shrunkEstimator,
  summarizeBlocks,
  testZeros,
  trimSupport,
  type Estimator,
} from '../src/index.js';
import { partitionOf, range } from './graphs.js';

/** `weightOf` gives 0 for no link. Without direction it is asked about i < j only. */
function network(n: number, weightOf: (i: number, j: number) => number, kind = {}): Graph {
  const { directed, weighted = true, modes } = kind as { directed?: boolean; weighted?: boolean; modes?: Uint8Array };
  const links = range(n)
    .flatMap((i) => range(n).map((j) => [i, j]))
    .filter(([i, j]) => (directed ? i !== j : i < j) && (!modes || modes[i] !== modes[j]))
    .map(([i, j]) => [i, j, weightOf(i, j)])
    .filter((link) => link[2] > 0);
  const weights = weighted ? Float64Array.from(links, (link) => link[2]) : undefined;
  const ends = Int32Array.from(links.flatMap(([i, j]) => [i, j]));
  return { ids: range(n).map(String), ...linksFromPairs(n, ends, { weights, directed }), ...(modes && { modes }) };
}

const anyKind = fc
  .record({
    n: fc.integer({ min: 1, max: 12 }),
    density: fc.constantFrom(0, 0.15, 0.5, 1),
    directed: fc.boolean(),
    weighted: fc.boolean(),
    twoMode: fc.boolean(),
    seed: fc.nat(),
  })
  .map(({ n, density, twoMode, seed, ...kind }) => {
    const random = createRandom(seed);
    const k = 1 + random.integer(Math.min(n, 3));
    const modes = twoMode ? Uint8Array.from(range(n), () => random.integer(2)) : undefined;
    const weightOf = () => (random.uniform() < density ? Math.exp(2 * random.normal()) : 0);
    const labels = range(n).map(() => random.integer(k));
    return { graph: network(n, weightOf, { ...kind, modes }), partition: partitionOf(labels, k) };
  });

const linked = (graph: Graph, i: number, j: number) => findEntry(graph.arcs ?? graph.adjacency, i, j) >= 0;

/** Every pair that could be linked, once: from the row if there are modes and no direction. */
function possiblePairs({ ids, arcs, modes }: Graph) {
  const pairs = range(ids.length).flatMap((i) => range(ids.length).map((j) => [i, j]));
  return pairs.filter(([i, j]) =>
    modes ? (arcs ? modes[i] !== modes[j] : modes[i] < modes[j]) : arcs ? i !== j : i < j,
  );
}

/** Knows nothing of modes or direction. */
const plugIn: Estimator = {
  name: 'plug-in',
  estimate(graph, partition, options) {
    expect([graph.arcs, graph.modes]).toEqual([undefined, undefined]);
    return rankOneEstimator.estimate(graph, partition, options);
  },
};

describe('with weights, two modes and direction in any combination', () => {
  const holds = (check) =>
    fc.assert(
      fc.asyncProperty(anyKind, async (given) => void (await check(given))),
      { numRuns: 60 },
    );

  it('the zeros are the nodes with no link to or from another community that they could link with', () =>
    holds(({ graph, partition: { k, labels } }) => {
      const zeros = testZeros(graph, { k, labels });
      const wanted = range(labels.length).flatMap((i) =>
        range(graph.arcs ? 2 : 1).flatMap((receiving) =>
          range(k).flatMap((other) => {
            const peers = range(labels.length).filter(
              (j) => labels[j] === other && (!graph.modes || graph.modes[j] !== graph.modes[i]),
            );
            const exists = peers.length > 0 || !(graph.arcs || graph.modes);
            const isZero = !peers.some((j) => (receiving ? linked(graph, j, i) : linked(graph, i, j)));
            return other !== labels[i] && exists && isZero ? [[i, receiving, other]] : [];
          }),
        ),
      );
      expect(Array.from(zeros.node, (i, at) => [i, zeros.receiving?.[at] ?? 0, zeros.community[at]])).toEqual(wanted);
      expect(zeros.linkChance.every((chance) => chance >= 0 && chance <= 1)).toBe(true);
      expect(estimateModel(graph, { k, labels }).zeros).toEqual(zeros);
    }));

  it('the summary counts the links and the possible pairs of each block', () =>
    holds(({ graph, partition }) => {
      const { k, labels } = partition;
      const [edges, pairs] = [new Float64Array(k * k), new Float64Array(k * k)];
      for (const [i, j] of possiblePairs(graph)) {
        const mirror = graph.arcs || graph.modes ? [] : [labels[j] * k + labels[i]];
        for (const block of new Set([labels[i] * k + labels[j], ...mirror])) {
          edges[block] += Number(linked(graph, i, j));
          pairs[block]++;
        }
      }
      const summary = summarizeBlocks(graph, partition);
      expect([summary.edges, summary.density]).toEqual([edges, edges.map((count, at) => count && count / pairs[at])]);
      expect(summary.weight === undefined).toBe(graph.weights === undefined);
    }));

  it('the likeliest links are those that scoring every possible pair gives', () =>
    holds(({ graph, partition }) => {
      const { model } = estimateModel(graph, partition);
      for (const node of [undefined, 0]) {
        const links = likeliestLinks(model, { count: 6, node });
        const absent = possiblePairs(graph).filter(
          (pair) => !linked(graph, pair[0], pair[1]) && (node === undefined || pair.includes(node)),
        );
        const scores = absent.map(([i, j]) => model.probabilityAt(i, j)).filter((score) => score > 0);
        expect(links.map((link) => link.probability)).toEqual(scores.sort((a, b) => b - a).slice(0, 6));
        for (const { source, target, probability, expectedWeight = probability } of links) {
          expect([hasLink(model, source, target), model.probabilityOf(source, target)]).toEqual([false, probability]);
          expect(expectedWeight).toBe(model.expectedWeightOf(source, target));
        }
      }
    }));

  it('an estimator of plain networks serves, also on a trimmed support', () =>
    holds(({ graph, partition }) => {
      const penalty = separablePenalty();
      const support = trimSupport(graph, partition, penalty);
      const { model } = estimateModel(graph, partition, { estimator: plugIn, support });
      expect(model.popularity).toEqual(rankOneEstimator.estimate(graph, partition, { support }).popularity);
      expect([...model.support, ...(model.receiving?.support ?? [])]).toEqual([...support]);
      const objectives = [support, undefined].map((given) => penalizedObjective(graph, partition, penalty, given));
      expect(objectives[0].objective).toBeLessThanOrEqual(objectives[1].objective + 1e-6);
    }));

  it('a saved model comes back exact', () =>
    holds(async ({ graph, partition }) => {
      const { model } = estimateModel(graph, partition);
      const data = (value: object) => Object.entries(value).filter(([, field]) => typeof field !== 'function');
      expect(data((await parseModel(serializeModel(model))).model)).toEqual(data(model));
    }));
});

describe.each([shrunkEstimator, rankOneEstimator])('$name', (estimator) => {
  it('tells sending from receiving', () => {
    const graph = network(20, (i, j) => Number(i < 10 && j >= 10), { directed: true, weighted: false });
    const { model, zeros } = estimateModel(graph, partitionOf(range(20).map((i) => Number(i >= 10))), { estimator });
    expect(model.probabilityAt(0, 15)).toBeCloseTo(1, 6);
    expect(model.probabilityAt(15, 0)).toBeLessThan(0.01);
    expect(zeros.emptyBlocks).toMatchObject([{ from: 1, to: 0 }]);
  });

  it('gives two modes a block for each row and column community, and nothing within a mode', () => {
    // Rows 0 to 19 have two communities, and the columns three. Only rows of 0 reach the columns of 2.
    const labels = range(50).map((i) => (i < 20 ? i % 2 : i % 3));
    const modes = Uint8Array.from(range(50), (i) => Number(i >= 20));
    const graph = network(50, (i, j) => Number(labels[i] === labels[j] % 2), { modes, weighted: false });
    const { model, zeros } = estimateModel(graph, partitionOf(labels), { estimator });
    expect([model.probabilityAt(0, 20), model.probabilityAt(20, 0)]).toEqual([
      expect.closeTo(1, 6),
      expect.closeTo(1, 6),
    ]);
    expect([model.probabilityAt(0, 2), model.probabilityAt(1, 20)]).toEqual([0, 0]);
    expect(zeros.emptyBlocks.map(({ from, to }) => `${from}${to}`).sort()).toEqual(['01', '10', '12']);
  });
});

describe('expected weights', () => {
  const truth = scaleToDegree(paperModel({ n: 120, k: 3, sigma: 0.7, omega: 0.6, seed: 1 }), 25);
  const counts = sampleGraph(truth, { counts: 4, seed: 1 });
  const pairs = possiblePairs(counts);
  const expectedOf = (graph: Graph) => {
    const { model } = estimateModel(graph, truth);
    return pairs.map(([i, j]) => model.expectedWeightAt(i, j));
  };
  const withWeights = (change: (weight: number, i: number, j: number) => number) =>
    network(120, (i, j) =>
      linked(counts, i, j) ? change(counts.weights![findEntry(counts.adjacency, i, j)], i, j) : 0,
    );
  const distance = (a: number[], b: number[]) => Math.hypot(...a.map((value, at) => value - b[at])) / Math.hypot(...b);

  it('are near the means of Poisson counts, and nearer than the probability times the mean weight', () => {
    const { k, labels, popularity } = truth;
    const means = pairs.map(([i, j]) => 4 * popularity[i * k + labels[j]] * popularity[j * k + labels[i]]);
    const { model } = estimateModel(counts, truth);
    const flat = pairs.map(([i, j]) => model.probabilityAt(i, j) * model.weightUnit!);
    expect(distance(expectedOf(counts), means)).toBeLessThan(0.2);
    expect(distance(flat, means)).toBeGreaterThan(0.3);
  });

  it('recover blocks of rank one from a complete matrix', () => {
    const factor = (i: number, j: number) => 0.5 + ((i * (3 + truth.labels[j])) % 7) / 4;
    const weightOf = (i: number, j: number) => factor(i, j) * factor(j, i);
    expect(
      distance(
        expectedOf(network(120, weightOf)),
        pairs.map(([i, j]) => weightOf(i, j)),
      ),
    ).toBeLessThan(0.01);
  });

  it.each([1e-9, 1e12])('scale with the weights, and nothing else does, at a factor of %d', (factor) => {
    const [scaled, plain] = [withWeights((weight) => factor * weight), counts].map((graph) =>
      estimateModel(graph, truth),
    );
    expect([scaled.model.popularity, scaled.zeros]).toEqual([plain.model.popularity, plain.zeros]);
    expect(distance([...scaled.model.weightPopularity!], [...plain.model.weightPopularity!])).toBeLessThan(1e-9);
    expect(scaled.model.expectedWeightAt(0, 1) / factor).toBeCloseTo(plain.model.expectedWeightAt(0, 1), 9);
  });

  it('are the probabilities times the weight when all weights are equal', () => {
    const unweighted = expectedOf({ ...counts, weights: undefined });
    expect(expectedOf(withWeights(() => 4))).toEqual(unweighted.map((probability) => 4 * probability));
  });

  it('are not taken over by a few huge weights', () => {
    const huge = withWeights((weight, i, j) => ((i * 31 + j) % 500 === 0 ? 1e9 : weight));
    expect(huge.weights!.filter((weight) => weight === 1e9).length).toBeGreaterThan(3);
    expect(distance(expectedOf(huge), expectedOf(counts))).toBeLessThan(0.2);
  });
});

it.each([0, 2])(
  'the zeros hold their rate on counts with a dispersion of %d, in every kind of network',
  (dispersion) => {
    for (const shape of [(model) => model, twoModeModel, directedModel]) {
      let [wrong, called] = [0, 0];
      for (const seed of range(6)) {
        const model = shape(paperModel({ n: 400, k: 3, sigma: 0.6, omega: 0.8, seed }), { seed });
        const truth = scaleToDegree(model, [6, 12, 24][seed % 3]);
        const zeros = testZeros(sampleGraph(truth, { counts: 2, dispersion, seed }), truth);
        const calls = range(zeros.node.length).filter((at) => zeros.structural[at]);
        const table = (at: number) => (zeros.receiving?.[at] ? truth.receiving : truth).popularity;
        wrong +=
          calls.filter((at) => table(at)[zeros.node[at] * 3 + zeros.community[at]] > 0).length / (calls.length || 1);
        called += calls.length;
      }
      expect(wrong / 6).toBeLessThan(0.05);
      expect(called).toBeGreaterThan(1000);
    }
  },
);

describe('a saved model of version 2', () => {
  const fixture = readFileSync(new URL('fixtures/model-v2.json', import.meta.url), 'utf8').replaceAll('\r\n', '\n');

  it('opens, and saves again as the same text', async () => {
    const { model, extras } = await parseModel(fixture);
    expect([hasLink(model, 'ann', 'x'), hasLink(model, 'x', 'ann'), hasLink(model, 'y', 'ann')]).toEqual([
      true,
      false,
      true,
    ]);
    expect([
      model.probabilityOf('ann', 'x'),
      model.probabilityOf('x', 'ann'),
      model.probabilityOf('ann', 'bo'),
    ]).toEqual([0.5 * 0.75, 0, 0]);
    expect(model.expectedWeightOf('ann', 'x')).toBe(2.5 * 1.5 * 0.25);
    expect([...serializeModel(model, extras)].join('')).toBe(fixture);
  });

  it.each<[object, string]>([
    [{ directed: 'yes' }, 'directed must be true or false, got "yes"'],
    [{ receivingSupport: undefined }, 'the model has no field receivingSupport'],
    [{ weightUnit: 0 }, 'weightUnit must be a positive number, got 0'],
    [{ weights: [1] }, 'got 1 weights for 3 edges'],
    [{ receivingWeightPopularity: [1] }, 'receiving.weightPopularity must have 4 × 2 entries, got 1'],
    [{ modes: [0, 1] }, 'modes must have 4 entries, got 2'],
    [{ modes: [0, 0, 0, 1] }, 'edges joins "ann" and "x", of one mode'],
  ])('with %j is refused by name', async (change, message) => {
    await expect(parseModel(JSON.stringify({ ...JSON.parse(fixture), ...change }))).rejects.toThrow(message);
  });
});
