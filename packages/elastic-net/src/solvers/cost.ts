import type { SparseMatrix } from '@spabm/core';

import { PANEL_WIDTH } from '../kernels/panel.js';
import type { Cost, SolveOptions } from '../types.js';

/** What one panel spends on an entry over all its sweeps, while it fits in the cache. */
const SECONDS_PER_ENTRY = 30e-9;
/** Visiting a row costs as much as this many entries. */
const ENTRIES_PER_ROW = 8;
/** Beyond this many rows a panel leaves the cache, and an entry costs more by this power of the excess. */
const CACHE = { rows: 1000, power: 0.3 };
/** A weight is held in its batch, in W, in Wᵀ, and twice in the affinity, at 8 bytes each. */
const BYTES_PER_WEIGHT = 40;

/**
 * What `coordinateSolver` would need for a graph, with the affinity of its weights. It takes one pass over the rows.
 * The time is good to a small factor, and the memory errs high.
 */
export function exactCost({ rows, offsets }: SparseMatrix, { l2 }: Pick<SolveOptions, 'l2'>): Cost {
  let [linked, paths] = [0, 0];
  for (let row = 0; row < rows; row++) {
    const degree = offsets[row + 1] - offsets[row];
    linked += Math.sign(degree);
    paths += degree ** 2;
  }
  if (linked === 0) return { seconds: 0, bytes: 0 };

  const entries = offsets[rows];
  const conditioning = Math.sqrt(1 + entries / linked / Math.max(l2, 1));
  const misses = Math.max(1, rows / CACHE.rows) ** CACHE.power;
  const perPanel = SECONDS_PER_ENTRY * (entries + ENTRIES_PER_ROW * rows) * conditioning * misses;
  // Under a small l1, weights reach the nodes four steps away, and at most about half of all nodes.
  const weightsPerRow = Math.min(linked / 2, (paths / linked) ** 2);
  return { seconds: Math.ceil(linked / PANEL_WIDTH) * perPanel, bytes: BYTES_PER_WEIGHT * linked * weightsPerRow };
}
