export { expectedDegree, scaleToDegree } from './degree.js';
export { modelFromPopularity } from './given.js';
export { directedModel, twoModeModel } from './kinds.js';
export { paperModel } from './paper.js';
export { sampleGraph } from './sample.js';
export { chungLuModel, degreeCorrectedModel, erdosRenyiModel, stochasticBlockModel } from './special-cases.js';
export { twoBlockModel } from './two-block.js';
export type * from './types.js';
