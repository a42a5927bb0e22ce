import { requireInteger, serialExecutor } from '@spabm/core';

import { fillEmptyGroups, MAX_LLOYD_STEPS, prepareRestarts, RESTARTS, tightest, type Grouping } from './centres.js';
import type { Partitioner } from './types.js';

function toRows(data: Float64Array, columns: number): number[][] {
  return Array.from({ length: data.length / columns }, (_, row) => [
    ...data.subarray(row * columns, (row + 1) * columns),
  ]);
}

/** k-means by ml-kmeans, the best of 10 seeded restarts. */
export const kmeansPartitioner: Partitioner = {
  name: 'kmeans',
  async partition(points, k, { seed = 0, signal } = {}) {
    if (requireInteger('k', k, 1, points.rows) === 1) return new Int32Array(points.rows);
    const { kmeans } = await import('ml-kmeans');
    const rows = toRows(points.data, points.columns);
    // The library's tolerance is absolute, so only 0, a fixed point, suits points of any scale.
    const settings = { tolerance: 0, maxIterations: MAX_LLOYD_STEPS };
    const descend = (centres: Float64Array): Grouping => {
      const { clusters } = kmeans(rows, k, { ...settings, initialization: toRows(centres, points.columns) });
      const labels = Int32Array.from(clusters);
      return { labels, spread: fillEmptyGroups(points, labels, k) };
    };
    const task = { name: 'spectral/kmeans', prepare: () => prepareRestarts({ points, k, seed }, descend) };
    return tightest(await serialExecutor.map(task, undefined, RESTARTS, { signal }));
  },
};
