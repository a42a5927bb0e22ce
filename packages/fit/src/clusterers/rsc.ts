import type { Clusterer } from '../types.js';
import { prepareCuts } from './spectral.js';

/** Qin and Rohe's regularised spectral clustering: the normalized cut of A, with the mean degree added to each. */
export const rscClusterer: Clusterer = {
  name: 'rsc',
  prepare: (graph, context) => prepareCuts(graph, graph.adjacency, context, { regularization: 1 }),
};
