import { InputError, requireNumber } from '@spabm/core';

import { EdgeList } from './edge-list.js';
import type { AdjacencyMatrix, Graph, MatrixOptions } from './types.js';

type Visitor = (row: number, column: number, value: number) => void;

function shapeOf(matrix: AdjacencyMatrix): { rows: number; columns: number } {
  if ('rows' in matrix) return matrix;
  const columns = matrix.at(0)?.length ?? 0;
  const wrong = matrix.findIndex((row) => row.length !== columns);
  if (wrong < 0) return { rows: matrix.length, columns };
  throw new InputError(`row ${wrong} of the matrix has ${matrix[wrong].length} entries, but row 0 has ${columns}`);
}

function visitRow(matrix: AdjacencyMatrix, row: number, columns: number, visit: Visitor): void {
  if ('offsets' in matrix) {
    const { offsets, indices, values } = matrix;
    for (let at = offsets[row]; at < offsets[row + 1]; at++) visit(row, indices[at], values ? values[at] : 1);
    return;
  }
  const values = 'rows' in matrix ? matrix.data.subarray(row * columns, (row + 1) * columns) : matrix[row];
  for (let column = 0; column < columns; column++) if (values[column]) visit(row, column, values[column]);
}

function namesOf(ids: MatrixOptions['ids'], length: number, what: string): string[] {
  if (ids && ids.length !== length) throw new InputError(`got ${ids.length} ids for a matrix of ${length} ${what}`);
  return Array.from({ length }, (_, at) => String(ids ? ids[at] : at));
}

/**
 * The graph whose weights are the positive entries of the matrix, so negative correlations are no edges. A matrix
 * that is not square has two modes.
 */
export function graphFromMatrix(matrix: AdjacencyMatrix, options: MatrixOptions = {}): Graph {
  const { rows, columns } = shapeOf(matrix);
  const { ids, columnIds, threshold, twoMode = rows !== columns || columnIds !== undefined } = options;
  if (!twoMode && rows !== columns) throw new InputError(`the matrix must be square, but is ${rows} × ${columns}`);
  const names = namesOf(ids, rows, 'rows').concat(twoMode ? namesOf(columnIds, columns, 'columns') : []);
  const list = new EdgeList(options, threshold === undefined ? undefined : requireNumber('threshold', threshold));
  const firstColumn = twoMode ? rows : 0;
  const add: Visitor = (row, column, value) => list.add(row, firstColumn + column, value);
  for (let row = 0; row < rows; row++) visitRow(matrix, row, columns, add);
  return list.toGraph(names, twoMode ? new Uint8Array(names.length).fill(1, rows) : undefined);
}
