import { communitySizes, InputError, type SparseMatrix } from '@spabm/core';

import { kmeansPartitioner } from './kmeans.js';
import { lloydGroups, lloydPartitioner } from './lloyd.js';
import { allNodes, pointsOf, type Coordinates } from './points.js';
import type { CutOptions, Embedding } from './types.js';

/** The nodes that have a place in some embedding. */
function embeddedNodes(embeddings: readonly Embedding[]): Int32Array {
  const scales = embeddings.map(({ scale }) => scale);
  const nodes = new Int32Array(scales[0].length);
  let count = 0;
  for (let node = 0; node < nodes.length; node++) {
    let part = 0;
    while (part < scales.length && !(scales[part][node] > 0)) part++;
    if (part < scales.length) nodes[count++] = node;
  }
  return nodes.subarray(0, count);
}

async function groupNodes(
  coordinates: Coordinates,
  nodes: Int32Array,
  k: number,
  options: CutOptions,
): Promise<Int32Array> {
  const { partitioner = kmeansPartitioner, seed, signal, executor } = options;
  if (partitioner === lloydPartitioner) return lloydGroups(coordinates, nodes, k, options);
  const groups = await partitioner.partition(pointsOf(coordinates, nodes), k, { seed, signal, executor });
  if (groups?.length !== nodes.length || !groups.every((group) => Number.isInteger(group) && group >= 0 && group < k)) {
    throw new InputError(`the partitioner ${partitioner.name} must return ${nodes.length} labels from 0 to ${k - 1}`);
  }
  return new Int32Array(groups);
}

/** Labels the nodes marked −1 from the others. Ties go to the larger community, then to the lower label. */
function placeRest(known: Int32Array, sizes: ArrayLike<number>, neighbours?: SparseMatrix): Int32Array {
  const labels = known.slice();
  const votes = new Int32Array(sizes.length);
  for (let node = known.indexOf(-1); node >= 0; node = known.indexOf(-1, node + 1)) {
    votes.fill(0);
    for (const other of neighbours?.indices.subarray(neighbours.offsets[node], neighbours.offsets[node + 1]) ?? []) {
      if (known[other] >= 0) votes[known[other]]++;
    }
    let best = 0;
    for (let l = 1; l < sizes.length; l++) if ((votes[l] - votes[best] || sizes[l] - sizes[best]) > 0) best = l;
    labels[node] = best;
  }
  return labels;
}

/** Partitions the points of the nodes that have a place in some embedding, and then places the rest. */
export async function labelNodes(
  embeddings: readonly Embedding[],
  k: number,
  coordinates: Coordinates,
  options: CutOptions,
): Promise<Int32Array> {
  const count = embeddings[0].scale.length;
  const embedded = embeddedNodes(embeddings);
  const nodes = embedded.length >= k ? embedded : allNodes(count);
  const groups = await groupNodes(coordinates, nodes, k, options);
  if (nodes.length === count) return groups;
  const known = new Int32Array(count).fill(-1);
  for (let row = 0; row < nodes.length; row++) known[nodes[row]] = groups[row];
  return placeRest(known, communitySizes({ k, labels: groups }), options.neighbours);
}
