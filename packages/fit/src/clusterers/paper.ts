import type { Clusterer } from '../types.js';
import { prepareCuts } from './spectral.js';

/** Noroozi, Pensky and Rimal's sparse subspace clustering: the normalized cut of the elastic net's affinity. */
export const paperClusterer: Clusterer = {
  name: 'paper',
  prepare: async (graph, context) => prepareCuts(graph, await context.affinity(), context),
};
