// Shi and Malik's normalized cut, with the unit-length rows of Ng, Jordan and Weiss by default.
import { InputError, requireInteger, type DenseMatrix, type SparseMatrix } from '@spabm/linalg';

import { embed } from './embedding.js';
import { kmeansPartitioner } from './kmeans.js';
import type { Cut, CutOptions, Embedding, EmbedOptions } from './types.js';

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

/** Labels the nodes marked −1 from the others. Ties go to the larger community, then to the lower label. */
function placeRest(labels: Int32Array, k: number, neighbours?: SparseMatrix): Int32Array {
  const sizes = new Int32Array(k);
  for (const label of labels) if (label >= 0) sizes[label]++;
  const votes = new Int32Array(k);
  return labels.map((label, node) => {
    if (label >= 0) return label;
    votes.fill(0);
    for (const other of neighbours?.indices.subarray(neighbours.offsets[node], neighbours.offsets[node + 1]) ?? []) {
      if (labels[other] >= 0) votes[labels[other]]++;
    }
    let best = 0;
    for (let l = 1; l < k; l++) if ((votes[l] - votes[best] || sizes[l] - sizes[best]) > 0) best = l;
    return best;
  });
}

/** Labels 0 to k − 1, each in use, from the first `k` eigenvectors of an embedding. */
export async function cutEmbedding(embedding: Embedding, k: number, options: CutOptions = {}): Promise<Int32Array> {
  const { partitioner = kmeansPartitioner, scaling = 'unit-rows', neighbours, seed, signal } = options;
  requireInteger('k', k, 1, embedding.vectors.columns);
  if (scaling !== 'unit-rows' && scaling !== 'shi-malik') {
    throw new InputError(`scaling must be unit-rows or shi-malik, got ${JSON.stringify(scaling)}`);
  }
  const all = new Int32Array(embedding.scale.length).map((_, node) => node);
  const tied = all.filter((node) => embedding.scale[node] > 0);
  const nodes = tied.length >= k ? tied : all;
  const groups = await partitioner.partition(toPoints(embedding, nodes, k, scaling), k, { seed, signal });
  if (groups?.length !== nodes.length || !groups.every((group) => Number.isInteger(group) && group >= 0 && group < k)) {
    throw new InputError(`the partitioner ${partitioner.name} must return ${nodes.length} labels from 0 to ${k - 1}`);
  }
  const labels = all.map(() => -1);
  nodes.forEach((node, row) => (labels[node] = groups[row]));
  return placeRest(labels, k, neighbours);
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
