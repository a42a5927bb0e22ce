import { communitySizes, compactLabels, inBands, requirePartition, shareMatrix, sumTables } from '@spabm/core';
import type { Band, Partition, SparseMatrix, SyncTask, ThreadOptions } from '@spabm/core';
import type { Graph } from '@spabm/graph';

import type { BlockSummary } from './types.js';

interface Summing {
  readonly matrix: SparseMatrix;
  readonly k: number;
  readonly labels: Uint8Array | Int32Array;
  /** 1 for each row to leave out. */
  readonly skipped?: Uint8Array;
}

/** Two k × k tables, one after the other: the entries of each block, and the sums of their values. */
function sumBand(
  { matrix: { offsets, indices, values }, k, labels, skipped }: Summing,
  [first, last]: Band,
): Float64Array {
  const sums = new Float64Array(2 * k * k);
  for (let row = first; row < last; row++) {
    if (skipped?.[row]) continue;
    for (let at = offsets[row], end = offsets[row + 1], start = labels[row] * k; at < end; at++) {
      const block = start + labels[indices[at]];
      sums[block]++;
      if (values) sums[k * k + block] += values[at];
    }
  }
  return sums;
}

export const sumBlocksTask: SyncTask<Summing, Band, Float64Array> = {
  name: 'model/sum-blocks',
  module: import.meta.url,
  prepare: (summing) => (band) => sumBand(summing, band),
};

/** An undirected network of one mode has each edge in the rows of both its ends. */
function countOnce(table: Float64Array, k: number): void {
  for (let from = 0; from < k; from++) {
    table[from * k + from] /= 2;
    for (let to = 0; to < from; to++) table[from * k + to] = table[to * k + from];
  }
}

/** The size of each community, and the edges, density and weight of each block. */
export function summarizeBlocks(graph: Graph, partition: Partition, { executor }: ThreadOptions = {}): BlockSummary {
  requirePartition(graph, partition);
  const { k } = partition;
  const { modes, arcs } = graph;
  const bands = inBands(graph.adjacency.rows, executor);
  const matrix = shareMatrix(arcs ?? { ...graph.adjacency, values: graph.weights }, bands);
  const sums = sumTables(
    bands.map(sumBlocksTask, { matrix, k, labels: compactLabels(partition), skipped: arcs ? undefined : modes }),
  );
  const [edges, weight] = [sums.slice(0, k * k), sums.slice(k * k)];
  if (!arcs && !modes) for (const table of [edges, weight]) countOnce(table, k);

  const sizes = communitySizes(partition);
  const sizesIn = (mode: number): Int32Array =>
    communitySizes({ k, labels: partition.labels.filter((_, node) => modes?.[node] === mode) });
  const byMode = modes && { rowSizes: sizesIn(0), columnSizes: sizesIn(1) };
  const pairs = (from: number, to: number): number => {
    if (!byMode) return from === to ? (sizes[from] * (sizes[from] - 1)) / (arcs ? 1 : 2) : sizes[from] * sizes[to];
    const { rowSizes, columnSizes } = byMode;
    return rowSizes[from] * columnSizes[to] + (arcs ? columnSizes[from] * rowSizes[to] : 0);
  };
  const density = edges.map((count, block) => count && count / pairs(Math.floor(block / k), block % k));
  return { sizes, ...byMode, edges, density, ...(graph.weights && { weight }) };
}
