// A cut in diffusion coordinates (Coifman and Lafon, "Diffusion maps", 2006): nodes are alike when short random walks
// from them end alike. The normalized cut trusts k eigenvectors fully and the rest not at all; this weighs each
// by its eigenvalue.
import { requireInteger } from '@spabm/core';

import { labelNodes } from './label-nodes.js';
import type { Coordinates } from './points.js';
import type { CutOptions, Embedding } from './types.js';

/** The length of the walks. Accuracy on real networks hardly changes from 3 to 6. */
const STEPS = 4;

/** Each node's diffusion coordinates in each embedding, scaled to length 1, side by side. */
function coordinatesIn(embeddings: readonly Embedding[], count: number): Coordinates {
  const columns = count * embeddings.length;
  const weights = embeddings.map(({ values }) => values.map((value) => Math.max(0, value) ** STEPS));
  const writePart = (nodes: Int32Array, points: Float64Array, part: number): void => {
    const { vectors, scale } = embeddings[part];
    const { data } = vectors;
    const weight = weights[part];
    for (let row = 0; row < nodes.length; row++) {
      const from = nodes[row] * vectors.columns;
      const to = row * columns + part * count;
      let square = 0;
      for (let j = 0; j < count; j++) {
        const coordinate = (points[to + j] = weight[j] * data[from + j]);
        square += coordinate * coordinate;
      }
      const factor = square > 0 && scale[nodes[row]] !== 0 ? 1 / Math.sqrt(square) : 0;
      for (let j = 0; j < count; j++) points[to + j] *= factor;
    }
  };
  return { columns, write: (nodes, points) => embeddings.forEach((_, part) => writePart(nodes, points, part)) };
}

/** Labels 0 to k − 1, each in use, from up to 2k eigenvectors of each of several embeddings of the same nodes. */
export async function diffusionCut(
  embeddings: readonly Embedding[],
  k: number,
  options: Omit<CutOptions, 'scaling'> = {},
): Promise<Int32Array> {
  requireInteger('the number of embeddings', embeddings.length, 1);
  const count = Math.min(2 * k, ...embeddings.map(({ values }) => values.length));
  return labelNodes(embeddings, k, coordinatesIn(embeddings, count), options);
}
