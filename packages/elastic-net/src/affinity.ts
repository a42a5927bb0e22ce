import { InputError, type SparseMatrix } from '@spabm/core';
import { transpose } from '@spabm/linalg';

/** Writes the row of |a| + |b| from place `to` on, and returns the place after it. */
function mergeRows(
  a: SparseMatrix,
  b: SparseMatrix,
  row: number,
  indices: Int32Array,
  values: Float32Array | Float64Array,
  to: number,
): number {
  const endA = a.offsets[row + 1];
  const endB = b.offsets[row + 1];
  for (let atA = a.offsets[row], atB = b.offsets[row]; atA < endA || atB < endB;) {
    const columnA = atA < endA ? a.indices[atA] : a.columns;
    const columnB = atB < endB ? b.indices[atB] : b.columns;
    let sum = 0;
    if (columnA <= columnB) sum += Math.abs(a.values ? a.values[atA] : 1);
    if (columnB <= columnA) sum += Math.abs(b.values ? b.values[atB] : 1);
    atA += +(columnA <= columnB);
    atB += +(columnB <= columnA);
    indices[to] = Math.min(columnA, columnB);
    values[to] = sum;
    to += +(sum !== 0);
  }
  return to;
}

/** S = |W| + |W|ᵀ: how strongly each two points use each other. It has the precision of the weights. */
export function affinityFromWeights(weights: SparseMatrix): SparseMatrix {
  const { rows, columns } = weights;
  if (rows !== columns) throw new InputError(`the weights must be square, got ${rows} × ${columns}`);
  const mirror = transpose(weights);
  const room = 2 * weights.offsets[rows];
  const offsets = new Int32Array(rows + 1);
  const indices = new Int32Array(room);
  const values = weights.values instanceof Float32Array ? new Float32Array(room) : new Float64Array(room);
  for (let row = 0; row < rows; row++)
    offsets[row + 1] = mergeRows(weights, mirror, row, indices, values, offsets[row]);
  return {
    rows,
    columns,
    offsets,
    indices: indices.subarray(0, offsets[rows]),
    values: values.subarray(0, offsets[rows]),
  };
}
