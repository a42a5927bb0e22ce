import { createRandom, type DenseMatrix } from '@spabm/linalg';

import { bestOfRestarts, fillEmptyGroups, MAX_LLOYD_STEPS, moveCentres, squaredDistance } from './centres.js';
import type { Partitioner } from './types.js';

const RESTARTS = 10;
/** Enough points to place a centre well. More than this many a group are sampled. */
const POINTS_A_GROUP = 300;
/** The descent ends when no more than this share of the points change group. */
const SETTLED = 0.002;

/** Gives each point its nearest centre, and returns how many changed. */
function assign(points: DenseMatrix, centres: Float64Array, k: number, labels: Int32Array): number {
  let changed = 0;
  for (let i = 0; i < points.rows; i++) {
    let best = 0;
    let lowest = Infinity;
    for (let centre = 0; centre < k; centre++) {
      const distance = squaredDistance(points, i, centres, centre);
      if (distance >= lowest) continue;
      lowest = distance;
      best = centre;
    }
    if (labels[i] !== best) changed++;
    labels[i] = best;
  }
  return changed;
}

function descend(points: DenseMatrix, centres: Float64Array, k: number, steps: number): Int32Array {
  const labels = new Int32Array(points.rows).fill(-1);
  for (let step = 0; step < steps && assign(points, centres, k, labels) > SETTLED * points.rows; step++) {
    moveCentres(points, labels, centres, k);
  }
  return labels;
}

/** One random row from each of `rows` equal stretches. */
function sampleRows(points: DenseMatrix, rows: number, seed: number): DenseMatrix {
  const { columns } = points;
  const random = createRandom(seed);
  const data = new Float64Array(rows * columns);
  for (let row = 0; row < rows; row++) {
    const from = Math.floor(((row + random.uniform()) * points.rows) / rows) * columns;
    data.set(points.data.subarray(from, from + columns), row * columns);
  }
  return { rows, columns, data };
}

/** k-means on typed arrays, for many points: it restarts on a sample, then takes two steps on them all. */
export const lloydPartitioner: Partitioner = {
  name: 'lloyd',
  async partition(points, k, options = {}) {
    const enough = POINTS_A_GROUP * k;
    const sample = k >= 1 && points.rows > enough ? sampleRows(points, enough, options.seed ?? 0) : points;
    const settings = { ...options, restarts: RESTARTS };
    const found = await bestOfRestarts(sample, k, (centres) => descend(sample, centres, k, MAX_LLOYD_STEPS), settings);
    if (sample === points) return found;

    const centres = new Float64Array(k * points.columns);
    moveCentres(sample, found, centres, k);
    const labels = descend(points, centres, k, 2);
    fillEmptyGroups(points, labels, k);
    return labels;
  },
};
