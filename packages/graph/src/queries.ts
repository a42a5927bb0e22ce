// What is asked of an adjacency matrix everywhere.
import { compactLabels, type Partition, type SparseMatrix } from '@spabm/core';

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

/** n × k: each node's links into each community. */
export function countLinks(adjacency: SparseMatrix, partition: Partition): Int32Array {
  const { k } = partition;
  const labels = compactLabels(partition);
  const { rows, offsets, indices } = adjacency;
  const links = new Int32Array(rows * k);
  for (let node = 0; node < rows; node++) {
    const end = offsets[node + 1];
    for (let at = offsets[node]; at < end; at++) links[node * k + labels[indices[at]]]++;
  }
  return links;
}

/** The connected components, isolated nodes included, numbered in the order of their first nodes. */
export function connectedComponents({ rows, offsets, indices }: SparseMatrix): Partition {
  const labels = new Int32Array(rows).fill(-1);
  const queue = new Int32Array(rows);
  let k = 0;
  for (let root = 0; root < rows; root++) {
    if (labels[root] >= 0) continue;
    labels[root] = k;
    queue[0] = root;
    for (let head = 0, size = 1; head < size; head++) {
      for (let at = offsets[queue[head]], end = offsets[queue[head] + 1]; at < end; at++) {
        if (labels[indices[at]] >= 0) continue;
        labels[indices[at]] = k;
        queue[size++] = indices[at];
      }
    }
    k++;
  }
  return { k, labels };
}
