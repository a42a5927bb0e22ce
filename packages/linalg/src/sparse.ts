import type { SparseMatrix } from '@spabm/core';

export function transpose(matrix: SparseMatrix): SparseMatrix {
  const { rows, columns, offsets, indices, values } = matrix;
  const entries = offsets[rows];
  const starts = new Int32Array(columns + 1);
  for (let at = 0; at < entries; at++) starts[indices[at] + 1]++;
  for (let column = 0; column < columns; column++) starts[column + 1] += starts[column];

  const next = starts.slice(0, columns);
  const movedIndices = new Int32Array(entries);
  const movedValues = values?.slice(0, entries);
  for (let row = 0; row < rows; row++) {
    for (let at = offsets[row]; at < offsets[row + 1]; at++) {
      const to = next[indices[at]]++;
      movedIndices[to] = row;
      if (values && movedValues) movedValues[to] = values[at];
    }
  }
  return { rows: columns, columns: rows, offsets: starts, indices: movedIndices, values: movedValues };
}

export function rowSums({ rows, offsets, values }: SparseMatrix): Float64Array {
  const sums = new Float64Array(rows);
  for (let row = 0; row < rows; row++) {
    if (values) for (let at = offsets[row]; at < offsets[row + 1]; at++) sums[row] += values[at];
    else sums[row] = offsets[row + 1] - offsets[row];
  }
  return sums;
}

/** Overwrites `y` with `matrix` × `x`, where `x` and `y` have `width` columns and are stored row by row. */
export function multiply(matrix: SparseMatrix, x: Float64Array, y: Float64Array, width = 1): void {
  const { rows, offsets, indices, values } = matrix;
  for (let row = 0; row < rows; row++) {
    const end = offsets[row + 1];
    for (let column = 0; column < width; column++) {
      let sum = 0;
      if (values) for (let at = offsets[row]; at < end; at++) sum += values[at] * x[indices[at] * width + column];
      else for (let at = offsets[row]; at < end; at++) sum += x[indices[at] * width + column];
      y[row * width + column] = sum;
    }
  }
}
