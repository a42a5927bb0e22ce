import type { SparseMatrix } from '@spabm/core';

import { descendCoordinates } from './coordinate.js';
import { PlainPanel } from './plain-panel.js';
import type { Problem } from './problem.js';
import type { ShortlistSolver } from './shortlist.js';

/** Those rows, with the columns that they use numbered in the order met. `places` is all −1 before and after. */
function extractRows(points: SparseMatrix, rows: readonly number[], places: Int32Array): SparseMatrix {
  const offsets = new Int32Array(rows.length + 1);
  rows.forEach((row, at) => (offsets[at + 1] = offsets[at] + points.offsets[row + 1] - points.offsets[row]));
  const indices = new Int32Array(offsets[rows.length]);
  const values = points.values && new Float64Array(indices.length);
  const used: number[] = [];
  let to = 0;
  for (const row of rows) {
    for (let at = points.offsets[row]; at < points.offsets[row + 1]; at++, to++) {
      const column = points.indices[at];
      if (places[column] < 0) places[column] = used.push(column) - 1;
      indices[to] = places[column];
      if (values && points.values) values[to] = points.values[at];
    }
  }
  for (const column of used) places[column] = -1;
  return { rows: rows.length, columns: used.length, offsets, indices, values };
}

/** The shortlist solver in plain TypeScript and double precision, for any real points. */
export function createPlainShortlistSolver(problem: Problem): ShortlistSolver {
  const places = new Int32Array(problem.points.columns).fill(-1);
  return {
    precision: 'double',
    solve(target, shortlist) {
      const rows = [...shortlist, target];
      const points = extractRows(problem.points, rows, places);
      const small = { ...problem, points, squaredNorms: Float64Array.from(rows, (row) => problem.squaredNorms[row]) };
      const panel = new PlainPanel(small, 1);
      const { residual, iterations } = descendCoordinates(panel, small, Int32Array.of(shortlist.length));
      return { weights: panel.weights, residual, iterations };
    },
  };
}
