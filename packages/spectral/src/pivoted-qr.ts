// The direct assignment of Damle, Minden and Ying ("Simple, direct and efficient multi-way spectral clustering", 2019):
// no start, no iteration and no randomness.
import { requireInteger, type DenseMatrix } from '@spabm/core';

import { fillEmptyGroups } from './centres.js';
import type { Partitioner } from './types.js';

function rowDot({ data, columns }: DenseMatrix, row: number, vector: ArrayLike<number>): number {
  let sum = 0;
  for (let j = 0; j < columns; j++) sum += data[row * columns + j] * vector[j];
  return sum;
}

/** The rows that QR with pivoting takes first: each is the farthest from the span of those before. */
function pivotRows(points: DenseMatrix, k: number): number[][] {
  const { rows, columns } = points;
  const rest = { rows, columns, data: points.data.slice() };
  const pivots: number[][] = [];
  for (let step = 0; step < k; step++) {
    let pivot = 0;
    let longest = 0;
    for (let i = 0; i < rows; i++) {
      let square = 0;
      for (let j = 0; j < columns; j++) square += rest.data[i * columns + j] ** 2;
      if (square > longest) [pivot, longest] = [i, square];
    }
    pivots.push([...points.data.subarray(pivot * columns, (pivot + 1) * columns)]);
    const direction = rest.data.slice(pivot * columns, (pivot + 1) * columns);
    for (let i = 0; i < rows && longest > 0; i++) {
      const overlap = rowDot(rest, i, direction) / longest;
      for (let j = 0; j < columns; j++) rest.data[i * columns + j] -= overlap * direction[j];
    }
  }
  return pivots;
}

/** For points near k orthogonal axes, as a spectral embedding's are: each point takes the axis it lies most along. */
export const qrPartitioner: Partitioner = {
  name: 'qr',
  async partition(points, k, { signal } = {}) {
    requireInteger('k', k, 1, points.rows);
    signal?.throwIfAborted();
    const { Matrix, SingularValueDecomposition } = await import('ml-matrix');
    const svd = new SingularValueDecomposition(new Matrix(pivotRows(points, k)), { autoTranspose: true });
    const axes = svd.leftSingularVectors.mmul(svd.rightSingularVectors.transpose()).to2DArray();
    const labels = new Int32Array(points.rows);
    for (let i = 0; i < points.rows; i++) {
      let largest = -1;
      for (let axis = 0; axis < k; axis++) {
        const size = Math.abs(rowDot(points, i, axes[axis]));
        if (size <= largest) continue;
        largest = size;
        labels[i] = axis;
      }
    }
    fillEmptyGroups(points, labels, k);
    return labels;
  },
};
