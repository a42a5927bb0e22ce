// The thresholds of the default method, each tried on both sides of its value.
import { runEnsemble } from '@spabm/leiden';
import { assortativity, exploreStarts, measureMisfit, partitionEvidence, triangleRatio } from '@spabm/refine';
import { sampleGraph, stochasticBlockModel } from '@spabm/simulate';
import { embed } from '@spabm/spectral';
import { afterEach, expect, it, vi } from 'vitest';

import { splitComponents } from '../src/auto/components.js';
import { buildConsensus } from '../src/auto/consensus.js';
import { findEvidentGroups } from '../src/auto/evident.js';
import { hasWildWeights, openJob } from '../src/auto/job.js';
import { hasRoles, isClearCut, isHopeless, searchAt, type Found } from '../src/auto/model.js';
import { findCommunities, graphFromEdges, type ClusterContext, type Graph } from '../src/index.js';
import { weightedAdjacency } from '../src/weights.js';

vi.mock('@spabm/leiden', { spy: true });
vi.mock('@spabm/refine', { spy: true });
vi.mock('@spabm/spectral', { spy: true });
afterEach(() => vi.resetAllMocks());

const upTo = (count: number) => [...Array(count).keys()];
const path = (name: string, nodes: number) => upTo(nodes - 1).map((i) => [`${name}${i}`, `${name}${i + 1}`] as const);
const clique = (name: string, nodes: number) =>
  upTo(nodes).flatMap((i) => upTo(i).map((j) => [name + i, name + j] as const));
const jobOn = (graph: Graph, min: number, max = min) =>
  openJob(graph, { range: { min, max, open: min < max } }, { seed: 0, warn() {} } as unknown as ClusterContext);

const truth = stochasticBlockModel({
  n: 60,
  probabilities: [
    [0.5, 0.05],
    [0.05, 0.5],
  ],
});
const graph = sampleGraph(truth);
const job = jobOn(graph, 2);
const withModularity = (modularity: number) =>
  vi.mocked(assortativity).mockReturnValue({ modularity, evidence: 0, normalizedCut: 0 });

it('gives the model up at twice the triangles, beyond three standard errors', () => {
  const at = (ratio: number) => (
    vi.mocked(triangleRatio).mockReturnValue({ ratio, error: 0.1, excess: true }),
    isHopeless(job, truth)
  );
  expect([at(2.29), at(2.31)]).toEqual([false, true]);
});

it('takes communities for clear from a modularity of 0.3', () => {
  expect([0.29, 0.3].map((modularity) => (withModularity(modularity), isClearCut(job, truth)))).toEqual([false, true]);
});

it('sees roles if the cut has a modularity up to 0.2 and the model half again its evidence', () => {
  vi.mocked(partitionEvidence).mockImplementation((_, { k }) => (k === 1 ? 0 : 100));
  const at = (modularity: number, evidence: number) => (
    withModularity(modularity),
    hasRoles(job, { evidence } as Found, truth)
  );
  expect([at(0.2, 151), at(0.21, 151), at(0.2, 149)]).toEqual([true, false, false]);
});

it('adds three random starts on a weighted network with 1% of its labels in doubt', async () => {
  const weighted = jobOn({ ...graph, weights: Float64Array.from(graph.adjacency.indices, (node) => 1 + node) }, 2);
  vi.mocked(measureMisfit).mockResolvedValue({ fits: true } as never);
  const startsAt = async (confidence: number) => {
    const sample = { ...truth, confidence: new Float64Array(60).fill(confidence), evidence: 0, converged: true };
    vi.mocked(exploreStarts).mockImplementation(async (_, starts) => starts.map(() => sample));
    await searchAt(weighted, { ...truth, source: '' }, 2);
    return vi.mocked(exploreStarts).mock.lastCall![1].length;
  };
  expect([await startsAt(0.991), await startsAt(0.989)]).toEqual([1, 4]);
});

it.each([
  [1000, 24],
  [4000, 10],
  [2e6, 8],
  [3e6, 5],
  [1e7, 4],
])('gives %d edges %d Leiden runs', async (edges, runs) => {
  vi.mocked(runEnsemble).mockRejectedValue(new Error('enough'));
  await expect(buildConsensus({ ...job, graph: { ...graph, edges } })).rejects.toThrow('enough');
  expect(vi.mocked(runEnsemble).mock.lastCall![1]).toMatchObject({ runs });
});

it('skips the eigenvectors above K = 44', async () => {
  for (const spy of [embed, runEnsemble])
    vi.mocked(spy).mockRejectedValue(new Error(spy === embed ? 'spectral' : 'Leiden'));
  await expect(findCommunities(graph, { k: 44 })).rejects.toThrow('spectral');
  await expect(findCommunities(graph, { k: 45 })).rejects.toThrow('Leiden');
});

it.each([
  { nodes: 100, min: 1, max: 64, largest: 9 },
  { nodes: 400, min: 2, max: 2, largest: 99 },
  { nodes: 100, min: 4, max: 4, largest: 19 },
  { nodes: 100, min: 10, max: 10, largest: 9 },
])(
  'calls a component small up to $largest beside $nodes nodes, for K from $min to $max',
  ({ nodes, min, max, largest }) => {
    const large = (size: number) =>
      splitComponents(jobOn(graphFromEdges([...path('a', nodes), ...path('b', size)]), min, max)).large;
    expect([large(largest), large(largest + 1)]).toEqual([1, 2]);
  },
);

it('takes for evident a clique with 80% of its links that keeps two thirds of its link ends', () => {
  const isEvident = (edges: (readonly [string, string])[]) =>
    findEvidentGroups(jobOn(graphFromEdges(edges), 2)) !== undefined;
  const thinned = (missing: number) => [
    ...clique('a', 10).filter((_, at) => at % 4 !== 1 || at >= 4 * missing),
    ...clique('b', 10),
  ];
  const bridged = (bridges: number) => [
    ...clique('a', 6),
    ...clique('b', 6),
    ...upTo(bridges).map((i) => [`a${i % 6}`, `b${(i + Math.floor(i / 6)) % 6}`] as const),
  ];
  expect([thinned(9), thinned(10), bridged(15), bridged(16)].map(isEvident)).toEqual([true, false, true, false]);
});

it('caps weights at 3 times the 90th percentile, or at twice its ratio to the median', () => {
  const capOf = (high: number) => {
    const weights = upTo(100).map((at) => (at === 0 ? 1e9 : at < 30 ? high : 1));
    const { values } = weightedAdjacency(graphFromEdges(path('a', 101).map(([a, b], at) => [a, b, weights[at]])));
    return Math.round(Math.max(...values!) / Math.min(...values!) / high);
  };
  expect([capOf(1), capOf(5)]).toEqual([3, 10]);
});

it('calls weights wild if their 90th percentile is over 6 times their median', () => {
  const isWild = (high: number) =>
    hasWildWeights(graphFromEdges(path('a', 101).map(([a, b], at) => [a, b, at < 30 ? high : 1])));
  expect([isWild(6), isWild(6.1)]).toEqual([false, true]);
});
