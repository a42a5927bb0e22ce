import { InputError, type DenseMatrix, type SparseMatrix } from '@spabm/core';

import { kmeansPartitioner } from './kmeans.js';
import type { CutOptions, Embedding } from './types.js';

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

/** Partitions the points of the nodes that have a place in some embedding, and then places the rest. */
export async function labelNodes(
  embeddings: readonly Embedding[],
  k: number,
  pointsOf: (nodes: Int32Array) => DenseMatrix,
  { partitioner = kmeansPartitioner, neighbours, seed, signal }: CutOptions,
): Promise<Int32Array> {
  const all = new Int32Array(embeddings[0].scale.length).map((_, node) => node);
  const embedded = all.filter((node) => embeddings.some(({ scale }) => scale[node] > 0));
  const nodes = embedded.length >= k ? embedded : all;
  const groups = await partitioner.partition(pointsOf(nodes), k, { seed, signal });
  if (groups?.length !== nodes.length || !groups.every((group) => Number.isInteger(group) && group >= 0 && group < k)) {
    throw new InputError(`the partitioner ${partitioner.name} must return ${nodes.length} labels from 0 to ${k - 1}`);
  }
  const labels = all.map(() => -1);
  nodes.forEach((node, row) => (labels[node] = groups[row]));
  return placeRest(labels, k, neighbours);
}
