import type { Task } from '@spabm/core';

import { candidateTask } from './candidates.js';
import { coordinateTask } from './coordinate.js';
import { larsTask } from './lars.js';
import { proximalTask } from './proximal.js';

export { affinityFromWeights } from './affinity.js';
export { candidateSolver } from './candidates.js';
export { coordinateSolver } from './coordinate.js';
export { exactCost } from './cost.js';
export { kktResidual } from './kkt.js';
export { larsSolver } from './lars.js';
export { requireSparse } from './matrix.js';
export { clusterPoints, representPoints } from './points.js';
export { proximalSolver } from './proximal.js';
export { elasticNet } from './regression.js';
export type * from './types.js';

/** The solvers' tasks, for an executor whose threads look them up by name. */
export const tasks = [coordinateTask, proximalTask, larsTask, candidateTask] as readonly Task<
  unknown,
  unknown,
  unknown
>[];
