// The model of Noroozi, Pensky and Rimal, Sparse Popularity Adjusted Stochastic Block Model, JMLR 22 (2021), arXiv
// 1910.01931. docs/paper.md leads from its equations to the functions in paper/.
export { estimateModel } from './estimate.js';
export { createModel } from './model.js';
export { penalizedObjective } from './paper/objective.js';
export { parseModel } from './saved/parse.js';
export { hasLink, likeliestLinks } from './predict.js';
export { rankOneEstimator } from './paper/rank-one-estimator.js';
export { serializeModel } from './saved/serialize.js';
export { shrunkEstimator } from './counts/shrunk-estimator.js';
export { summarizeBlocks } from './summary.js';
export { checkDetectability, supportRecoveryThreshold } from './paper/theory.js';
export { trimSupport } from './paper/trim.js';
export type * from './types.js';
export { testZeros } from './counts/zeros.js';
