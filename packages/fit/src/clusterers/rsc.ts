import type { Clusterer } from '../types.js';
import { weightedAdjacency } from '../weights.js';
import { prepareCuts } from './spectral.js';

/**
 * Regularised spectral clustering (Qin and Rohe, NIPS 2013): the normalized cut of A, with the mean degree added to
 * every degree.
 */
export const rscClusterer: Clusterer = {
  name: 'rsc',
  uses: ['weights'],
  prepare: (graph, context) => prepareCuts(graph, weightedAdjacency(graph), context, { regularization: 1 }),
};
