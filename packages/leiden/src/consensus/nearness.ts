// How near each node's point is to each group's centre: minus their mean squared distance over the partitions, plus 1.
import { inBands, shareMatrix } from '@spabm/core';
import type { Band, Executor, Memory, Partition, SparseMatrix, SyncTask } from '@spabm/core';

import { centresAlong, type Centres, type Groups } from './association.js';

/** The groups' centres along each partition, with that partition's labels. */
interface Space {
  readonly axes: readonly (Centres & { readonly labels: Int32Array })[];
  /** The squared length of each centre. */
  readonly squares: Float64Array;
}

function openSpace(groups: Groups, partitions: readonly Partition[], { shareFixed }: Memory): Space {
  const axes = partitions.map((partition) => ({
    ...centresAlong(partition, groups),
    labels: shareFixed(partition.labels),
  }));
  const squares = new Float64Array(groups.k);
  for (const { groups: owners, shares } of axes) {
    for (let at = 0; at < shares.length; at++) squares[owners[at]] += shares[at] ** 2;
  }
  return { axes, squares };
}

/** Writes a node's nearness to each group from `start` on, where the table must be 0. */
function measureNode({ axes, squares }: Space, node: number, table: Float32Array, start: number): void {
  for (let axis = 0; axis < axes.length; axis++) {
    const { labels, offsets, groups, shares } = axes[axis];
    for (let at = offsets[labels[node]], end = offsets[labels[node] + 1]; at < end; at++) {
      table[start + groups[at]] += 2 * shares[at];
    }
  }
  for (let group = 0; group < squares.length; group++) {
    table[start + group] = (table[start + group] - squares[group]) / axes.length;
  }
}

/** The place of the largest entry in a row of a table, the first if several tie. */
export function bestInRow(table: Float32Array, row: number, k: number): number {
  let best = 0;
  for (let c = 1; c < k; c++) if (table[row * k + c] > table[row * k + best]) best = c;
  return best;
}

/** Replaces each label of −1. */
export const placeTask: SyncTask<{ space: Space; labels: Int32Array }, Band, void> = {
  name: 'leiden/place',
  module: import.meta.url,
  prepare({ space, labels }) {
    const row = new Float32Array(space.squares.length);
    return ([first, last]) => {
      for (let node = first; node < last; node++) {
        if (labels[node] >= 0) continue;
        measureNode(space, node, row.fill(0), 0);
        labels[node] = bestInRow(row, 0, row.length);
      }
    };
  },
};

/** The labels of the groups, with each node that is in none in the nearest. */
export function placeRest(groups: Groups, partitions: readonly Partition[], executor?: Executor): Int32Array {
  const bands = inBands(groups.labels.length, executor);
  const labels = bands.allocate(Int32Array, groups.labels.length);
  labels.set(groups.labels);
  bands.map(placeTask, { space: openSpace(groups, partitions, bands), labels });
  return labels;
}

export const measureTask: SyncTask<{ space: Space; table: Float32Array }, Band, void> = {
  name: 'leiden/measure',
  module: import.meta.url,
  prepare:
    ({ space, table }) =>
    ([first, last]) => {
      for (let node = first; node < last; node++) measureNode(space, node, table, node * space.squares.length);
    },
};

interface Blending {
  readonly matrix: SparseMatrix;
  readonly k: number;
  readonly table: Float32Array;
  readonly blended: Float32Array;
}

function blendNode(
  { matrix: { offsets, indices, values }, k, table, blended }: Blending,
  node: number,
  sums: Float64Array,
): void {
  const end = offsets[node + 1];
  let strength = 0;
  // This loop is so short that the processor overlaps its cache misses, and the next then has none.
  for (let at = offsets[node]; at < end; at++) {
    strength += (values ? values[at] : 1) + 0 * (table[indices[at] * k] + table[indices[at] * k + k - 1]);
  }
  for (let at = offsets[node]; at < end; at++) {
    const weight = values ? values[at] : 1;
    for (let c = 0, from = indices[at] * k; c < k; c++) sums[c] += weight * table[from + c];
  }
  for (let c = 0; c < k; c++) {
    const own = table[node * k + c];
    blended[node * k + c] = strength > 0 ? (own + sums[c] / strength) / 2 : own;
    sums[c] = 0;
  }
}

export const blendTask: SyncTask<Blending, Band, void> = {
  name: 'leiden/blend',
  module: import.meta.url,
  prepare(blending) {
    const sums = new Float64Array(blending.k);
    return ([first, last]) => {
      for (let node = first; node < last; node++) blendNode(blending, node, sums);
    };
  },
};

/** n × k: the mean of each node's nearness to the groups and the weighted mean of its neighbours'. */
export function blendedNearness(
  groups: Groups,
  partitions: readonly Partition[],
  whole: SparseMatrix,
  executor?: Executor,
): Float32Array {
  const { k } = groups;
  const bands = inBands(whole.rows, executor);
  const [table, blended] = [0, 1].map(() => bands.allocate(Float32Array, whole.rows * k));
  bands.map(measureTask, { space: openSpace(groups, partitions, bands), table });
  bands.map(blendTask, { matrix: shareMatrix(whole, bands), k, table, blended });
  return blended;
}
