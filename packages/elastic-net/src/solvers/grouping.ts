import { checkpoint, type SparseMatrix } from '@spabm/core';
import { transpose } from '@spabm/linalg';

import { PANEL_WIDTH } from '../kernels/panel.js';
import { nonzeroPoints } from '../problem/batches.js';
import { addRow } from '../problem/matrix.js';
import type { Problem } from '../problem/problem.js';

/** Overwrites `products` with x_i · x_point for every i. */
function findProducts(points: SparseMatrix, byColumn: SparseMatrix, point: number, products: Float64Array): void {
  products.fill(0);
  for (let at = points.offsets[point]; at < points.offsets[point + 1]; at++) {
    addRow(byColumn, points.indices[at], points.values ? points.values[at] : 1, products);
  }
}

/** A panel's worth of `points` with the largest products in size. Ties go to the earlier. */
function takeLargest(points: Int32Array, products: Float64Array): Int32Array {
  const best = new Int32Array(Math.min(PANEL_WIDTH, points.length));
  const sizes = new Float64Array(best.length).fill(-1);
  for (let at = 0; at < points.length; at++) {
    const size = Math.abs(products[points[at]]);
    let place = best.length - 1;
    if (size <= sizes[place]) continue;
    for (; place > 0 && size > sizes[place - 1]; place--) {
      best[place] = best[place - 1];
      sizes[place] = sizes[place - 1];
    }
    best[place] = points[at];
    sizes[place] = size;
  }
  return best;
}

/**
 * Splits the nonzero points into panels of similar points, longest first. Similar points have weights in the same
 * rows and need as many iterations, and a panel pays for every row and iteration that any of its lanes needs.
 */
export async function groupIntoPanels(problem: Problem, signal?: AbortSignal): Promise<Int32Array[]> {
  const { points, squaredNorms } = problem;
  const byColumn = transpose(points);
  const products = new Float64Array(points.rows);
  const taken = new Uint8Array(points.rows);
  const panels: Int32Array[] = [];
  let rest = nonzeroPoints(problem).sort((a, b) => squaredNorms[b] - squaredNorms[a] || a - b);
  while (rest.length > 0) {
    await checkpoint(signal);
    findProducts(points, byColumn, rest[0], products);
    const panel = takeLargest(rest, products);
    for (const point of panel) taken[point] = 1;
    panels.push(panel);
    rest = rest.filter((point) => !taken[point]);
  }
  return panels;
}
