import { otherThreads } from '#test-threads';
import { afterEach, describe, expect, it, vi } from 'vitest';

import { chebyshevEigenSolver, createRandom, sparseOperator } from '../src/index.js';
import type { Eigenpairs, Executor, Operator, SparseMatrix } from '../src/index.js';

afterEach(() => vi.unstubAllGlobals());

/** Eight planted groups. The last ten nodes have no link. */
function planted(n: number, degree: number): SparseMatrix {
  const random = createRandom(n);
  const rows = Array.from({ length: n }, () => new Set<number>());
  for (let edge = 0; edge < (n * degree) / 2; edge++) {
    const i = random.integer(n - 10);
    const j = (i + (random.uniform() < 0.7 ? 8 : 1) * random.integer(n / 8)) % (n - 10);
    rows[i].add(j);
    rows[j].add(i);
  }
  const offsets = new Int32Array(n + 1);
  rows.forEach((row, i) => (offsets[i + 1] = offsets[i] + row.size));
  return {
    rows: n,
    columns: n,
    offsets,
    indices: Int32Array.from(rows.flatMap((row) => [...row].sort((a, b) => a - b))),
  };
}

/** The largest ‖Ax − λx‖ over the largest λ. */
function residualOf(operator: Operator, { values, vectors: { data, columns } }: Eigenpairs) {
  const image = new Float64Array(data.length);
  operator.apply(data, image, columns);
  const squares = new Float64Array(columns);
  for (let at = 0; at < data.length; at++) squares[at % columns] += (image[at] - values[at % columns] * data[at]) ** 2;
  return Math.sqrt(Math.max(...squares)) / values[0];
}

describe('the eigensolver in single precision', () => {
  const small = planted(410, 12);
  const degrees = new Float64Array(410).map((_, i) => small.offsets[i + 1] - small.offsets[i]);
  const scale = degrees.map((degree) => degree && 1 / Math.sqrt(degree));
  const huge = new Float64Array(small.indices.length).fill(1e60);

  it.each([
    ['a scale', small, scale],
    ['nodes left out', small, scale.map((value, i) => (i % 7 ? value : 0))],
    ['values beyond single precision', { ...small, values: huge }, scale.map((value) => value * 1e-30)],
  ])('reports the residual that double precision confirms, with %s', async (_, matrix, scale) => {
    const operator = sparseOperator(matrix, { scale, precision: 'single' });
    const pairs = await chebyshevEigenSolver.solve(operator, 20, { tolerance: 1e-5 });
    const exact = await chebyshevEigenSolver.solve(sparseOperator(matrix, { scale }), 20, { tolerance: 1e-6 });
    expect(pairs.converged).toBe(true);
    expect(residualOf(sparseOperator(matrix, { scale }), pairs)).toBeCloseTo(pairs.residual, 6);
    pairs.values.forEach((value, j) => expect(value).toBeCloseTo(exact.values[j], 5));
  });

  it('converges without WebAssembly', async () => {
    vi.stubGlobal('WebAssembly', undefined);
    const operator = sparseOperator(small, { scale, precision: 'single' });
    expect(residualOf(operator, await chebyshevEigenSolver.solve(operator, 8, { tolerance: 1e-5 }))).toBeLessThan(2e-5);
  });

  it('leaves the threads alone for a small matrix', async () => {
    const executor = otherThreads();
    await chebyshevEigenSolver.solve(sparseOperator(small, { precision: 'single' }), 8, { tolerance: 0.1, executor });
    expect(executor.tasks.size).toBe(0);
  });

  it('gives the same bits on other threads, and where they can share no memory', async () => {
    const operator = sparseOperator(planted(12_010, 40), { precision: 'single' });
    const solve = async (executor?: Executor) => {
      const { vectors } = await chebyshevEigenSolver.solve(operator, 20, { maxIterations: 1, executor });
      return Buffer.from(vectors.data.buffer);
    };
    const [alone, executor] = [await solve(), otherThreads()];
    expect(alone.equals(await solve(executor))).toBe(true);
    expect(executor.tasks).toContain('linalg/band');
    vi.stubGlobal('SharedArrayBuffer', undefined);
    expect(alone.equals(await solve(otherThreads()))).toBe(true);
  });
});
