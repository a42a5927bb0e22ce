import { createRandom, shuffle } from '@spabm/linalg';
import { clusteringError, estimationError } from '@spabm/metrics';
import { chungLuModel, erdosRenyiModel, paperModel, sampleGraph, stochasticBlockModel } from '@spabm/simulate';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

import { checkClusterer } from '../src/conformance.js';
import {
  builtInNames,
  findCommunities,
  fit,
  graphFromEdges,
  oscClusterer,
  paperClusterer,
  rscClusterer,
} from '../src/index.js';
import type { FitOptions, FitResult, Graph } from '../src/index.js';

const truth = paperModel({ n: 240, k: 3, sigma: 0.7, omega: 0.6, seed: 4 });
const graph = sampleGraph(truth, { seed: 4 });
const errorOf = async (options: FitOptions) =>
  clusteringError(truth.labels, (await findCommunities(graph, options)).labels);

const upTo = (count: number) => [...Array(count).keys()];
const build = (n: number, linked: (i: number, j: number) => boolean) =>
  graphFromEdges(
    upTo(n).flatMap((i) => upTo(i).flatMap((j) => (linked(i, j) ? [[i, j] as const] : []))),
    upTo(n),
  );

function edgesOf({ ids, adjacency: { offsets, indices } }: Graph) {
  return ids.flatMap((id, i) => [...indices.subarray(offsets[i], offsets[i + 1])].map((j) => [id, ids[j]] as const));
}

function expectSound(result: FitResult, nodes: number) {
  expect(result.labels).toHaveLength(nodes);
  expect(new Set(result.labels).size).toBe(result.k);
  expect(result.confidence.every((value) => value >= 0 && value <= 1)).toBe(true);
  const { misfit, triangles, evidence, sentences } = result.check;
  const curve = result.selection?.curve.map(({ score }) => score) ?? [];
  expect(
    [misfit, triangles, ...Object.values(evidence), ...curve, ...result.model.popularity].every(Number.isFinite),
  ).toBe(true);
  expect(sentences.join()).not.toMatch(/NaN|Infinity/);
}

describe('fit', () => {
  it("beats the paper's method on the paper's model, in labels and in probabilities", async () => {
    const [auto, paper] = [await fit(graph, { k: 3 }), await fit(graph, { k: 3, method: 'paper' })];
    expect(clusteringError(truth.labels, auto.labels)).toBeLessThan(clusteringError(truth.labels, paper.labels) / 2);
    expect(estimationError(truth, auto.model)).toBeLessThan(0.8 * estimationError(truth, paper.model));
    expect(auto.check).toMatchObject({ fits: true, best: 'pabm' });
    expect([auto.model.estimator, paper.model.estimator]).toEqual(['shrunk', 'rank-one']);
    expect([...auto.blocks.sizes]).toEqual([...auto.blocks.sizes].sort((a, b) => b - a));
  });

  it('gives the same result whatever the order and direction of the edges', async () => {
    const shuffled = graphFromEdges(shuffle(edgesOf(graph), createRandom(1)), graph.ids.toReversed());
    const [a, b] = [await fit(graph, { k: 3, seed: 9 }), await fit(shuffled, { k: 3, seed: 9 })];
    expect([b.labels, b.confidence]).toEqual([a.labels, a.confidence]);
  });

  it.each([
    ...builtInNames.solvers.map((solver) => ({ solver })),
    ...builtInNames.partitioners.map((partitioner) => ({ partitioner })),
    ...builtInNames.refiners.map((refiner) => ({ refiner })),
    { scaling: 'shi-malik' as const },
    { method: 'osc' },
    { method: 'rsc' },
  ])('finds the communities with %o', async (options) => {
    expect(await errorOf({ k: 3, method: 'paper', ...options })).toBeLessThan(0.2);
  });

  it('finds the two sides of a bipartite network that the model does not fit', async () => {
    const random = createRandom(1);
    const sides = build(160, (i, j) => i % 2 !== j % 2 && random.uniform() < (Math.abs(i - j) < 30 ? 0.9 : 0.2));
    const { labels, check } = await fit(sides, { k: 2 });
    expect(check.fits).toBe(false);
    expect(
      clusteringError(
        upTo(160).map((node) => node % 2),
        labels,
      ),
    ).toBe(0);
  });

  it('cuts a network that the model does not fit, and spends no community on a fragment', async () => {
    const rings = build(306, (i, j) =>
      i < 300 ? (i % 2 === j % 2 && i - j < 13) || (i - j === 1 && i % 60 === 1) : j >= 300 && i % 3 === j % 3,
    );
    const { labels, notes, check } = await fit(rings, { k: 2 });
    expect(check.fits).toBe(false);
    expect(notes.join()).toMatch(/consensus/);
    expect(labels.filter((label) => label === 1).length).toBeGreaterThan(100);
  });

  it('trims the support when asked', async () => {
    const size = async (options: FitOptions) =>
      (await fit(graph, { k: 3, method: 'paper', ...options })).model.support.reduce((a, b) => a + b);
    expect(await size({ support: 'trimmed' })).toBeLessThan(await size({}));
  });

  it('reports progress, and stops when aborted', async () => {
    const controller = new AbortController();
    const onProgress = ({ stage }: { stage: string }) =>
      stage === 'eigenvectors' && controller.abort(new Error('enough'));
    await expect(fit(graph, { signal: controller.signal, onProgress })).rejects.toThrow('enough');
  });
});

describe('the choice of K', () => {
  it.each([{}, { k: { min: 2, max: 6 } }, { method: 'paper' }, { penalty: 'empirical', k: { min: 2, max: 5 } }])(
    'finds the true K with %o',
    async (options) => {
      const { k, selection } = await findCommunities(graph, options);
      expect([k, selection?.atEdge]).toEqual([3, false]);
    },
  );

  it.each(['auto', 'paper'])('leaves a wide range early under %s', async (method) => {
    const { k, selection } = await findCommunities(graph, {
      method,
      partitioner: 'lloyd',
      k: { min: 2, max: 100_000 },
    });
    expect(k).toBe(3);
    expect(selection!.curve.at(-1)!.k).toBeLessThan(25);
  });

  it('finds a dozen communities', async () => {
    const probabilities = upTo(12).map((a) => upTo(12).map((b) => (a === b ? 0.6 : 0.02)));
    expect((await findCommunities(sampleGraph(stochasticBlockModel({ n: 300, probabilities })))).k).toBe(12);
  });

  it('finds one community where there is no structure', async () => {
    for (const model of [erdosRenyiModel({ n: 200, degree: 8 }), chungLuModel({ n: 200, degree: 20, tail: 2.2 })]) {
      expect((await findCommunities(sampleGraph(model))).k).toBe(1);
    }
  });

  it('warns when the best K is at the edge, and solves the weights once', async () => {
    let calls = 0;
    const { coordinateSolver } = await import('@spabm/elastic-net');
    const solver = {
      name: 'counting',
      solve: ((...args) => (calls++, coordinateSolver.solve(...args))) as typeof coordinateSolver.solve,
    };
    const { k, selection, warnings } = await findCommunities(graph, { method: 'paper', solver, k: { min: 3, max: 6 } });
    expect([k, calls, selection?.curve.map((point) => point.k)]).toEqual([3, 1, [3, 4, 5, 6]]);
    expect(warnings.join()).toMatch(/edge of the range/);
  });
});

describe('known labels', () => {
  const named = graph.ids.map((id, node) => [id, 'abc'[truth.labels[node]]] as const);
  const nameOf = ({ communityNames, labels }: FitResult, node: number) => communityNames![labels[node]];

  it('refines init, takes K from it and keeps its names', async () => {
    const result = await fit(graph, { init: named.map(([id, name], node) => [id, node % 5 ? name : 'a']) });
    expect(named.filter(([, name], node) => nameOf(result, node) !== name).length).toBeLessThan(8);
  });

  it('completes an init that covers few nodes, or too few communities', async () => {
    expect(await errorOf({ init: named.slice(0, 40) })).toBeLessThan(0.04);
    expect(await errorOf({ k: 3, init: named.filter(([, name]) => name !== 'c') })).toBeLessThan(0.04);
  });

  it('holds pinned labels, even a wrong one, with or without K', async () => {
    const pin = named.slice(0, 30).map(([id, name], node) => [id, node > 0 ? name : name === 'a' ? 'b' : 'a'] as const);
    for (const k of [3, undefined]) {
      const result = await fit(graph, { k, pin });
      expect(pin.map((_, node) => nameOf(result, node))).toEqual(pin.map(([, name]) => name));
      expect(result.confidence[0]).toBe(1);
      expect(clusteringError(truth.labels, result.labels)).toBeLessThan(0.04);
    }
  });
});

describe('awkward networks', () => {
  const awkward = {
    'a clique and an isolated node': build(9, (i) => i < 8),
    'more components than K': build(24, (i, j) => i % 6 === j % 6),
    'a star': build(30, (_, j) => j === 0),
    'a complete graph': build(12, () => true),
    'a complete bipartite graph': build(14, (i, j) => i % 2 !== j % 2),
    'no edges': build(7, () => false),
    'one edge': build(3, (i) => i === 1),
  };

  it.each(Object.entries(awkward))('fits %s by every method, for K = 1, 2, 3, n or chosen', async (_, network) => {
    const nodes = network.ids.length;
    for (const method of builtInNames.clusterers) {
      for (const k of [1, 2, 3, nodes, undefined]) {
        const result = await fit(network, { k, method });
        expectSound(result, nodes);
        expect(result.k).toBe(k ?? result.k);
      }
    }
  });

  it('marks a node with no edges as having no evidence', async () => {
    expect([...(await fit(awkward['a clique and an isolated node'], { k: 2 })).hasEvidence]).toEqual([
      1, 1, 1, 1, 1, 1, 1, 1, 0,
    ]);
  });

  it('fits any small graph, with any pins', async () => {
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 1, max: 25 }), fc.nat(), async (n, seed) => {
        const random = createRandom(seed);
        const [density, k] = [random.uniform() ** 2, 1 + random.integer(n)];
        const network = build(n, () => random.uniform() < density);
        const pin = seed % 2 ? upTo(Math.ceil(k / 2)).map((node) => [String(node), node] as const) : undefined;
        const result = await fit(network, { k, pin, seed });
        expectSound(result, n);
        expect(result.k).toBe(k);
      }),
      { numRuns: 50 },
    );
  });
});

describe('bad input', () => {
  it.each<[FitOptions, string | RegExp]>([
    [{ k: 241 }, 'k is 241, but the network has only 240 nodes'],
    [{ k: 2.5 }, 'k must be a whole number of at least 1, got 2.5'],
    [{ k: { min: 4, max: 2 } }, 'upper end of k'],
    [{ l1: NaN }, 'l1 must be a finite number'],
    [{ solver: 'simplex' }, /unknown solver "simplex": choose from coordinate/],
    [{ partitioner: {} as never }, 'an object with a partition() function'],
    [{ pin: [['nobody', 1]] }, 'pin names the node "nobody"'],
    [
      {
        init: [
          ['0', 'a'],
          ['0', 'b'],
        ],
      },
      'in both "a" and "b"',
    ],
    [
      {
        k: 1,
        init: [
          ['0', 'a'],
          ['1', 'b'],
        ],
      },
      'name 2 communities',
    ],
    [{ method: 'paper', init: [['0', 'a']] }, 'need the method auto'],
    [
      { k: 2, method: { name: 'lazy', prepare: async () => async () => new Int32Array(240) } },
      'lazy must return 240 labels',
    ],
  ])('refuses %o', async (options, message) => {
    await expect(fit(graph, options)).rejects.toThrow(message);
  });

  it("says at once when the paper's method would take hours", async () => {
    const large = sampleGraph(erdosRenyiModel({ n: 150_000, degree: 8 }));
    await expect(fit(large, { k: 2, method: 'paper' })).rejects.toThrow(/would take about .* use the method auto/);
  });
});

it.each([paperClusterer, oscClusterer, rscClusterer])('the clusterer $name conforms', async (clusterer) => {
  expect(await checkClusterer(clusterer)).toEqual([]);
});

it('the conformance check catches a clusterer that ignores the graph', async () => {
  const prepare =
    async ({ ids }: Graph) =>
    async (k: number) =>
      Int32Array.from(ids, (_, node) => Math.floor((node * k) / ids.length));
  expect(await checkClusterer({ name: 'stripes', prepare })).toEqual(['fails: finds two clear communities']);
});
