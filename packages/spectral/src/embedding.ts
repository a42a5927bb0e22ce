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

/** The diagonal of D^-½, with a share of the mean degree added to D (Qin and Rohe, NIPS 2013). */
function scaleOf(affinity: SparseMatrix, regularization: number, exclude?: Uint8Array): Float64Array {
  const scale = rowSums(affinity);
  let total = 0;
  for (let node = 0; node < scale.length; node++) total += scale[node];
  const added = (regularization * total) / affinity.rows;
  for (let node = 0; node < scale.length; node++) {
    scale[node] = scale[node] > 0 && !exclude?.[node] ? 1 / Math.sqrt(scale[node] + added) : 0;
  }
  return scale;
}

/** The `count` leading eigenpairs of D^-½ S D^-½, for a symmetric, non-negative affinity S with row sums D. */
export async function embed(affinity: SparseMatrix, count: number, options: EmbedOptions = {}): Promise<Embedding> {
  const { eigenSolver = chebyshevEigenSolver, tolerance = DEFAULT_TOLERANCE } = options;
  const { maxIterations, seed, signal, executor } = options;
  const regularization = requireNumber('regularization', options.regularization ?? 0, 0);
  if (affinity.values) requireAffinities(affinity.values);

  const scale = scaleOf(affinity, regularization, options.exclude);
  const operator = sparseOperator(affinity, { scale, precision: tolerance < SINGLE_PRECISION ? 'double' : 'single' });
  return { ...(await eigenSolver.solve(operator, count, { tolerance, maxIterations, seed, signal, executor })), scale };
}
