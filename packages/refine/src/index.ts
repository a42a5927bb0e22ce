import type { Task } from '@spabm/core';

import { misfitTask } from './misfit.js';
import { exploreTask } from './refine.js';

export { assortativity, type Assortativity } from './assortative.js';
export { partitionEvidence } from './evidence.js';
export { sampleLabels } from './gibbs.js';
export { localSearchRefiner } from './local-search.js';
export { measureMisfit } from './misfit.js';
export { exploreStarts, gibbsRefiner, labelConfidence, settleLabels } from './refine.js';
export { compareModels } from './rivals.js';
export type * from './types.js';

/** This package's tasks, for an executor whose threads look them up by name. */
export const tasks = [exploreTask, misfitTask] as readonly Task<unknown, unknown, unknown>[];
