// What the partitioners share: seeding, means and the repair of empty groups. Centres are stored row by row.
import type { DenseMatrix } from '@spabm/core';
import { centreSearch, createRandom, deriveSeed, type CentreSearch, type Random } from '@spabm/linalg';

import { GroupSums } from './group-sums.js';

export const MAX_LLOYD_STEPS = 100;
/** The numbers of the restarts of k-means. */
export const RESTARTS: readonly number[] = [...Array(10).keys()];

function squaredDistance(points: DenseMatrix, point: number, centres: Float64Array, centre: number): number {
  const { data, columns } = points;
  let sum = 0;
  for (let j = 0, a = point * columns, b = centre * columns; j < columns; j++) {
    const gap = data[a + j] - centres[b + j];
    sum += gap * gap;
  }
  return sum;
}

function drawWeighted(weights: Float32Array, total: number, random: Random): number {
  let left = random.uniform() * total;
  let index = 0;
  while (index < weights.length - 1 && (left -= weights[index]) > 0) index++;
  return index;
}

/**
 * Greedy k-means++ (Arthur and Vassilvitskii, SODA 2007): each centre is the best of a few points, drawn by squared
 * distance from the centres so far.
 */
function seedCentres(
  { rows, columns, data }: DenseMatrix,
  k: number,
  search: CentreSearch,
  random: Random,
): Float64Array {
  const centres = new Float64Array(k * columns);
  const distances = search.distances.fill(Infinity);
  let total = Infinity;
  for (let centre = 0; centre < k; centre++) {
    const draws = centre === 0 ? [random.integer(rows)] : [];
    while (centre > 0 && draws.length < 2 + Math.floor(Math.log(k))) draws.push(drawWeighted(distances, total, random));
    const totals = search.totalsWith(data, draws);
    total = Math.min(...totals);
    const point = draws[Math.max(0, totals.indexOf(total))];
    search.offer(data, point);
    centres.set(data.subarray(point * columns, (point + 1) * columns), centre * columns);
  }
  return centres;
}

/** Moves each centre to the mean of its points, and returns the groups' sizes. An empty group's centre stays. */
export function moveCentres(points: DenseMatrix, labels: Int32Array, centres: Float64Array, k: number): Int32Array {
  const groups = new GroupSums(k, points.columns);
  groups.move(points, new Int32Array(points.rows).fill(-1), labels);
  groups.place(centres);
  return groups.sizes;
}

/** Gives each empty group the point farthest from its own group's mean. Returns the sum of squared distances. */
export function fillEmptyGroups(points: DenseMatrix, labels: Int32Array, k: number): number {
  const centres = new Float64Array(k * points.columns);
  const sizes = moveCentres(points, labels, centres, k);
  const distances = new Float64Array(points.rows);
  for (let i = 0; i < points.rows; i++) distances[i] = squaredDistance(points, i, centres, labels[i]);
  for (let group = 0; group < k; group++) {
    if (sizes[group] > 0) continue;
    let farthest = -1;
    for (let i = 0; i < points.rows; i++) {
      if (sizes[labels[i]] > 1 && (farthest < 0 || distances[i] > distances[farthest])) farthest = i;
    }
    sizes[labels[farthest]]--;
    sizes[group]++;
    labels[farthest] = group;
    distances[farthest] = 0;
  }
  let sum = 0;
  for (let i = 0; i < points.rows; i++) sum += distances[i];
  return sum;
}

export interface Grouping {
  readonly labels: Int32Array;
  /** The sum of squared distances from the groups' means, in a unit that all restarts share. */
  readonly spread: number;
}

/** Returns the function that runs `descend` from the seeding of one restart, for k of at least 2. */
export function prepareRestarts(
  { points, k, seed }: { points: DenseMatrix; k: number; seed: number },
  descend: (centres: Float64Array, search: CentreSearch) => Grouping,
): (restart: number) => Grouping {
  const search = centreSearch(points, k);
  return (restart) => descend(seedCentres(points, k, search, createRandom(deriveSeed(seed, restart))), search);
}

/** The labels of the first of the tightest groupings. */
export function tightest(groupings: readonly Grouping[]): Int32Array {
  return groupings.reduce((best, grouping) => (grouping.spread < best.spread ? grouping : best)).labels;
}
