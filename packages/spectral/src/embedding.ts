import { InputError, requireNumber, type SparseMatrix } from '@spabm/core';
import { chebyshevEigenSolver, rowSums, sparseOperator } from '@spabm/linalg';

import type { EmbedOptions, Embedding } from './types.js';

const DEFAULT_TOLERANCE = 1e-5;
/** The tightest tolerance that single-precision products reach. */
const SINGLE_PRECISION = 1e-5;

function requireAffinities(values: ArrayLike<number>): void {
  for (let at = 0; at < values.length; at++) {
    if (values[at] >= 0 && values[at] < Infinity) continue;
    throw new InputError(`affinities must be finite and not negative, got ${values[at]}`);
  }
}

/** The `count` leading eigenpairs of D^-½ S D^-½, for a symmetric, non-negative affinity S with row sums D. */
export async function embed(affinity: SparseMatrix, count: number, options: EmbedOptions = {}): Promise<Embedding> {
  const { eigenSolver = chebyshevEigenSolver, tolerance = DEFAULT_TOLERANCE, maxIterations, seed, signal } = options;
  const regularization = requireNumber('regularization', options.regularization ?? 0, 0);
  if (affinity.values) requireAffinities(affinity.values);

  const degrees = rowSums(affinity);
  const added = (regularization * degrees.reduce((sum, degree) => sum + degree, 0)) / affinity.rows;
  const scale = degrees.map((degree, node) =>
    degree > 0 && !options.exclude?.[node] ? 1 / Math.sqrt(degree + added) : 0,
  );
  const operator = sparseOperator(affinity, { scale, precision: tolerance < SINGLE_PRECISION ? 'double' : 'single' });
  return { ...(await eigenSolver.solve(operator, count, { tolerance, maxIterations, seed, signal })), scale };
}
