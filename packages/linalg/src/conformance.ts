import { runTrials } from '@spabm/core/conformance';

import type { Eigenpairs, EigenSolver, Operator } from './types.js';

export { checkExecutor, runTrials } from '@spabm/core/conformance';

function diagonalOperator(diagonal: readonly number[]): Operator {
  return {
    size: diagonal.length,
    apply: (x, y, width) => x.forEach((value, at) => (y[at] = value * diagonal[Math.floor(at / width)])),
  };
}

function areLeadingPairs({ values, vectors }: Eigenpairs, diagonal: readonly number[], count: number): boolean {
  const expected = diagonal.toSorted((a, b) => b - a).slice(0, count);
  const columns = expected.map((_, j) => diagonal.map((_, i) => vectors.data[i * count + j]));
  const close = (a: number, b: number): boolean => Math.abs(a - b) < 1e-5;
  const dot = (a: number[], b: number[]): number => a.reduce((sum, value, i) => sum + value * b[i], 0);
  return columns.every(
    (column, j) =>
      close(values[j], expected[j]) &&
      column.every((value, i) => close(diagonal[i] * value, values[j] * value)) &&
      columns.every((other, l) => close(dot(column, other), Number(j === l))),
  );
}

/** The problems of an eigensolver; none if it conforms. */
export function checkEigenSolver(solver: EigenSolver): Promise<string[]> {
  const finds = (diagonal: number[], count: number) => async (): Promise<boolean> =>
    areLeadingPairs(await solver.solve(diagonalOperator(diagonal), count, { tolerance: 1e-8 }), diagonal, count);
  const bulk = Array.from({ length: 60 }, (_, i) => Math.sin(i));
  return runTrials(solver, ['solve'], {
    'finds the largest eigenvalues, not the largest in size': finds([-9, ...bulk, 2, 3], 2),
    'finds a repeated eigenvalue as often as it repeats': finds([2, ...bulk, 2, 3, 2], 4),
    'finds every pair of a small operator': finds([1, -1, 0], 3),
  });
}
