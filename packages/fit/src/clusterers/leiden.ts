import { leiden } from '@spabm/leiden';

import type { Clusterer } from '../types.js';
import { weightedAdjacency } from '../weights.js';

/** Leiden at modularity's own resolution, or at the one that gives the K that is asked for. */
export const leidenClusterer: Clusterer = {
  name: 'leiden',
  uses: ['weights'],
  async prepare(graph, { seed, signal }) {
    const matrix = weightedAdjacency(graph);
    return async (k) => (await leiden(matrix, { k, seed, signal })).labels;
  },
  async cluster(graph, { range }, { seed, signal }) {
    const matrix = weightedAdjacency(graph);
    if (range.min === range.max) return leiden(matrix, { k: range.min, seed, signal });
    const free = await leiden(matrix, { seed, signal });
    // Modularity leaves each isolated node alone, and that is no community.
    const isolated = matrix.offsets.reduce((sum, end, row) => sum + Number(end === matrix.offsets[row - 1]), 0);
    const k = Math.max(range.min, Math.min(range.max, free.k - isolated));
    if (k === free.k) return { ...free, notes: ['K is the one with the highest modularity that Leiden found.'] };
    const notes = [`Leiden found ${free.k} communities at the highest modularity, and they were brought to ${k}.`];
    return { ...(await leiden(matrix, { k, seed, signal, ...(k < free.k && { resolution: 1 }) })), notes };
  },
};
