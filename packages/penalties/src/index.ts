export { nonSeparablePenalty, separablePenalty } from './complexity.js';
export { empiricalPenalty } from './empirical.js';
export { estimationErrorRate } from './error-rate.js';
export type * from './types.js';
