import type { SparseMatrix } from '@spabm/linalg';

/** A component is a fragment if it has less than this share of the largest one's nodes. */
const FRAGMENT = 0.02;

/** Marks the nodes of tiny components. Each would take an eigenvector, and then a community, for itself. */
export function findFragments({ rows, offsets, indices }: SparseMatrix): Uint8Array {
  const sizeAround = new Int32Array(rows);
  const queue = new Int32Array(rows);
  let largest = 0;
  for (let root = 0; root < rows; root++) {
    if (sizeAround[root] > 0) continue;
    let size = 1;
    queue[0] = root;
    sizeAround[root] = 1;
    for (let next = 0; next < size; next++) {
      for (let at = offsets[queue[next]]; at < offsets[queue[next] + 1]; at++) {
        if (sizeAround[indices[at]] > 0) continue;
        sizeAround[indices[at]] = 1;
        queue[size++] = indices[at];
      }
    }
    for (let next = 0; next < size; next++) sizeAround[queue[next]] = size;
    largest = Math.max(largest, size);
  }
  return new Uint8Array(rows).map((_, node) => Number(sizeAround[node] < FRAGMENT * largest));
}
