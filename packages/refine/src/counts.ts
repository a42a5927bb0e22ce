import type { Graph } from '@spabm/graph';
import { InputError, requireInteger, type Partition, type SparseMatrix } from '@spabm/linalg';

/** A partition with the link counts that the evidence depends on. Its arrays are its own, to be changed in place. */
export interface LinkCounts extends Partition {
  readonly adjacency: SparseMatrix;
  /** n × k: d[i,l], the links of node i into community l. */
  readonly links: Int32Array;
  /** k × k: e[k,l], the sum of d[i,l] over community k. Symmetric; an edge inside a community counts twice. */
  readonly ends: Float64Array;
  readonly sizes: Int32Array;
}

export function degreeOf({ offsets }: SparseMatrix, node: number): number {
  return offsets[node + 1] - offsets[node];
}

function countNode({ k, adjacency, links, ends, sizes }: LinkCounts, labels: ArrayLike<number>, node: number): void {
  const { offsets, indices } = adjacency;
  const own = labels[node];
  sizes[own]++;
  for (let at = offsets[node]; at < offsets[node + 1]; at++) links[node * k + labels[indices[at]]]++;
  for (let l = 0; l < k; l++) ends[own * k + l] += links[node * k + l];
}

export function countLinks({ adjacency }: Pick<Graph, 'adjacency'>, { k, labels }: Partition): LinkCounts {
  const { rows } = adjacency;
  requireInteger('k', k, 1);
  if (labels.length !== rows) throw new InputError(`there are ${labels.length} labels for ${rows} nodes`);
  const stray = labels.findIndex((label) => !(label >= 0 && label < k));
  if (stray >= 0) requireInteger(`the label of node ${stray}`, labels[stray], 0, k - 1);

  const [links, ends, sizes] = [new Int32Array(rows * k), new Float64Array(k * k), new Int32Array(k)];
  const counts = { k, labels: new Int32Array(labels), adjacency, links, ends, sizes };
  // The labels are read at random, so the narrower they are, the more of them stay in the cache.
  const narrow = k <= 256 ? new Uint8Array(labels) : labels;
  for (let node = 0; node < rows; node++) countNode(counts, narrow, node);
  return counts;
}

/** The sum of the degrees in each community. */
export function volumesOf({ k, ends }: LinkCounts): Float64Array {
  return new Float64Array(k).map((_, c) => ends.subarray(c * k, (c + 1) * k).reduce((sum, count) => sum + count, 0));
}
