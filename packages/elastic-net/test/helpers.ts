import type { SparseMatrix } from '@spabm/core';
import { createRandom } from '@spabm/linalg';
import { Matrix, solve } from 'ml-matrix';

import { toRows, toSparse } from '../src/problem/matrix.js';

export const range = (length: number) => Array.from({ length }, (_, index) => index);

export function graph(nodes: number, linked: (low: number, high: number) => boolean): SparseMatrix {
  const lower = range(nodes).map((i) => range(i).map((j) => linked(j, i)));
  const rows = range(nodes).map((i) => range(nodes).map((j) => Number(i !== j && (lower[i][j] ?? lower[j][i]))));
  return { ...toSparse(rows), values: undefined };
}

/** Node i is in community i mod 3. */
export function plantedGraph(nodes: number, within: number, between: number, seed = 1): SparseMatrix {
  const random = createRandom(seed);
  return graph(nodes, (i, j) => random.uniform() < (i % 3 === j % 3 ? within : between));
}

export function normalRows(rows: number, columns: number, seed = 1): number[][] {
  const random = createRandom(seed);
  return range(rows).map(() => range(columns).map(() => random.normal()));
}

export function largestDifference(a: SparseMatrix, b: SparseMatrix): number {
  const other = toRows(b);
  return Math.max(0, ...toRows(a).map((row, i) => Math.max(...row.map((value, j) => Math.abs(value - other[i][j])))));
}

/** The elastic net by trying every pattern of signs: an oracle for a handful of columns. */
export function solveByEnumeration(x: number[][], y: number[], l1: number, l2: number): number[] {
  const [design, columns] = [new Matrix(x), x[0].length];
  const gram = design.transpose().mmul(design).add(Matrix.eye(columns).mul(l2));
  const overlaps = design.transpose().mmul(Matrix.columnVector(y)).to1DArray();
  let best = { objective: 0, weights: range(columns).fill(0) };
  for (let pattern = 0; pattern < 3 ** columns; pattern++) {
    const signs = range(columns).map((column) => (Math.floor(pattern / 3 ** column) % 3) - 1);
    const used = range(columns).filter((column) => signs[column] !== 0);
    if (used.length === 0) continue;
    const right = Matrix.columnVector(used.map((column) => overlaps[column] - l1 * signs[column]));
    const solved = solve(gram.selection(used, used), right).to1DArray();
    const weights = range(columns).map((column) => solved[used.indexOf(column)] ?? 0);
    const image = gram.mmul(Matrix.columnVector(weights)).to1DArray();
    const objective = weights.reduce((sum, w, at) => sum + w * (image[at] / 2 - overlaps[at]) + l1 * Math.abs(w), 0);
    if (objective < best.objective) best = { objective, weights };
  }
  return best.weights;
}
