import type { DenseMatrix } from '@spabm/core';
import { createRandom, nearestCentres, type NearestCentres } from '@spabm/linalg';

import { bestOfRestarts, fillEmptyGroups, MAX_LLOYD_STEPS, moveCentres } from './centres.js';
import type { Partitioner } from './types.js';

const RESTARTS = 10;
/** The points sampled for each group: enough to place its centre, and fewer where the groups are many. */
const SAMPLE = { most: 300, least: 80, total: 5400 };
/** The descent ends when no more than this share of the points change group. */
const SETTLED = 0.002;

/** Lloyd's iteration. The groups' sums are kept up to date, so a step costs little beyond the distances. */
function descend(points: DenseMatrix, centres: Float64Array, nearest: NearestCentres, steps: number): Int32Array {
  const { rows, columns, data } = points;
  const k = centres.length / columns;
  const labels = new Int32Array(rows).fill(-1);
  const sums = new Float64Array(centres.length);
  const sizes = new Int32Array(k);
  const count = (point: number, sign: number): void => {
    const group = labels[point];
    sizes[group] += sign;
    for (let j = 0; j < columns; j++) sums[group * columns + j] += sign * data[point * columns + j];
  };
  for (let step = 0, changed = Infinity; step < steps && changed > SETTLED * rows; step++) {
    nearest.distances.fill(Infinity);
    for (let centre = 0; centre < k; centre++) nearest.offer(centres, centre);
    changed = 0;
    for (let point = 0; point < rows; point++) {
      if (labels[point] === nearest.labels[point]) continue;
      if (step > 0) count(point, -1);
      labels[point] = nearest.labels[point];
      count(point, 1);
      changed++;
    }
    for (let group = 0; group < k; group++) {
      for (let at = group * columns; at < (group + 1) * columns && sizes[group] > 0; at++)
        centres[at] = sums[at] / sizes[group];
    }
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

/** k-means on SIMD, for many points: it restarts on a sample, then takes two steps on them all. */
export const lloydPartitioner: Partitioner = {
  name: 'lloyd',
  async partition(points, k, options = {}) {
    const enough = Math.min(SAMPLE.most * k, Math.max(SAMPLE.total, SAMPLE.least * k));
    const sample = k >= 1 && points.rows > enough ? sampleRows(points, enough, options.seed ?? 0) : points;
    const settings = { ...options, restarts: RESTARTS };
    const found = await bestOfRestarts(
      sample,
      k,
      (centres, nearest) => descend(sample, centres, nearest, MAX_LLOYD_STEPS),
      settings,
    );
    if (sample === points) return found;

    const centres = new Float64Array(k * points.columns);
    moveCentres(sample, found, centres, k);
    const labels = descend(points, centres, nearestCentres(points), 2);
    fillEmptyGroups(points, labels, k);
    return labels;
  },
};
