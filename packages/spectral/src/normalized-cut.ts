// Shi and Malik's normalized cut (2000), with the unit-length rows of Ng, Jordan and Weiss (NIPS 2001) by default.
import { InputError, requireInteger, type SparseMatrix } from '@spabm/core';

import { embed } from './embedding.js';
import { labelNodes } from './label-nodes.js';
import type { Coordinates } from './points.js';
import type { Cut, CutOptions, EmbedOptions, Embedding } from './types.js';

function coordinatesIn({ vectors, scale }: Embedding, k: number, scaling: string): Coordinates {
  const { data, columns } = vectors;
  const hasUnitRows = scaling === 'unit-rows';
  const write: Coordinates['write'] = (nodes, points) => {
    for (let row = 0; row < nodes.length; row++) {
      const from = nodes[row] * columns;
      let square = 0;
      for (let j = 0; j < k; j++) square += data[from + j] * data[from + j];
      const factor = hasUnitRows ? 1 / (Math.sqrt(square) || 1) : scale[nodes[row]];
      for (let j = 0; j < k; j++) points[row * k + j] = factor * data[from + j];
    }
  };
  return { columns: k, write };
}

/** Labels 0 to k − 1, each in use, from the first `k` eigenvectors of an embedding. */
export async function cutEmbedding(embedding: Embedding, k: number, options: CutOptions = {}): Promise<Int32Array> {
  const { scaling = 'unit-rows' } = options;
  requireInteger('k', k, 1, embedding.vectors.columns);
  if (scaling !== 'unit-rows' && scaling !== 'shi-malik') {
    throw new InputError(`scaling must be unit-rows or shi-malik, got ${JSON.stringify(scaling)}`);
  }
  return labelNodes([embedding], k, coordinatesIn(embedding, k, scaling), options);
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
