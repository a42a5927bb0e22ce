import type { DenseMatrix } from '@spabm/core';

import { openSimd } from './simd.js';

const TILE = 16;

/** For each of some points, the nearest of the centres offered so far. In single precision, on SIMD. */
export interface NearestCentres {
  /** Squared distances, in units of the points' largest coordinate. Fill it with Infinity to start afresh. */
  readonly distances: Float32Array;
  readonly labels: Int32Array;
  /** Offers row `row` of `centres`, which has the points' columns. The points that it is nearer to take `row`. */
  offer(centres: Float64Array, row: number): void;
}

export function nearestCentres({ rows, columns, data }: DenseMatrix): NearestCentres {
  const tiles = Math.ceil(rows / TILE);
  const labelsAt = 4 * TILE * tiles;
  const pointsAt = 2 * labelsAt;
  const centreAt = pointsAt + labelsAt * columns;
  const simd = openSimd(centreAt + 4 * columns);
  const buffer = simd?.buffer ?? new ArrayBuffer(centreAt + 4 * columns);
  const distances = new Float32Array(buffer, 0, rows).fill(Infinity);
  const labels = new Int32Array(buffer, labelsAt, rows);
  const points = new Float32Array(buffer, pointsAt, TILE * tiles * columns);
  const centre = new Float32Array(buffer, centreAt, columns);

  let unit = 0;
  for (let at = 0; at < data.length; at++) unit = Math.max(unit, Math.abs(data[at]));
  unit ||= 1;
  const placeOf = (point: number): number => (point - (point % TILE)) * columns + (point % TILE);
  for (let point = 0; point < rows; point++) {
    for (let j = 0, at = placeOf(point); j < columns; j++, at += TILE) points[at] = data[point * columns + j] / unit;
  }

  const offer = (centres: Float64Array, row: number): void => {
    for (let j = 0; j < columns; j++) centre[j] = centres[row * columns + j] / unit;
    if (simd) return simd.relaxTiles(tiles, columns, pointsAt, centreAt, row, 0, labelsAt);
    for (let point = 0; point < rows; point++) {
      let sum = 0;
      for (let j = 0, at = placeOf(point); j < columns; j++, at += TILE) sum += (points[at] - centre[j]) ** 2;
      if (Math.fround(sum) >= distances[point]) continue;
      distances[point] = sum;
      labels[point] = row;
    }
  };
  return { distances, labels, offer };
}
