import { InputError, requireInteger, requireNumber, type SparseMatrix } from '@spabm/core';

import type { SolveOptions } from '../types.js';
import { requireSparse } from './matrix.js';

/** The points and the options, checked and with the defaults filled in. It can be sent to another thread. */
export interface Problem {
  readonly points: SparseMatrix;
  readonly squaredNorms: Float64Array;
  /** The mean square of the stored entries: 1 for a graph. */
  readonly meanSquare: number;
  readonly l1: number;
  readonly l2: number;
  readonly tolerance: number;
  readonly maxIterations: number;
}

const DEFAULTS = { relativeTolerance: 0.01, maxIterations: 10_000 };

export function findSquaredNorms({ rows, offsets, indices, values }: SparseMatrix): Float64Array {
  const norms = new Float64Array(rows);
  for (let row = 0; row < rows; row++) {
    if (!values) norms[row] = offsets[row + 1] - offsets[row];
    else {
      for (let at = offsets[row]; at < offsets[row + 1]; at++) {
        norms[row] += values[at] ** 2;
        if (Number.isFinite(norms[row])) continue;
        throw new InputError(`row ${row}, column ${indices[at]} must be finite when squared, got ${values[at]}`);
      }
    }
  }
  return norms;
}

export function defineProblem(points: SparseMatrix, options: SolveOptions): Problem {
  const l1 = requireNumber('l1', options?.l1, 0);
  const l2 = requireNumber('l2', options.l2, 0);
  const squaredNorms = findSquaredNorms(requireSparse(points));
  const meanSquare = squaredNorms.reduce((sum, norm) => sum + norm, 0) / points.offsets[points.rows] || 1;
  const { tolerance = DEFAULTS.relativeTolerance * Math.max(l1, meanSquare), maxIterations = DEFAULTS.maxIterations } =
    options;
  // Only the known fields are kept, since the caller's object may hold things that cannot be cloned.
  const { rows, columns, offsets, indices, values } = points;
  return {
    points: { rows, columns, offsets, indices, values },
    squaredNorms,
    meanSquare,
    l1,
    l2,
    tolerance: requireNumber('tolerance', tolerance, 0),
    maxIterations: requireInteger('maxIterations', maxIterations, 1),
  };
}
