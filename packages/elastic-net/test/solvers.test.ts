import { otherThreads } from '#test-threads';
import { InputError, type Progress } from '@spabm/core';
import { afterEach, describe, expect, it, vi } from 'vitest';

import { candidateSolver, coordinateSolver, kktResidual, larsSolver, proximalSolver, tasks } from '../src/index.js';
import { toRows, toSparse } from '../src/problem/matrix.js';
import { graph, largestDifference, normalRows, plantedGraph, range, solveByEnumeration } from './helpers.js';
import fc from 'fast-check';

const TIED_GRAPHS = {
  star: graph(20, (low) => low === 0),
  clique: graph(18, () => true),
  bipartite: graph(19, (low, high) => low < 7 && high >= 7),
  cycle: graph(17, (low, high) => high - low === 1 || high - low === 16),
  hypercube: graph(32, (low, high) => Number.isInteger(Math.log2(low ^ high))),
  twins: graph(36, (low, high) => ((low % 12) * (high % 12) + (low % 12) + (high % 12)) % 5 < 2),
};

describe.each([coordinateSolver, proximalSolver, larsSolver])('the exact solver $name', (solver) => {
  it.each(Object.entries(TIED_GRAPHS))('agrees with LARS on a %s graph', async (_, points) => {
    for (const penalties of [
      { l1: 0.5, l2: 100 },
      { l1: 1, l2: 1 },
      { l1: 0, l2: 3 },
    ]) {
      const reference = await larsSolver.solve(points, penalties);
      expect(kktResidual(points, reference.weights, penalties)).toBeLessThan(1e-8);
      const { weights, converged } = await solver.solve(points, { ...penalties, tolerance: 1e-4 });
      expect(converged).toBe(true);
      expect(largestDifference(weights, reference.weights)).toBeLessThan(1e-3 / penalties.l2);
    }
  });

  it.each(Object.entries(TIED_GRAPHS))('solves a %s graph with little or no ridge', async (_, points) => {
    for (const penalties of [
      { l1: 0.3, l2: 1e-9 },
      { l1: 0.3, l2: 0 },
      { l1: 0, l2: 0 },
    ]) {
      const { weights, converged } = await solver.solve(points, { ...penalties, tolerance: 1e-3 });
      expect(converged).toBe(true);
      expect(kktResidual(points, weights, penalties)).toBeLessThan(1.1e-3);
    }
  });

  it('matches a search over all signs on real points', async () => {
    const rows = normalRows(6, 4);
    const found = toRows((await solver.solve(toSparse(rows), { l1: 0.4, l2: 0.2, tolerance: 1e-10 })).weights);
    rows.forEach((target, point) => {
      const others = rows.toSpliced(point, 1);
      const x = range(4).map((axis) => others.map((row) => row[axis]));
      const expected = solveByEnumeration(x, target, 0.4, 0.2).toSpliced(point, 0, 0);
      expected.forEach((weight, other) => expect(found[point][other]).toBeCloseTo(weight, 8));
    });
  });

  it('reaches the tolerance on any small graph, and reports its true residual', () =>
    fc.assert(
      fc.asyncProperty(
        fc.record({ nodes: fc.integer({ min: 1, max: 30 }), within: fc.nat(10), between: fc.nat(10), seed: fc.nat() }),
        fc.record({ l1: fc.constantFrom(0, 0.1, 1, 2), l2: fc.constantFrom(0.5, 1, 100) }),
        fc.constantFrom(1e-2, 1e-8),
        async ({ nodes, within, between, seed }, penalties, tolerance) => {
          const points = plantedGraph(nodes, within / 10, between / 10, seed);
          const { weights, residual } = await solver.solve(points, { ...penalties, tolerance });
          expect(residual).toBeLessThanOrEqual(tolerance);
          expect(Math.abs(kktResidual(points, weights, penalties) - residual)).toBeLessThan(tolerance / 100);
        },
      ),
      { numRuns: 40 },
    ));

  it('says when it runs out of iterations, and how far it got', async () => {
    const [points, penalties] = [plantedGraph(40, 0.7, 0.2), { l1: 0.1, l2: 1 }];
    const { weights, residual, converged, iterations } = await solver.solve(points, { ...penalties, maxIterations: 2 });
    expect({ converged, iterations }).toEqual({ converged: false, iterations: 2 });
    expect(residual).toBeCloseTo(kktResidual(points, weights, penalties), 4);
  });

  it.each([1e-25, 1e25])('finds the same weights for points scaled by %d', async (scale) => {
    const rows = normalRows(12, 5);
    const solve = (by: number) =>
      solver.solve(toSparse(rows.map((row) => row.map((value) => by * value))), { l1: by ** 2, l2: 4 * by ** 2 });
    expect(largestDifference((await solve(scale)).weights, (await solve(1)).weights)).toBeLessThan(0.01);
  });
});

describe.each([coordinateSolver, proximalSolver, larsSolver, candidateSolver])('the solver $name', (solver) => {
  const [points, penalties] = [plantedGraph(140, 0.12, 0.02), { l1: 1, l2: 50 }];
  afterEach(() => void vi.unstubAllGlobals());

  it('gives no weights to a graph with no edges or no nodes', async () => {
    for (const nodes of [0, 1, 5]) {
      const { weights, ...status } = await solver.solve(
        graph(nodes, () => false),
        { l1: 0, l2: 0 },
      );
      expect([...weights.offsets]).toEqual(range(nodes + 1).fill(0));
      expect(status).toEqual({ residual: 0, converged: true, iterations: 0 });
    }
  });

  it('gives the same bits whatever the order of its batches', async () => {
    const forwards = await solver.solve(points, penalties);
    const executor = otherThreads();
    expect(await solver.solve(points, { ...penalties, executor })).toEqual(forwards);
    expect(tasks.map(({ name }) => name)).toEqual(expect.arrayContaining([...executor.tasks]));
  });

  it('solves in double precision where WebAssembly is missing', async () => {
    const options = { ...penalties, tolerance: 1e-3 };
    const usual = await solver.solve(points, options);
    vi.stubGlobal('WebAssembly', undefined);
    vi.resetModules();
    const fresh = (await import('../src/index.js')) as Record<string, unknown>;
    const same = Object.values(fresh).find((value) => (value as typeof solver).name === solver.name) as typeof solver;
    const plain = await same.solve(points, options);
    expect(usual.weights.values).toBeInstanceOf(solver === larsSolver ? Float64Array : Float32Array);
    expect(plain.weights.values).toBeInstanceOf(Float64Array);
    expect(largestDifference(plain.weights, usual.weights)).toBeLessThan(1e-4);
  });

  it('reports progress up to the total, and stops when aborted', async () => {
    const seen: Progress[] = [];
    await solver.solve(points, { ...penalties, onProgress: (progress) => seen.push(progress) });
    expect(seen.at(-1)).toEqual({ stage: 'weights', done: seen[0].total, total: seen[0].total });
    const controller = new AbortController();
    const options = {
      ...penalties,
      signal: controller.signal,
      onProgress: () => controller.abort(new Error('enough')),
    };
    await expect(solver.solve(points, options)).rejects.toThrow('enough');
  });

  it('refuses bad penalties and values by name', async () => {
    await expect(solver.solve(points, { l1: -1, l2: 1 })).rejects.toThrow(/^l1 must be .* got -1$/);
    await expect(solver.solve(points, { l1: 1, l2: NaN })).rejects.toThrow(InputError);
    const broken = { ...toSparse([[1, 2]]), values: Float64Array.of(1, NaN) };
    await expect(solver.solve(broken, penalties)).rejects.toThrow('row 0, column 1');
  });

  it('refuses a sparse matrix that is not laid out as one', async () => {
    const solve = (change: object) => solver.solve({ ...toSparse([[1, 2]]), ...change }, penalties);
    await expect(solve({ indices: Int32Array.of(0, 2) })).rejects.toThrow('ascending indices below 2, got 2');
    await expect(solve({ indices: Int32Array.of(1, 1) })).rejects.toThrow('ascending indices below 2, got 1');
    await expect(solve({ offsets: Int32Array.of(0, 3) })).rejects.toThrow('at most 2, got 0 to 3');
    await expect(solve({ offsets: [0, 2] })).rejects.toThrow('Int32Arrays');
  });

  it('converges on points of very different lengths, which need both precisions', async () => {
    const rows = normalRows(24, 6).map((row, point) => row.map((value) => (point === 0 ? 100 : 1) * value));
    const options = { l1: 0.1, l2: 500, tolerance: 1e-3 };
    const { weights, converged } = await solver.solve(toSparse(rows), options);
    expect(converged).toBe(true);
    expect(kktResidual(toSparse(rows), weights, options)).toBeLessThan(1.1e-3);
  });
});

describe('kktResidual', () => {
  const points = toSparse([[2], [2]]);
  const residualOf = (rows: number[][]) => kktResidual(points, toSparse(rows), { l1: 1, l2: 2 });

  it('is zero at the minimum, and the size of the gradient elsewhere', () => {
    expect(
      residualOf([
        [0, 0.5],
        [0.5, 0],
      ]),
    ).toBe(0);
    expect(
      residualOf([
        [0, 0],
        [0.5, 0],
      ]),
    ).toBe(3);
    expect(
      residualOf([
        [0, 0.5],
        [-0.5, 0],
      ]),
    ).toBe(8);
  });

  it('is infinite when a point uses itself', () => {
    expect(
      residualOf([
        [1, 0],
        [0.5, 0],
      ]),
    ).toBe(Infinity);
  });
});
