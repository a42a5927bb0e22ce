import type { Task } from '@spabm/core';

import { misfitTask } from './fit-check/misfit.js';
import { moveTask } from './sampler/moves.js';
import { exploreTask } from './sampler/refine.js';
import { sweepTask } from './sampler/sweep.js';

export { assortativity, type Assortativity } from './evidence/assortative.js';
export { partitionEvidence } from './evidence/evidence.js';
export { compareModels } from './evidence/model-comparison.js';
export { triangleRatio, type Closure } from './fit-check/cycles.js';
export { measureMisfit } from './fit-check/misfit.js';
export { localSearchRefiner } from './local-search/local-search.js';
export { exploreStarts, gibbsRefiner, labelConfidence, sampleLabels, settleLabels } from './sampler/refine.js';
export type * from './types.js';

/** This package's tasks, for an executor whose threads look them up by name. */
export const tasks = [exploreTask, sweepTask, moveTask, misfitTask] as readonly Task<unknown, unknown, unknown>[];
