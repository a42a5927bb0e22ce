export { oscClusterer } from './clusterers/osc.js';
export { paperClusterer } from './clusterers/paper.js';
export { rscClusterer } from './clusterers/rsc.js';
export { findCommunities } from './communities.js';
export { fit } from './fit.js';
export { builtInNames } from './registry.js';
export type * from './types.js';

// What goes in and comes out, so that this one package is enough.
export { graphFromEdges, graphFromGraphology, graphFromMatrix, type Graph } from '@spabm/graph';
export { InputError } from '@spabm/core';
export { likeliestLinks, parseModel, serializeModel, type Model } from '@spabm/spabm-model';
