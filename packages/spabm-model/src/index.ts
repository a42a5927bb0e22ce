export { createModel } from './model.js';
export { penalizedObjective } from './objective.js';
export { rankOneEstimator } from './rank-one-estimator.js';
export { summarizeBlocks } from './summary.js';
export type * from './types.js';
