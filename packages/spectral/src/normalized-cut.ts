// Shi and Malik's normalized cut, with the unit-length rows of Ng, Jordan and Weiss by default.
import { InputError, requireInteger, type DenseMatrix, type SparseMatrix } from '@spabm/core';

import { embed } from './embedding.js';
import { labelNodes } from './label-nodes.js';
import type { Cut, CutOptions, EmbedOptions, Embedding } from './types.js';

function toPoints(embedding: Embedding, nodes: Int32Array, k: number, scaling: string): DenseMatrix {
  const { data: vectors, columns } = embedding.vectors;
  const data = new Float64Array(nodes.length * k);
  nodes.forEach((node, row) => {
    let square = 0;
    for (let j = 0; j < k; j++) square += vectors[node * columns + j] ** 2;
    const factor = scaling === 'shi-malik' ? embedding.scale[node] : 1 / (Math.sqrt(square) || 1);
    for (let j = 0; j < k; j++) data[row * k + j] = factor * vectors[node * columns + j];
  });
  return { rows: nodes.length, columns: k, data };
}

/** Labels 0 to k − 1, each in use, from the first `k` eigenvectors of an embedding. */
export async function cutEmbedding(embedding: Embedding, k: number, options: CutOptions = {}): Promise<Int32Array> {
  const { scaling = 'unit-rows' } = options;
  requireInteger('k', k, 1, embedding.vectors.columns);
  if (scaling !== 'unit-rows' && scaling !== 'shi-malik') {
    throw new InputError(`scaling must be unit-rows or shi-malik, got ${JSON.stringify(scaling)}`);
  }
  return labelNodes([embedding], k, (nodes) => toPoints(embedding, nodes, k, scaling), options);
}

/** Splits the nodes of a symmetric, non-negative affinity matrix into `k` non-empty communities. */
export async function normalizedCut(
  affinity: SparseMatrix,
  k: number,
  options: EmbedOptions & CutOptions = {},
): Promise<Cut> {
  const embedding = await embed(affinity, requireInteger('k', k, 1, affinity.rows), options);
  return { labels: await cutEmbedding(embedding, k, options), embedding };
}
