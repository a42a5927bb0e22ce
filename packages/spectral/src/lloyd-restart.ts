import type { DenseMatrix, Task } from '@spabm/core';
import type { CentreSearch } from '@spabm/linalg';

import { fillEmptyGroups, MAX_LLOYD_STEPS, prepareRestarts, type Grouping } from './centres.js';
import { GroupSums } from './group-sums.js';

/** The descent ends when no more than this share of the points change group. */
const SETTLED = 0.002;

/** Lloyd's iteration (1982). The groups' sums are kept up to date, so a step costs little beyond the distances. */
function descend(points: DenseMatrix, centres: Float64Array, search: CentreSearch): Grouping {
  const { rows, columns } = points;
  const k = centres.length / columns;
  const labels = new Int32Array(rows).fill(-1);
  const groups = new GroupSums(k, columns);
  for (let step = 0, changed = Infinity; step < MAX_LLOYD_STEPS && changed > SETTLED * rows; step++) {
    search.assign(centres);
    changed = groups.move(points, labels, search.labels);
    groups.place(centres);
  }
  if (groups.sizes.includes(0)) fillEmptyGroups(points, labels, k);
  search.assign(centres);
  return { labels, spread: search.totalsWith(centres, [0])[0] };
}

/** One restart of k-means for each item. */
export const restartTask: Task<{ points: DenseMatrix; k: number; seed: number }, number, Grouping> = {
  name: 'spectral/restart',
  module: import.meta.url,
  prepare: (shared) => prepareRestarts(shared, (centres, search) => descend(shared.points, centres, search)),
};
