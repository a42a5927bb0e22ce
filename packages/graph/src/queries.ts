// What is asked of an adjacency matrix everywhere.
import type { Partition, SparseMatrix } from '@spabm/core';

export function degreeOf({ offsets }: SparseMatrix, node: number): number {
  return offsets[node + 1] - offsets[node];
}

/** The place of the entry (row, column) in `indices` and `values`, or −1 if there is none. */
export function findEntry({ offsets, indices }: SparseMatrix, row: number, column: number): number {
  let low = offsets[row];
  let high = offsets[row + 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (indices[middle] === column) return middle;
    if (indices[middle] < column) low = middle + 1;
    else high = middle;
  }
  return -1;
}

/** About 10,000 evenly spaced weights in ascending order, from which to read quantiles. */
export function sampleWeights(weights: Float64Array): Float64Array {
  // Odd, since neighbouring entries often alternate in kind.
  const stride = Math.floor(weights.length / 10_000) | 1;
  return new Float64Array(Math.ceil(weights.length / stride)).map((_, at) => weights[at * stride]).sort();
}

/**
 * The connected components of a symmetric matrix, isolated nodes included, numbered in the order of their first nodes.
 * Two links of each node already join most of a large component, whose other links then need no look: the Afforest
 * algorithm of Sutton, Ben-Nun and Barak (IPDPS 2018).
 */
export function connectedComponents({ rows, offsets, indices }: SparseMatrix): Partition {
  const parents = new Int32Array(rows);
  for (let node = 0; node < rows; node++) parents[node] = node;
  const rootOf = (node: number): number => {
    while (parents[node] !== node) node = parents[node] = parents[parents[node]];
    return node;
  };
  const joinRow = (node: number, from: number, to: number): void => {
    for (let at = from; at < to; at++) {
      const a = rootOf(node);
      const b = rootOf(indices[at]);
      parents[Math.max(a, b)] = Math.min(a, b);
    }
  };
  for (let node = 0; node < rows; node++) {
    const [first, end] = [offsets[node], offsets[node + 1]];
    if (first === end) continue;
    joinRow(node, first, first + 1);
    joinRow(node, end - 1, end);
  }
  // The end of some edge, and so most likely in the largest component.
  const common = indices[offsets[rows] >> 1] ?? 0;
  for (let node = 0; node < rows; node++) {
    if (rootOf(node) !== rootOf(common)) joinRow(node, offsets[node], offsets[node + 1]);
  }
  // A root is its component's first node, so it is numbered before the others.
  const labels = new Int32Array(rows);
  let k = 0;
  for (let node = 0; node < rows; node++) labels[node] = parents[node] === node ? k++ : labels[parents[node]];
  return { k, labels };
}
