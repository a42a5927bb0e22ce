// Koo, Tang and Trosset's orthogonal spectral clustering. Under PABM, P has K(K + 1)/2 positive and K(K − 1)/2
// negative eigenvalues, and in their eigenvectors V the rows of different communities are orthogonal. So the method
// cuts the affinity |V Vᵀ|, which is dense.
import { checkpoint, InputError, type DenseMatrix, type SparseMatrix } from '@spabm/core';
import { chebyshevEigenSolver, sparseOperator, type Operator } from '@spabm/linalg';

import type { ClusterContext, Clusterer } from '../types.js';
import { prepareCuts, warnIfShort } from './spectral.js';

/** The affinity and its copy for the eigensolver take 16 n² bytes. */
const MAX_NODES = 10_000;

function negated(operator: Operator): Operator {
  return {
    size: operator.size,
    apply(x, y, width) {
      operator.apply(x, y, width);
      for (let at = 0; at < y.length; at++) y[at] = -y[at];
    },
  };
}

async function extremeVectors(adjacency: SparseMatrix, k: number, context: ClusterContext): Promise<DenseMatrix[]> {
  const { eigenSolver = chebyshevEigenSolver, seed, signal } = context;
  const operator = sparseOperator(adjacency, { precision: 'single' });
  // With K² ≥ n all of V would give the identity, so at most half of the spectrum is used.
  const share = Math.min(1, adjacency.rows / (2 * k * k));
  const sides: [Operator, number][] = [
    [operator, Math.ceil((share * k * (k + 1)) / 2)],
    [negated(operator), Math.floor((share * k * (k - 1)) / 2)],
  ];
  const blocks = [];
  for (const [side, count] of sides.filter(([, count]) => count > 0)) {
    const pairs = await eigenSolver.solve(side, count, { tolerance: 1e-4, seed, signal });
    warnIfShort(pairs, context);
    blocks.push(pairs.vectors);
  }
  return blocks;
}

async function innerProducts(
  adjacency: SparseMatrix,
  blocks: DenseMatrix[],
  signal?: AbortSignal,
): Promise<SparseMatrix> {
  const { rows } = adjacency;
  const isolated = (node: number): boolean => adjacency.offsets[node] === adjacency.offsets[node + 1];
  const values = new Float32Array(rows * rows);
  for (let i = 0; i < rows; i++) {
    await checkpoint(signal);
    for (let j = 0; j < i && !isolated(i); j++) {
      let sum = 0;
      for (const { data, columns } of blocks) {
        for (let c = 0; c < columns; c++) sum += data[i * columns + c] * data[j * columns + c];
      }
      if (!isolated(j)) values[i * rows + j] = values[j * rows + i] = Math.abs(sum);
    }
  }
  const offsets = new Int32Array(rows + 1).map((_, row) => row * rows);
  return { rows, columns: rows, offsets, indices: new Int32Array(rows * rows).map((_, at) => at % rows), values };
}

export const oscClusterer: Clusterer = {
  name: 'osc',
  async prepare(graph, context) {
    const { adjacency } = graph;
    if (adjacency.rows > MAX_NODES) {
      throw new InputError(
        `osc holds an n × n matrix and takes up to ${MAX_NODES} nodes, not ${adjacency.rows}: use auto`,
      );
    }
    return async (k) => {
      const affinity = await innerProducts(adjacency, await extremeVectors(adjacency, k, context), context.signal);
      return (await prepareCuts(graph, affinity, context, { count: k }))(k);
    };
  },
};
