// The default method on networks whose answer is plain, and on those that the model does not fit.
import { graphFromEdges, type Graph } from '@spabm/graph';
import { createRandom, shuffle, type Random } from '@spabm/linalg';
import { adjustedRandIndex } from '@spabm/metrics';
import { directedModel, sampleGraph, stochasticBlockModel, twoModeModel } from '@spabm/simulate';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

import { chooseLevel, otherLevels } from '../src/auto/levels.js';
import { findCommunities, fit, type Clusterer, type Communities, type FitOptions } from '../src/index.js';

type Edge = [string, string] | [string, string, number];

const upTo = (count: number) => [...Array(count).keys()];
/** The node `g:i` is in the group g. Groups whose names start with `small` are not scored. */
const groupOf = (id: string) => id.split(':')[0];
const pairsIn = (group: number | string, size: number, linked: (i: number, j: number) => boolean = () => true) =>
  upTo(size).flatMap((i) => upTo(i).flatMap((j): Edge[] => (linked(i, j) ? [[`${group}:${i}`, `${group}:${j}`]] : [])));
const ring = (groups: number, from: number, to: number) =>
  upTo(groups > 2 ? groups : 1).map((g): Edge => [`${g}:${from}`, `${(g + 1) % groups}:${to}`]);

function agreement({ ids, labels }: Pick<Communities, 'ids' | 'labels'>) {
  const scored = upTo(ids.length).filter((node) => !ids[node].startsWith('small'));
  const groups = [...new Set(ids.map(groupOf))];
  return adjustedRandIndex(
    scored.map((node) => groups.indexOf(groupOf(ids[node]))),
    scored.map((node) => labels[node]),
  );
}

/** Groups in which each node is linked to the `reach` next ones on a circle: full of triangles, as real groups are. */
function lattices(groups: number, size: number, reach: number, random: Random): Edge[] {
  const node = () => `${random.integer(groups)}:${random.integer(size)}`;
  return [
    ...upTo(groups).flatMap((g) => pairsIn(g, size, (i, j) => Math.min(i - j, size - i + j) <= reach)),
    ...upTo(groups).flatMap((g) => pairsIn(g, size, () => random.uniform() < 0.03)),
    ...upTo(groups * size).map((): Edge => [node(), node()]),
  ];
}
const unweighted = (edges: Edge[]) => graphFromEdges(edges, [], { weighted: false });

const RUNS = { numRuns: Number(process.env.SPABM_TEST_RUNS ?? 25) };
const [groups, seeds] = [fc.integer({ min: 2, max: 12 }), fc.nat()];

async function expectGroups(graph: Graph, k: number, seed: number, least = 1) {
  for (const options of [{ k, seed }, { seed }]) {
    expect(agreement(await findCommunities(graph, options)), JSON.stringify(options)).toBeGreaterThanOrEqual(least);
  }
}

describe('evident networks, with K given and chosen', () => {
  const cliques = fc.array(fc.oneof(fc.constant(3), fc.integer({ min: 3, max: 12 })), { minLength: 2, maxLength: 30 });

  it('finds disjoint and ringed cliques', () =>
    fc.assert(
      fc.asyncProperty(cliques, fc.constantFrom('disjoint', 0, 1), seeds, async (sizes, joint, seed) => {
        const bridges = joint === 'disjoint' ? [] : ring(sizes.length, 0, joint);
        await expectGroups(
          unweighted([...sizes.flatMap((size, g) => pairsIn(g, size)), ...bridges]),
          sizes.length,
          seed,
        );
      }),
      RUNS,
    ));

  it('finds hubs with their leaves', () =>
    fc.assert(
      fc.asyncProperty(fc.array(fc.integer({ min: 2, max: 15 }), { minLength: 2 }), seeds, async (leaves, seed) => {
        const stars = leaves.flatMap((count, g) => pairsIn(g, count + 1, (_, j) => j === 0));
        await expectGroups(unweighted([...stars, ...ring(leaves.length, 0, 0)]), leaves.length, seed);
      }),
      RUNS,
    ));

  it('finds planted modules beside small components, and splits none of those', () =>
    fc.assert(
      fc.asyncProperty(
        groups,
        fc.integer({ min: 8, max: 25 }),
        fc.array(fc.integer({ min: 2, max: 5 })),
        seeds,
        async (k, size, small, seed) => {
          const random = createRandom(seed);
          const graph = unweighted([
            ...upTo(k).flatMap((g) =>
              pairsIn(g, size, (i, j) => i - j === 1 || i - j === size - 1 || random.uniform() < 5 / size),
            ),
            ...ring(k, 0, 1),
            ...small.flatMap((nodes, g) => pairsIn(`small${g}`, nodes, (i, j) => g % 2 === 0 || i - j === 1)),
          ]);
          for (const options of [{ k, seed }, { seed }]) {
            const found = await findCommunities(graph, options);
            expect(agreement(found), JSON.stringify(options)).toBeGreaterThan(0.9);
            const places = found.ids.flatMap((id, node) =>
              id.startsWith('small') ? [`${groupOf(id)} ${found.labels[node]}`] : [],
            );
            expect(new Set(places).size).toBe(small.length);
          }
        },
      ),
      RUNS,
    ));

  it('says how small components were placed, and gives them a community that the large one cannot use', async () => {
    const random = createRandom(1);
    const modules = upTo(2).flatMap((g) => pairsIn(g, 30, () => random.uniform() < 0.4));
    const graph = unweighted([...modules, ...ring(2, 0, 1), ...pairsIn(2, 3)]);
    const [two, three, chosen] = await Promise.all([2, 3, undefined].map((k) => findCommunities(graph, { k })));
    expect(two.notes.join()).toMatch(/1 small component of 3 nodes joined the community with most of the weakly/);
    expect([agreement(three), agreement(chosen)]).toEqual([1, 1]);
    expect(chosen.notes.join()).toMatch(/has a separate community/);
  });
});

describe('a network that the model does not fit', () => {
  const graph = unweighted(lattices(4, 60, 5, createRandom(1)));
  const truth = graph.ids.map((id) => [id, groupOf(id)] as const);

  it('is cut into its groups, with confidence as stability', async () => {
    const result = await fit(graph, { k: 4 });
    expect(agreement(result)).toBe(1);
    expect(result).toMatchObject({ confidenceMeaning: 'stability', check: { fits: false }, levels: undefined });
  });

  it('gets clearly different levels, with the chosen one among them', async () => {
    const { k, labels, levels, ids } = await findCommunities(graph);
    expect(levels).toContainEqual({ k, labels });
    expect(levels!.length).toBeGreaterThan(2);
    levels!.slice(1).forEach((level, at) => expect(level.k / levels![at].k).toBeGreaterThanOrEqual(1.3));
    expect(Math.max(...levels!.map((level) => agreement({ ids, ...level })))).toBe(1);
  });

  it('keeps good labels from init, even where a cut would differ', async () => {
    const init = truth.map(([id, group]) => [id, id === '0:7' ? '1' : group] as const);
    const { labels, communityNames } = await fit(graph, { init });
    expect([...labels].map((label) => communityNames![label])).toEqual(init.map(([, name]) => name));
  });

  it('leaves labels from init that say nothing, with a warning', async () => {
    const names = shuffle(
      truth.map(([, group]) => group),
      createRandom(1),
    );
    const result = await findCommunities(graph, { init: graph.ids.map((id, node) => [id, names[node]] as const) });
    expect(result.warnings.join()).toMatch(/only lend their names/);
    expect(agreement(result)).toBeGreaterThan(0.9);
  });

  it('follows a few pins', async () => {
    const result = await findCommunities(graph, { k: 4, pin: truth.filter(([id]) => id.endsWith(':3')) });
    expect([...result.labels].map((label) => result.communityNames![label])).toEqual(truth.map(([, name]) => name));
  });
});

it('chooses K among those that the pins leave possible', async () => {
  const graph = unweighted([...pairsIn(0, 5), ...pairsIn(1, 5), ...ring(2, 0, 0)]);
  const found = await findCommunities(graph, { pin: graph.ids.slice(0, 9).map((id) => [id, groupOf(id)] as const) });
  expect([found.k, agreement(found)]).toEqual([2, 1]);
});

it('uses small components for the communities that pins leave no other node for', async () => {
  const graph = graphFromEdges(pairsIn(0, 5), ['small:0', 'small:1']);
  const { labels } = await findCommunities(graph, { k: 3, pin: upTo(5).map((i) => [`0:${i}`, 'all'] as const) });
  expect([...labels]).toEqual([0, 0, 0, 0, 0, 1, 2]);
});

describe('the choice among levels', () => {
  const curveOf = (score: (k: number) => number) => upTo(96).map((at) => ({ k: at + 1, score: score(at + 1) }));
  const bending = (power: number) => curveOf((k) => (k <= 8 ? k - 1 : 7 * (k / 8) ** power));

  it('stops where the evidence grows more slowly than the cube root of K', () => {
    expect([chooseLevel(bending(0.32), 64), chooseLevel(bending(0.35), 64)]).toEqual([8, 64]);
  });

  it('takes a peak from which the evidence falls by a tenth', () => {
    const falling = (share: number) => curveOf((k) => Math.log(Math.min(k, 40)) * (k > 40 ? share : 1));
    expect([chooseLevel(falling(0.89), 64), chooseLevel(falling(0.91), 64)]).toEqual([40, 20]);
  });

  it('gives a near tie among few communities to the finer K', () => {
    const second = (score: number) => curveOf((k) => [0, 100, 90, score, 90, 92][k - 1] ?? 50);
    expect([chooseLevel(second(96)), chooseLevel(second(94))]).toEqual([4, 2]);
  });

  it('offers nothing that is no better than one community', () => {
    expect(
      otherLevels(
        curveOf((k) => 1 - k),
        1,
      ),
    ).toEqual([]);
  });
});

describe('weights, two modes and direction', () => {
  const random = createRandom(3);
  const complete = upTo(45).flatMap((i) =>
    upTo(i).map((j): [string, string, number] => [
      `${i % 3}:${i}`,
      `${j % 3}:${j}`,
      (i % 3 === j % 3 ? 2 : 1) + random.uniform(),
    ]),
  );
  const outcome = async (edges: Edge[], options: FitOptions = {}) => {
    const { k, labels, confidence } = await fit(graphFromEdges(edges), options);
    return { k, labels, confidence: confidence.map((value) => Math.round(1000 * value)) };
  };

  it('finds the groups of a complete matrix in any unit, and despite a few huge weights', async () => {
    const graph = graphFromEdges(complete);
    await expectGroups(graph, 3, 0);
    expect(await outcome(complete.map(([a, b, weight]) => [a, b, weight * 7e9]))).toEqual(await outcome(complete));
    const spiked = graphFromEdges(complete.map(([a, b, weight], at) => [a, b, at % 200 === 0 ? 1e9 : weight]));
    expect(agreement(await findCommunities(spiked, { k: 3 }))).toBeGreaterThan(0.9);
    expect((await findCommunities(spiked)).k).toBe(3);
  });

  it('gives the unweighted result for equal weights', async () => {
    const edges = [...new Map(lattices(3, 40, 4, random).map((edge) => [edge.toSorted().join(), edge])).values()];
    expect(await outcome(edges.map(([a, b]) => [a, b, 2.5]))).toEqual(await outcome(edges));
  });

  it("keeps the paper's method binary, and says so", async () => {
    const { notes, model } = await fit(graphFromEdges(complete), { k: 3, method: 'paper' });
    expect(notes.join()).toMatch(/does not use weights/);
    expect(model.graph.weights).toBeUndefined();
  });

  const blocks = stochasticBlockModel({
    n: 240,
    probabilities: upTo(3).map((a) => upTo(3).map((b) => (a === b ? 0.4 : 0.05))),
  });

  it('gives each mode K communities, numbered alike, or the columns their own K', async () => {
    const model = twoModeModel(blocks);
    const graph = sampleGraph(model);
    expect(adjustedRandIndex(model.labels, (await findCommunities(graph)).labels)).toBe(1);
    for (const [k, columnK] of [
      [3, 2],
      [2, 3],
      [1, 3],
    ]) {
      const { labels } = await fit(graph, { k, columnK });
      expect([0, 1].map((mode) => new Set(labels.filter((_, node) => graph.modes![node] === mode)).size)).toEqual([
        k,
        columnK,
      ]);
    }
  });

  it('takes no heed of arcs that all lead from the rows to the columns', async () => {
    const edges = upTo(12).flatMap((i) =>
      upTo(10).flatMap((j): Edge[] => ((i + j) % 2 === 0 || i * j === 6 ? [[`${i % 2}:r${i}`, `${j % 2}:c${j}`]] : [])),
    );
    const [plain, directed] = await Promise.all(
      [false, true].map((directed) => fit(graphFromEdges(edges, [], { twoMode: true, directed }))),
    );
    expect([agreement(directed), directed.confidence]).toEqual([1, plain.confidence]);
  });

  it('finds directed communities, even a cycle of them that looks uniform without direction', async () => {
    const probabilities = upTo(3).map((a) => upTo(3).map((b) => [0.15, 0.28, 0.02][(b - a + 3) % 3]));
    for (const model of [directedModel(blocks), stochasticBlockModel({ n: 240, probabilities, directed: true })]) {
      expect(adjustedRandIndex(model.labels, (await findCommunities(sampleGraph(model))).labels)).toBeGreaterThan(0.95);
    }
  });
});

describe('a plug-in that chooses K and takes known labels', () => {
  const graph = unweighted([...pairsIn(0, 4), ...pairsIn(1, 4)]);
  const plugIn = (labels: number[]): Clusterer => ({
    name: 'mine',
    uses: ['known labels'],
    prepare: () => Promise.reject(new Error('not called')),
    cluster: async (_, { known }) => ({ k: 2, labels: Int32Array.from(labels), notes: [`${known?.names}`] }),
  });
  const pin = [['0:0', 'a'] as const];

  it('is given the labels, and its K stands', async () => {
    const found = await findCommunities(graph, { method: plugIn([0, 0, 0, 0, 1, 1, 1, 1]), pin });
    expect(found).toMatchObject({ k: 2, notes: ['a'], communityNames: ['a', null] });
  });

  it('is refused if it moves a pinned node or leaves the range', async () => {
    const method = plugIn([1, 0, 0, 0, 1, 1, 1, 1]);
    await expect(findCommunities(graph, { method, pin })).rejects.toThrow(
      'the method mine moved the pinned node "0:0"',
    );
    await expect(findCommunities(graph, { method, k: 3 })).rejects.toThrow('the method mine must return { k, labels }');
  });
});
