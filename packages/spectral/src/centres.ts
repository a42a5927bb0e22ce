// What the partitioners share: seeding, means and the repair of empty groups. Centres are stored row by row.
import { checkpoint, requireInteger, type DenseMatrix } from '@spabm/core';
import { createRandom, deriveSeed, nearestCentres, type NearestCentres, type Random } from '@spabm/linalg';

import type { PartitionOptions } from './types.js';

export const MAX_LLOYD_STEPS = 100;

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

/** Greedy k-means++: each centre is the best of a few points, drawn by squared distance from the centres so far. */
function seedCentres(
  { rows, columns, data }: DenseMatrix,
  k: number,
  nearest: NearestCentres,
  random: Random,
): Float64Array {
  const { distances } = nearest;
  const centres = new Float64Array(k * columns);
  const before = new Float32Array(rows).fill(Infinity);
  const after = new Float32Array(rows);
  let total = Infinity;
  for (let centre = 0; centre < k; centre++) {
    let lowest = Infinity;
    for (let draw = 0; draw < (centre === 0 ? 1 : 2 + Math.floor(Math.log(k))); draw++) {
      const point = centre === 0 ? random.integer(rows) : drawWeighted(before, total, random);
      distances.set(before);
      nearest.offer(data, point);
      let sum = 0;
      for (let i = 0; i < rows; i++) sum += distances[i];
      if (sum >= lowest) continue;
      lowest = sum;
      after.set(distances);
      centres.set(data.subarray(point * columns, (point + 1) * columns), centre * columns);
    }
    before.set(after);
    total = lowest;
  }
  return centres;
}

/** Moves each centre to the mean of its points, and returns the groups' sizes. An empty group's centre stays. */
export function moveCentres(points: DenseMatrix, labels: Int32Array, centres: Float64Array, k: number): Int32Array {
  const { rows, columns, data } = points;
  const sizes = new Int32Array(k);
  for (let i = 0; i < rows; i++) {
    const at = labels[i] * columns;
    if (sizes[labels[i]]++ === 0) centres.fill(0, at, at + columns);
    for (let j = 0; j < columns; j++) centres[at + j] += data[i * columns + j];
  }
  for (let at = 0; at < centres.length; at++) centres[at] /= sizes[Math.floor(at / columns)] || 1;
  return sizes;
}

/** Gives each empty group the point farthest from its own group's mean. Returns the sum of squared distances. */
export function fillEmptyGroups(points: DenseMatrix, labels: Int32Array, k: number): number {
  const centres = new Float64Array(k * points.columns);
  const sizes = moveCentres(points, labels, centres, k);
  const distances = new Float64Array(points.rows).map((_, i) => squaredDistance(points, i, centres, labels[i]));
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
  return distances.reduce((sum, distance) => sum + distance, 0);
}

/** Runs `descend` from `restarts` seedings, and keeps the first of the tightest results. */
export async function bestOfRestarts(
  points: DenseMatrix,
  k: number,
  descend: (centres: Float64Array, nearest: NearestCentres) => Int32Array,
  { restarts, seed = 0, signal }: PartitionOptions & { restarts: number },
): Promise<Int32Array> {
  requireInteger('k', k, 1, points.rows);
  let best: Int32Array = new Int32Array(points.rows);
  let lowest = Infinity;
  const nearest = nearestCentres(points);
  for (let restart = 0; restart < restarts && k > 1; restart++) {
    await checkpoint(signal);
    const labels = descend(seedCentres(points, k, nearest, createRandom(deriveSeed(seed, restart))), nearest);
    const spread = fillEmptyGroups(points, labels, k);
    if (spread < lowest) [best, lowest] = [labels, spread];
  }
  return best;
}
