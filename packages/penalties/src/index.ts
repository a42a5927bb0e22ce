export { empiricalPenalty, estimationErrorRate, nonSeparablePenalty, separablePenalty } from './penalties.js';
export type * from './types.js';
