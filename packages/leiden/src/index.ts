export { runEnsemble, type Ensemble, type EnsembleOptions } from './consensus/ensemble.js';
export { buildHierarchy, cutHierarchy, polish, type Hierarchy } from './consensus/hierarchy.js';
export { labelStability } from './consensus/stability.js';
export { leiden, localGroups, type LeidenOptions } from './leiden.js';
