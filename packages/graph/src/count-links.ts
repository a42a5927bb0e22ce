import { compactLabels, inBands, shareMatrix } from '@spabm/core';
import type { Band, Partition, SparseMatrix, SyncTask, ThreadOptions } from '@spabm/core';

interface Counting {
  readonly adjacency: SparseMatrix;
  readonly k: number;
  readonly labels: Uint8Array | Int32Array;
  readonly links: Int32Array;
}

function countBand({ adjacency: { offsets, indices }, k, labels, links }: Counting, [first, last]: Band): void {
  for (let node = first; node < last; node++) {
    for (let at = offsets[node], end = offsets[node + 1]; at < end; at++) links[node * k + labels[indices[at]]]++;
  }
}

export const countLinksTask: SyncTask<Counting, Band, void> = {
  name: 'graph/count-links',
  module: import.meta.url,
  prepare: (counting) => (band) => countBand(counting, band),
};

/** n × k: each node's links into each community. */
export function countLinks(
  adjacency: SparseMatrix,
  partition: Partition,
  { executor }: ThreadOptions = {},
): Int32Array {
  const { k } = partition;
  const bands = inBands(adjacency.rows, executor);
  const links = bands.allocate(Int32Array, adjacency.rows * k);
  bands.map(countLinksTask, { adjacency: shareMatrix(adjacency, bands), k, labels: compactLabels(partition), links });
  return links;
}
