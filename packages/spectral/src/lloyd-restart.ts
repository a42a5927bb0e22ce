import type { DenseMatrix, Task } from '@spabm/core';
import type { CentreSearch } from '@spabm/linalg';

import { MAX_LLOYD_STEPS, prepareRestarts, type Grouping } from './centres.js';

/** The descent ends when no more than this share of the points change group. */
const SETTLED = 0.002;

/** Gives the points their `next` labels, keeps the groups' sums and sizes true, and returns how many changed. */
function regroup(
  points: DenseMatrix,
  labels: Int32Array,
  next: Int32Array,
  sums: Float64Array,
  sizes: Int32Array,
): number {
  const { rows, columns, data } = points;
  let changed = 0;
  for (let point = 0; point < rows; point++) {
    const from = labels[point];
    const to = next[point];
    if (from === to) continue;
    if (from >= 0) {
      sizes[from]--;
      for (let j = 0; j < columns; j++) sums[from * columns + j] -= data[point * columns + j];
    }
    sizes[to]++;
    for (let j = 0; j < columns; j++) sums[to * columns + j] += data[point * columns + j];
    labels[point] = to;
    changed++;
  }
  return changed;
}

/** Lloyd's iteration (1982). The groups' sums are kept up to date, so a step costs little beyond the distances. */
function descend(points: DenseMatrix, centres: Float64Array, search: CentreSearch): Int32Array {
  const { rows, columns } = points;
  const labels = new Int32Array(rows).fill(-1);
  const sums = new Float64Array(centres.length);
  const sizes = new Int32Array(centres.length / columns);
  for (let step = 0, changed = Infinity; step < MAX_LLOYD_STEPS && changed > SETTLED * rows; step++) {
    search.assign(centres);
    changed = regroup(points, labels, search.labels, sums, sizes);
    placeCentres(centres, sums, sizes);
  }
  return labels;
}

/** Puts each centre at the mean of its group. An empty group's centre stays. */
function placeCentres(centres: Float64Array, sums: Float64Array, sizes: Int32Array): void {
  const columns = centres.length / sizes.length;
  for (let group = 0; group < sizes.length; group++) {
    if (sizes[group] === 0) continue;
    for (let at = group * columns; at < (group + 1) * columns; at++) centres[at] = sums[at] / sizes[group];
  }
}

/** One restart of k-means for each item. */
export const restartTask: Task<{ points: DenseMatrix; k: number; seed: number }, number, Grouping> = {
  name: 'spectral/restart',
  module: import.meta.url,
  prepare: (shared) => prepareRestarts(shared, (centres, search) => descend(shared.points, centres, search)),
};
