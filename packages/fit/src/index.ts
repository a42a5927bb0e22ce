export { autoClusterer } from './auto/auto.js';
export { leidenClusterer } from './clusterers/leiden.js';
export { oscClusterer } from './clusterers/osc.js';
export { paperClusterer } from './clusterers/paper.js';
export { rscClusterer } from './clusterers/rsc.js';
export { findCommunities } from './communities.js';
export { fit } from './fit.js';
export { builtInNames } from './registry.js';
export type * from './types.js';

// What goes in and comes out, so that this one package is enough.
export { graphFromEdges, graphFromGraphology, graphFromMatrix, type Graph } from '@spabm/graph';
export { InputError, isInputError } from '@spabm/core';
export type { DenseMatrix, Executor, Partition, Progress, RunOptions, SparseMatrix, Task } from '@spabm/core';
export type { ElasticNetSolver } from '@spabm/elastic-net';
export type { EigenSolver } from '@spabm/linalg';
export type { Penalty } from '@spabm/penalties';
export type { Refiner } from '@spabm/refine';
export type { BlockSummary, Estimator, Zeros } from '@spabm/spabm-model';
export type { Partitioner } from '@spabm/spectral';
export { likeliestLinks, parseModel, serializeModel, type Model } from '@spabm/spabm-model';
