// Each constant that decides a result, tried on both sides of its value.
import { coordinateSolver, exactCost, type SolveOptions } from '@spabm/elastic-net';
import { compareModels } from '@spabm/refine';
import { paperModel, sampleGraph } from '@spabm/simulate';
import { embed } from '@spabm/spectral';
import { chebyshevEigenSolver, type EigenSolver } from '@spabm/linalg';
import { expect, it, vi } from 'vitest';

import { chooseSolver } from '../src/affinity.js';
import { checkFit } from '../src/check.js';
import { findCommunities, graphFromEdges, oscClusterer, type Graph, type SparseMatrix } from '../src/index.js';
import { makePlan } from '../src/plan.js';

vi.mock('@spabm/elastic-net', { spy: true });
vi.mock('@spabm/refine', { spy: true });
vi.mock('@spabm/spectral', { spy: true });

const graph = sampleGraph(paperModel({ n: 60, k: 2, sigma: 0.8, omega: 0.5, seed: 1 }), { seed: 1 });
/** Only its size is real. */
const sized = (rows: number) => ({ ids: { length: rows }, adjacency: { rows }, edges: 0 }) as unknown as Graph;

it("gives the solver the paper's l1 = 30ρ and l2 = 125(1 − ρ)", async () => {
  const solve = vi.fn((points: SparseMatrix, options: SolveOptions) => coordinateSolver.solve(points, options));
  // A ring of 10 nodes has 20 ones among 100 entries.
  const ring = graphFromEdges(Array.from({ length: 10 }, (_, node) => [node, (node + 1) % 10]));
  await findCommunities(ring, { k: 2, method: 'paper', solver: { name: 'spy', solve } });
  expect(solve.mock.calls[0][1]).toMatchObject({ l1: 6, l2: 100 });
});

it('leaves the exact elastic net to the user beyond an hour or 3 GB', () => {
  const choose = (seconds: number, bytes: number) => {
    vi.mocked(exactCost).mockReturnValueOnce({ seconds, bytes });
    return chooseSolver(graph, makePlan(graph, {})).name;
  };
  expect(choose(3600, 3e9)).toBe('coordinate');
  expect(() => choose(3601, 0)).toThrow('would take about 1 h');
  expect(() => choose(0, 3e9 + 1)).toThrow('would take about 3 GB');
});

it.each([
  [{ sbm: 0, dcbm: 3, pabm: 6 }, 'sbm'],
  [{ sbm: 0, dcbm: 3.01, pabm: 6 }, 'dcbm'],
  [{ sbm: 0, dcbm: 3, pabm: 6.01 }, 'pabm'],
])('prefers a richer model by more than 3 in log evidence: %o', (evidence, best) => {
  vi.mocked(compareModels).mockReturnValueOnce(evidence);
  const misfit = { structure: 1, triangles: 1, fits: true, excess: { structure: false, triangles: false } };
  expect(checkFit(graph, { k: 1, labels: new Int32Array(60) }, misfit).best).toBe(best);
});

it.each([
  ['paper', 100, 10],
  ['auto', 100, 64],
  ['auto', 1e7, 20],
])('lets %s on %d nodes choose K up to %d', (method, nodes, max) => {
  expect(makePlan(sized(nodes), { method }).range).toMatchObject({ min: 1, max });
});

it.each([
  ['paper', 0],
  ['rsc', 1],
])('adds to the degrees under %s %d times their mean', async (method, regularization) => {
  await findCommunities(graph, { k: 2, method });
  expect(vi.mocked(embed).mock.lastCall?.[2]).toMatchObject({ regularization });
});

it.each([
  [3, [6, 3]],
  [6, [18, 12]],
])('gives osc at K = %d its K(K ± 1)/2 eigenvectors, up to half of the spectrum', async (k, counts) => {
  const solve = vi.fn<EigenSolver['solve']>(chebyshevEigenSolver.solve);
  await findCommunities(graph, { k, method: 'osc', eigenSolver: { name: 'spy', solve } });
  const asked = solve.mock.calls.slice(0, 2).map(([, count, options]) => [count, options?.tolerance]);
  expect(asked).toEqual(counts.map((count) => [count, 1e-4]));
});

it('lets osc take 10,000 nodes and no more', async () => {
  await expect(oscClusterer.prepare(sized(10_000), {} as never)).resolves.toBeTypeOf('function');
  await expect(oscClusterer.prepare(sized(10_001), {} as never)).rejects.toThrow('use auto');
});
