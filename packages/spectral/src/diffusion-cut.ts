// A cut in diffusion coordinates (Coifman and Lafon): nodes are alike when short random walks from them end alike.
// The normalized cut trusts k eigenvectors fully and the rest not at all; this weighs each by its eigenvalue.
import { requireInteger, type DenseMatrix } from '@spabm/core';

import { labelNodes } from './label-nodes.js';
import type { CutOptions, Embedding } from './types.js';

/** The length of the walks. Accuracy on real networks hardly changes from 3 to 6. */
const STEPS = 4;

/** Each node's diffusion coordinates in each embedding, scaled to length 1, side by side. */
function toPoints(embeddings: readonly Embedding[], nodes: Int32Array, count: number): DenseMatrix {
  const columns = count * embeddings.length;
  const data = new Float64Array(nodes.length * columns);
  embeddings.forEach(({ values, vectors, scale }, part) => {
    const weights = values.map((value) => Math.max(0, value) ** STEPS);
    for (let row = 0; row < nodes.length; row++) {
      if (scale[nodes[row]] === 0) continue;
      const from = nodes[row] * vectors.columns;
      const to = row * columns + part * count;
      let square = 0;
      for (let j = 0; j < count; j++) square += (data[to + j] = weights[j] * vectors.data[from + j]) ** 2;
      for (let j = 0; j < count && square > 0; j++) data[to + j] /= Math.sqrt(square);
    }
  });
  return { rows: nodes.length, columns, data };
}

/** Labels 0 to k − 1, each in use, from up to 2k eigenvectors of each of several embeddings of the same nodes. */
export async function diffusionCut(
  embeddings: readonly Embedding[],
  k: number,
  options: Omit<CutOptions, 'scaling'> = {},
): Promise<Int32Array> {
  requireInteger('the number of embeddings', embeddings.length, 1);
  const count = Math.min(2 * k, ...embeddings.map(({ values }) => values.length));
  return labelNodes(embeddings, k, (nodes) => toPoints(embeddings, nodes, count), options);
}
