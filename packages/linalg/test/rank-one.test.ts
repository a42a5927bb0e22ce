import fc from 'fast-check';
import type { SparseMatrix } from '@spabm/core';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';

import { rankOne, type RankOne } from '../src/rank-one.js';
import { multiply, transpose } from '../src/sparse.js';

function fromLists(lists: number[][], columns: number): SparseMatrix {
  const offsets = new Int32Array(lists.length + 1);
  lists.forEach((list, row) => (offsets[row + 1] = offsets[row] + list.length));
  return { rows: lists.length, columns, offsets, indices: Int32Array.from(lists.flat()) };
}

function sparse(dense: number[][]): SparseMatrix {
  const lists = dense.map((row) => row.flatMap((value, column) => (value === 0 ? [] : [column])));
  const values = dense.flat().filter((value) => value !== 0);
  const pattern = fromLists(lists, dense[0].length);
  return values.every((value) => value === 1) ? pattern : { ...pattern, values: Float64Array.from(values) };
}

/** Disjoint paths with the given numbers of nodes. */
function paths(...lengths: number[]): SparseMatrix {
  const lists: number[][] = [];
  for (const length of lengths) {
    const first = lists.length;
    for (let i = 0; i < length; i++)
      lists.push([i - 1, i + 1].filter((j) => j >= 0 && j < length).map((j) => first + j));
  }
  return fromLists(lists, lists.length);
}

/** The larger of ‖Av − σu‖ and ‖Aᵀu − σv‖. */
function certificate(matrix: SparseMatrix, { value, left, right }: RankOne) {
  const distance = (map: SparseMatrix, from: Float64Array, to: Float64Array) => {
    const image = new Float64Array(to.length);
    multiply(map, from, image);
    return Math.hypot(...image.map((entry, i) => entry - value * to[i]));
  };
  return Math.max(distance(matrix, right, left), distance(transpose(matrix), left, right));
}

function expectOptimal(dense: number[][], symmetric: boolean) {
  const fit = rankOne(sparse(dense), { symmetric });
  const matrix = new Matrix(dense);
  const { realEigenvalues } = new EigenvalueDecomposition(matrix.transpose().mmul(matrix), { assumeSymmetric: true });
  expect(fit.converged).toBe(true);
  expect(fit.value ** 2).toBeCloseTo(Math.max(...realEigenvalues), 8);
  expect(certificate(sparse(dense), fit)).toBeLessThan(1e-8);
  expect(Math.min(...fit.left, ...fit.right)).toBeGreaterThanOrEqual(0);
  dense.forEach((row, i) => row.some(Boolean) || expect(fit.left[i]).toBe(0));
}

const matrices = fc
  .tuple(fc.integer({ min: 1, max: 14 }), fc.integer({ min: 1, max: 14 }), fc.nat(12), fc.constantFrom(1, 2.5))
  .chain(([rows, columns, zeros, weight]) => {
    const entry = fc.constantFrom(1, weight, ...Array<number>(zeros).fill(0));
    return fc.array(fc.array(entry, { minLength: columns, maxLength: columns }), { minLength: rows, maxLength: rows });
  });

describe('rankOne', () => {
  it("gives the paper's 0.3536 where the block has zeros", () => {
    const { value, left, right } = rankOne(fromLists([[2], [0, 1, 2]], 3));
    expect(value * left[0] * right[0]).toBeCloseTo(0.3536, 4);
    expect(value * left[0] * right[1]).toBeCloseTo(0.3536, 4);
  });

  it('finds the leading singular triple of any non-negative matrix', () => {
    fc.assert(
      fc.property(matrices, (dense) => expectOptimal(dense, false)),
      { numRuns: 400 },
    );
  });

  it('finds the leading eigenpair of any symmetric one', () => {
    const mirror = (dense: number[][]) =>
      dense.map((_, i) => dense.map((_, j) => dense[Math.min(i, j)][Math.max(i, j)] ?? 0));
    fc.assert(
      fc.property(matrices, (dense) => expectOptimal(mirror(dense), true)),
      { numRuns: 400 },
    );
  });

  it('takes +λ, with equal vectors, on a bipartite graph', () => {
    const { value, left, right } = rankOne(paths(3), { symmetric: true });
    expect(value).toBeCloseTo(Math.SQRT2, 12);
    expect(left).toEqual(right);
    expect([...left]).toEqual([0.5, Math.SQRT1_2, 0.5].map((entry) => expect.closeTo(entry, 12)));
  });

  it('shares the fit between components that tie, and gives the others exactly 0', () => {
    const { left } = rankOne(paths(5, 4, 5), { symmetric: true });
    expect([...left.slice(5, 9)]).toEqual([0, 0, 0, 0]);
    expect(left[2]).toBeGreaterThan(0.4);
    expect(left[11]).toBeCloseTo(left[2], 12);
  });

  it('parts eigenvalues that differ in the seventh digit', () => {
    const fit = rankOne(paths(400, 401), { symmetric: true });
    expect(fit.converged).toBe(true);
    expect(fit.value).toBeCloseTo(2 * Math.cos(Math.PI / 402), 12);
    expect(Math.max(...fit.left.slice(0, 400))).toBe(0);
    expect(certificate(paths(400, 401), fit)).toBeLessThan(1e-8);
  });

  it('restarts when its basis is full', () => {
    const fit = rankOne(paths(2500), { symmetric: true, maxIterations: 10_000 });
    expect(fit.converged).toBe(true);
    expect(certificate(paths(2500), fit)).toBeLessThan(1e-8);
  });

  it('says when it stopped at its bound, and still gives a usable fit', () => {
    const { value, converged } = rankOne(paths(400), { maxIterations: 5 });
    expect(converged).toBe(false);
    expect(value).toBeCloseTo(2, 2);
  });

  it('gives zeros for a matrix with no entries', () => {
    const zeros = { value: 0, left: new Float64Array(2), right: new Float64Array(3), converged: true };
    expect(rankOne(fromLists([[], []], 3))).toEqual(zeros);
    expect(rankOne(fromLists([], 0)).value).toBe(0);
  });

  it('refuses a negative entry, and a symmetric matrix that is not square', () => {
    expect(() => rankOne(sparse([[1, -2]]))).toThrow('got -2 at row 0, column 1');
    expect(() => rankOne(sparse([[1, 1]]), { symmetric: true })).toThrow('got 1 × 2');
  });
});
