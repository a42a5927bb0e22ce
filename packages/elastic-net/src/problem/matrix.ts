import { InputError, type DenseMatrix, type SparseMatrix } from '@spabm/core';

import type { Matrix } from '../types.js';

function rowsOf({ rows, columns, data }: DenseMatrix): Float64Array[] {
  if (data.length !== rows * columns) {
    throw new InputError(`a ${rows} × ${columns} matrix needs ${rows * columns} numbers, got ${data.length}`);
  }
  return Array.from({ length: rows }, (_, row) => data.subarray(row * columns, (row + 1) * columns));
}

function compress(rows: readonly ArrayLike<number>[]): SparseMatrix {
  const columns = rows[0]?.length ?? 0;
  const offsets = new Int32Array(rows.length + 1);
  const indices = new Int32Array(rows.length * columns);
  const values = new Float64Array(indices.length);
  let kept = 0;
  rows.forEach((entries, row) => {
    if (entries.length === undefined || entries.length !== columns) {
      throw new InputError(`row ${row} must be a list of numbers as long as row 0, got length ${entries.length}`);
    }
    for (let column = 0; column < columns; column++) {
      const value = entries[column];
      if (!Number.isFinite(value)) {
        throw new InputError(`row ${row}, column ${column} must be a finite number, got ${String(value)}`);
      }
      if (value === 0) continue;
      indices[kept] = column;
      values[kept++] = value;
    }
    offsets[row + 1] = kept;
  });
  return { rows: rows.length, columns, offsets, indices: indices.subarray(0, kept), values: values.subarray(0, kept) };
}

/** Returns `matrix` if it is laid out as compressed sparse rows, on which the kernels rely. */
export function requireSparse(matrix: SparseMatrix): SparseMatrix {
  const { rows, columns, offsets, indices, values } = matrix;
  if (!(offsets instanceof Int32Array && indices instanceof Int32Array) || Array.isArray(values)) {
    throw new InputError('a sparse matrix needs offsets and indices in Int32Arrays, and any values in a typed array');
  }
  const stored = Math.min(indices.length, values?.length ?? Infinity);
  if (offsets[0] !== 0 || !(offsets[rows] <= stored)) {
    throw new InputError(`offsets must run from 0 to at most ${stored}, got ${offsets[0]} to ${offsets[rows]}`);
  }
  for (let row = 0; row < rows; row++) {
    const end = offsets[row + 1];
    if (end < offsets[row]) throw new InputError(`row ${row} must not end before it starts, got offset ${end}`);
    for (let at = offsets[row], previous = -1; at < end; previous = indices[at++]) {
      if (indices[at] > previous && indices[at] < columns) continue;
      throw new InputError(`row ${row} must have ascending indices below ${columns}, got ${indices[at]}`);
    }
  }
  return matrix;
}

export function toSparse(matrix: Matrix): SparseMatrix {
  if ('offsets' in matrix) return requireSparse(matrix);
  return compress('data' in matrix ? rowsOf(matrix) : matrix);
}

/** Each row with its zeros written out. */
export function toRows({ rows, columns, offsets, indices, values }: SparseMatrix): Float64Array[] {
  return Array.from({ length: rows }, (_, row) => {
    const entries = new Float64Array(columns);
    for (let at = offsets[row]; at < offsets[row + 1]; at++) entries[indices[at]] = values ? values[at] : 1;
    return entries;
  });
}

/** The product of a row with `vector`, read from `start` on. */
export function dotRow(matrix: SparseMatrix, row: number, vector: Float64Array, start = 0): number {
  const { offsets, indices, values } = matrix;
  const end = offsets[row + 1];
  let sum = 0;
  if (values) for (let at = offsets[row]; at < end; at++) sum += values[at] * vector[start + indices[at]];
  else for (let at = offsets[row]; at < end; at++) sum += vector[start + indices[at]];
  return sum;
}

/** Adds `amount` times a row to `vector`, from `start` on. */
export function addRow(matrix: SparseMatrix, row: number, amount: number, vector: Float64Array, start = 0): void {
  const { offsets, indices, values } = matrix;
  const end = amount === 0 ? 0 : offsets[row + 1];
  if (values) for (let at = offsets[row]; at < end; at++) vector[start + indices[at]] += amount * values[at];
  else for (let at = offsets[row]; at < end; at++) vector[start + indices[at]] += amount;
}
