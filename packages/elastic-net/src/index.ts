// Sparse subspace clustering by the elastic net, as in Section 4 of Noroozi, Pensky and Rimal, Sparse Popularity
// Adjusted Stochastic Block Model, JMLR 22 (2021), arXiv 1910.01931.
import type { Task } from '@spabm/core';

import { candidateTask } from './solvers/candidates.js';
import { coordinateTask } from './solvers/coordinate.js';
import { larsTask } from './solvers/lars.js';
import { proximalTask } from './solvers/proximal.js';

export { affinityFromWeights } from './affinity.js';
export { candidateSolver } from './solvers/candidates.js';
export { coordinateSolver } from './solvers/coordinate.js';
export { exactCost } from './solvers/cost.js';
export { kktResidual } from './problem/kkt.js';
export { larsSolver } from './solvers/lars.js';
export { requireSparse } from './problem/matrix.js';
export { clusterPoints, representPoints } from './points.js';
export { proximalSolver } from './solvers/proximal.js';
export { elasticNet } from './regression.js';
export type * from './types.js';

/** The solvers' tasks, for an executor whose threads look them up by name. */
export const tasks = [coordinateTask, proximalTask, larsTask, candidateTask] as readonly Task<
  unknown,
  unknown,
  unknown
>[];
