import type { Task } from '@spabm/linalg';

import { coordinateTask } from './coordinate.js';
import { proximalTask } from './proximal.js';

export { coordinateSolver } from './coordinate.js';
export { kktResidual } from './kkt.js';
export { proximalSolver } from './proximal.js';
export type * from './types.js';

/** The solvers' tasks, for an executor whose threads look them up by name. */
export const tasks: readonly Task<unknown, never, unknown>[] = [coordinateTask, proximalTask];
