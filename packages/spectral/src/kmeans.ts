import { bestOfRestarts, MAX_LLOYD_STEPS } from './centres.js';
import type { Partitioner } from './types.js';

const RESTARTS = 10;

function toRows(data: Float64Array, columns: number): number[][] {
  return Array.from({ length: data.length / columns }, (_, row) => [
    ...data.subarray(row * columns, (row + 1) * columns),
  ]);
}

/** k-means by ml-kmeans, the best of 10 seeded restarts. */
export const kmeansPartitioner: Partitioner = {
  name: 'kmeans',
  async partition(points, k, options) {
    const { kmeans } = await import('ml-kmeans');
    const rows = toRows(points.data, points.columns);
    // The library's tolerance is absolute, so only 0, a fixed point, suits points of any scale.
    const settings = { tolerance: 0, maxIterations: MAX_LLOYD_STEPS };
    const descend = (centres: Float64Array): Int32Array =>
      Int32Array.from(kmeans(rows, k, { ...settings, initialization: toRows(centres, points.columns) }).clusters);
    return bestOfRestarts(points, k, descend, { ...options, restarts: RESTARTS });
  },
};
