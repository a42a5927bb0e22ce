import { InputError, requireNumber } from '@spabm/core';

import { graphFromPairs } from './from-pairs.js';
import type { AdjacencyMatrix, Graph, MatrixOptions } from './types.js';

type Visitor = (row: number, column: number, value: number) => void;

function sizeOf(matrix: AdjacencyMatrix): number {
  const size = 'rows' in matrix ? matrix.rows : matrix.length;
  const widths = 'rows' in matrix ? [matrix.columns] : matrix.map((row) => row.length);
  const wrong = widths.findIndex((width) => width !== size);
  if (wrong < 0) return size;
  throw new InputError(`the matrix must be square, but row ${wrong} of ${size} has ${widths[wrong]} entries`);
}

function visitRow(matrix: AdjacencyMatrix, row: number, size: number, visit: Visitor): void {
  if ('offsets' in matrix) {
    const { offsets, indices, values } = matrix;
    for (let at = offsets[row]; at < offsets[row + 1]; at++) visit(row, indices[at], values ? values[at] : 1);
    return;
  }
  const values = 'rows' in matrix ? matrix.data.subarray(row * size, (row + 1) * size) : matrix[row];
  for (let column = 0; column < size; column++) visit(row, column, values[column]);
}

/** The graph that joins i and j where entry (i, j) or (j, i) is neither zero nor NaN, and at least `threshold`. */
export function graphFromMatrix(matrix: AdjacencyMatrix, { ids, threshold }: MatrixOptions = {}): Graph {
  const size = sizeOf(matrix);
  if (ids && ids.length !== size) throw new InputError(`got ${ids.length} ids for a matrix of ${size} rows`);
  const least = threshold === undefined ? -Infinity : requireNumber('threshold', threshold);
  const ends: number[] = [];
  const keepEdge: Visitor = (row, column, value) => {
    if (value && value >= least) ends.push(row, column);
  };
  for (let row = 0; row < size; row++) visitRow(matrix, row, size, keepEdge);
  const names = Array.from({ length: size }, (_, row) => String(ids ? ids[row] : row));
  return graphFromPairs(names, ends);
}
