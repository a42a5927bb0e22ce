// Elastic net subspace clustering (You, Li, Robinson and Vidal, 2016).
import { requireInteger, serialExecutor, type SparseMatrix } from '@spabm/core';

import { affinityFromWeights } from './affinity.js';
import { toSparse } from './problem/matrix.js';
import { findSquaredNorms } from './problem/problem.js';
import { coordinateSolver } from './solvers/coordinate.js';
import type { ClusterPointsOptions, Matrix, PointClusters, PointOptions, SelfRepresentation } from './types.js';

const DEFAULTS = { l1: 0.05, l2: 0.05, normalize: true, solver: coordinateSolver, seed: 0 };

function toUnitLength(points: SparseMatrix): SparseMatrix {
  const { rows, offsets } = points;
  const values = new Float64Array(offsets[rows]);
  findSquaredNorms(points).forEach((norm, row) => {
    const length = Math.sqrt(norm) || 1;
    for (let at = offsets[row]; at < offsets[row + 1]; at++) values[at] = (points.values?.[at] ?? 1) / length;
  });
  return { ...points, values };
}

/** Writes each row of `points` as a sparse combination of the others. */
export async function representPoints(points: Matrix, options: PointOptions = {}): Promise<SelfRepresentation> {
  const { l1 = DEFAULTS.l1, l2 = DEFAULTS.l2, normalize = DEFAULTS.normalize, solver = DEFAULTS.solver } = options;
  const { executor = serialExecutor } = options;
  const sparse = toSparse(points);
  return solver.solve(normalize ? toUnitLength(sparse) : sparse, { ...options, l1, l2, executor });
}

/** Splits the rows of `points` into `k` groups, each near a subspace through the origin. */
export async function clusterPoints(
  points: Matrix,
  k: number,
  options: ClusterPointsOptions = {},
): Promise<PointClusters> {
  const { seed = DEFAULTS.seed, signal } = options;
  const sparse = toSparse(points);
  requireInteger('k', k, 1, sparse.rows);
  const representation = await representPoints(sparse, options);
  const affinity = affinityFromWeights(representation.weights);
  const { normalizedCut } = await import('@spabm/spectral');
  const { labels, embedding } = await normalizedCut(affinity, k, { seed, signal });
  return { ...representation, converged: representation.converged && embedding.converged, labels, affinity };
}
