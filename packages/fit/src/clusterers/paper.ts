import type { Clusterer } from '../types.js';
import { prepareCuts } from './spectral.js';

/** Noroozi, Pensky and Rimal's sparse subspace clustering: the normalized cut of the elastic net's affinity. */
export const paperClusterer: Clusterer = {
  name: 'paper',
  async prepare(graph, context) {
    const affinity = await context.affinity();
    if (graph.edges > 0 && affinity.offsets[affinity.rows] === 0) {
      context.warn(
        'Every weight of the elastic net is 0, so the communities are arbitrary. ' +
          'Set l1 below the number of neighbours that two nodes of a community share, or use the method auto.',
      );
    }
    return prepareCuts(graph, affinity, context);
  },
};
