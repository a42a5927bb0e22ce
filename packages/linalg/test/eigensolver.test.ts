import fc from 'fast-check';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';

import { checkEigenSolver } from '../src/conformance.js';
import { chebyshevEigenSolver, createRandom, sparseOperator, spectrumEnds } from '../src/index.js';
import type { Eigenpairs, SparseMatrix } from '../src/index.js';

function sparse(dense: number[][]): SparseMatrix {
  const rows = dense.map((row) => row.flatMap((value, j) => (value === 0 ? [] : [j])));
  const offsets = [0];
  for (const row of rows) offsets.push(offsets.at(-1)! + row.length);
  return {
    rows: dense.length,
    columns: dense.length,
    offsets: Int32Array.from(offsets),
    indices: Int32Array.from(rows.flat()),
    values: Float64Array.from(dense.flat().filter((value) => value !== 0)),
  };
}

function symmetric(n: number, entry: (i: number, j: number) => number) {
  const dense = Array.from({ length: n }, () => new Array<number>(n).fill(0));
  for (let i = 0; i < n; i++) for (let j = 0; j <= i; j++) dense[i][j] = dense[j][i] = entry(i, j);
  return dense;
}

const spectrum = (dense: number[][]) =>
  new EigenvalueDecomposition(new Matrix(dense), { assumeSymmetric: true }).realEigenvalues.reverse();

function expectCertified(dense: number[][], { values, vectors, converged }: Eigenpairs, tolerance: number) {
  const exact = spectrum(dense);
  const norm = Math.max(1, ...exact.map(Math.abs));
  const x = Matrix.from1DArray(vectors.rows, vectors.columns, vectors.data);
  const residual = new Matrix(dense).mmul(x).sub(x.mmul(Matrix.diag([...values])));
  expect(converged).toBe(true);
  expect(residual.norm() / norm).toBeLessThan(tolerance);
  expect(x.transpose().mmul(x).sub(Matrix.eye(values.length)).norm()).toBeLessThan(tolerance / 10);
  values.forEach((value, j) => expect(Math.abs(value - exact[j]) / norm).toBeLessThan(tolerance));
}

describe('the Chebyshev eigensolver', () => {
  it('agrees with a dense decomposition of random sparse matrices', async () => {
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 1, max: 70 }), fc.nat(20), fc.nat(), async (n, extra, seed) => {
        const random = createRandom(seed);
        const density = random.uniform() ** 2;
        const dense = symmetric(n, () => (random.uniform() < density ? (seed % 2 ? 1 : random.normal()) : 0));
        const count = Math.min(n, 1 + extra);
        expectCertified(dense, await chebyshevEigenSolver.solve(sparseOperator(sparse(dense)), count, { seed }), 1e-7);
      }),
      { numRuns: 80 },
    );
  });

  it.each([
    ['six equal cliques', symmetric(60, (i, j) => Number(i !== j && i % 6 === j % 6)), 8],
    ['more equal components than vectors carried', symmetric(120, (i, j) => Number(i !== j && i % 40 === j % 40)), 5],
    ['a star', symmetric(50, (i, j) => Number(j === 0 && i > 0)), 4],
    ['a complete graph', symmetric(40, (i, j) => Number(i !== j)), 3],
    ['a cycle', symmetric(150, (i, j) => Number(i - j === 1 || i - j === 149)), 5],
    ['the zero matrix', symmetric(30, () => 0), 2],
  ])('finds the repeated eigenvalues of %s', async (_, dense, count) => {
    expectCertified(dense, await chebyshevEigenSolver.solve(sparseOperator(sparse(dense)), count), 1e-7);
    const single = sparseOperator(sparse(dense), { precision: 'single' });
    expectCertified(dense, await chebyshevEigenSolver.solve(single, count, { tolerance: 1e-5 }), 1e-4);
  });

  it('reports that it stopped short', async () => {
    const path = sparse(symmetric(200, (i, j) => Number(i - j === 1)));
    const { converged, residual } = await chebyshevEigenSolver.solve(sparseOperator(path), 3, { maxIterations: 1 });
    expect(converged).toBe(false);
    expect(residual).toBeGreaterThan(1e-8);
  });

  it('refuses too many pairs and an operator that gives NaN', async () => {
    await expect(chebyshevEigenSolver.solve(sparseOperator(sparse([[1]])), 2)).rejects.toThrow('from 1 to 1, got 2');
    await expect(chebyshevEigenSolver.solve(sparseOperator(sparse([[NaN]])), 1)).rejects.toThrow('not finite');
  });

  it('conforms, unlike a solver that skips the top pair', async () => {
    expect(await checkEigenSolver(chebyshevEigenSolver)).toEqual([]);
    const solve: typeof chebyshevEigenSolver.solve = async (operator, count) => {
      const pairs = await chebyshevEigenSolver.solve(operator, count);
      return { ...pairs, values: pairs.values.map(() => pairs.values.at(-1)!) };
    };
    expect(await checkEigenSolver({ name: 'wrong', solve })).toHaveLength(3);
    expect(await checkEigenSolver({} as never)).toEqual(['has no solve()', 'has no name']);
  });
});

describe('the sparse operator', () => {
  it('gives S A S x in either precision, with and without values, at any width', () => {
    const random = createRandom(3);
    const dense = symmetric(37, () => Number(random.uniform() < 0.3));
    const scale = new Float64Array(37).map(() => random.uniform());
    const s = Matrix.diag([...scale]);
    for (const matrix of [sparse(dense), { ...sparse(dense), values: undefined }]) {
      for (const precision of ['single', 'double'] as const) {
        for (const width of [1, 5, 16, 35]) {
          const x = new Float64Array(37 * width).map(() => random.normal());
          const y = new Float64Array(x.length);
          sparseOperator(matrix, { scale, precision }).apply(x, y, width);
          const expected = s
            .mmul(new Matrix(dense))
            .mmul(s)
            .mmul(Matrix.from1DArray(37, width, x));
          const error = expected
            .sub(Matrix.from1DArray(37, width, y))
            .abs()
            .max();
          expect(error).toBeLessThan(precision === 'single' ? 1e-5 : 1e-13);
        }
      }
    }
  });
});

describe('the ends of the spectrum', () => {
  it('lie inside the spectrum and near its ends', () => {
    const random = createRandom(1);
    const dense = symmetric(120, () => random.normal());
    const exact = spectrum(dense);
    const { smallest, largest } = spectrumEnds(sparseOperator(sparse(dense)), { steps: 30 });
    expect(largest / exact[0]).toBeGreaterThan(0.99);
    expect(largest / exact[0]).toBeLessThan(1 + 1e-9);
    expect(smallest / exact.at(-1)!).toBeGreaterThan(0.99);
  });
});
