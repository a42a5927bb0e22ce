import type { SparseMatrix } from '@spabm/core';
import { multiply } from '@spabm/linalg';

import type { SolveOptions } from '../types.js';

/**
 * The largest violation of the optimality conditions by `weights` as a self-representation of `points`: 0 for the
 * exact solution, and Infinity if a point uses itself. It works in double precision, shares no code with the
 * solvers, and costs points × entries.
 */
export function kktResidual(
  points: SparseMatrix,
  weights: SparseMatrix,
  { l1, l2 }: Pick<SolveOptions, 'l1' | 'l2'>,
): number {
  const row = new Float64Array(points.rows);
  const residual = new Float64Array(points.columns);
  const correlations = new Float64Array(points.rows);
  const addPoint = (point: number, amount: number): void => {
    for (let at = points.offsets[point]; at < points.offsets[point + 1]; at++) {
      residual[points.indices[at]] += amount * (points.values ? points.values[at] : 1);
    }
  };

  let worst = 0;
  for (let target = 0; target < points.rows; target++) {
    row.fill(0);
    residual.fill(0);
    addPoint(target, 1);
    for (let at = weights.offsets[target]; at < weights.offsets[target + 1]; at++) {
      row[weights.indices[at]] = weights.values ? weights.values[at] : 1;
      addPoint(weights.indices[at], -row[weights.indices[at]]);
    }
    if (row[target] !== 0) return Infinity;
    multiply(points, residual, correlations);
    correlations[target] = 0;
    for (let point = 0; point < points.rows; point++) {
      const pull = correlations[point] - l2 * row[point];
      worst = Math.max(worst, row[point] === 0 ? Math.abs(pull) - l1 : Math.abs(pull - l1 * Math.sign(row[point])));
    }
  }
  return worst;
}
