import type { DenseMatrix } from '@spabm/core';

import { openSimd, type Simd } from './simd.js';

const TILE = 16;

/** For each of some points, the nearest of the centres offered so far. In single precision, on SIMD. */
export interface NearestCentres {
  /** Squared distances, in units of the points' largest coordinate. Fill it with Infinity to start afresh. */
  readonly distances: Float32Array;
  readonly labels: Int32Array;
  /** Offers row `row` of `centres`, which has the points' columns. The points that it is nearer to take `row`. */
  offer(centres: Float64Array, row: number): void;
}

/** The same for up to k centres at once, which is quicker, and for points that change. */
export interface CentreSearch extends NearestCentres {
  /** Gives each point the nearest of all the rows of `centres`. */
  assign(centres: Float64Array): void;
  /** What the distances would add up to if each of these rows of `centres` alone were offered. */
  totalsWith(centres: Float64Array, rows: readonly number[]): number[];
  /** Replaces the first points by others of about their size. */
  load(data: Float64Array): void;
}

function plainRelax(buffer: ArrayBuffer): Simd['relaxTiles'] {
  const [floats, integers, doubles] = [new Float32Array(buffer), new Int32Array(buffer), new Float64Array(buffer)];
  return (tiles, dimensions, points, centres, count, label, nearest, labels, totals) => {
    for (let point = 0; point < TILE * tiles; point++) {
      const from = points / 4 + placeOf(point, dimensions);
      for (let centre = 0, at = centres / 4; centre < count; centre++) {
        let sum = 0;
        for (let j = 0; j < dimensions; j++) sum += (floats[from + j * TILE] - floats[at++]) ** 2;
        const held = floats[nearest / 4 + point];
        if (totals) doubles[totals / 8 + 2 * centre] += Math.min(held, Math.fround(sum));
        if (totals || Math.fround(sum) >= held) continue;
        floats[nearest / 4 + point] = sum;
        integers[labels / 4 + point] = label + centre;
      }
    }
  };
}

/** Where a point's first coordinate lies among the tiles. */
function placeOf(point: number, columns: number): number {
  return (point - (point % TILE)) * columns + (point % TILE);
}

function writeTiles(tiles: Float32Array, data: Float64Array, columns: number, unit: number): void {
  for (let point = 0, from = 0; from < data.length; point++) {
    for (let j = 0, at = placeOf(point, columns); j < columns; j++, at += TILE) tiles[at] = data[from++] / unit;
  }
}

function largestSize(data: Float64Array): number {
  let largest = 0;
  for (let at = 0; at < data.length; at++) largest = Math.max(largest, Math.abs(data[at]));
  return largest;
}

export function centreSearch({ rows, columns, data }: DenseMatrix, k: number): CentreSearch {
  const tiles = Math.ceil(rows / TILE);
  // The places that fill the last tile keep the distance 0, so they add nothing to a total.
  const labelsAt = 4 * TILE * tiles;
  const pointsAt = 2 * labelsAt;
  const totalsAt = pointsAt + labelsAt * columns;
  const centresAt = totalsAt + 16 * k;
  const bytes = centresAt + 8 * Math.ceil((k * columns) / 2);
  const simd = openSimd(bytes);
  const buffer = simd?.buffer ?? new ArrayBuffer(bytes);
  const relax = simd?.relaxTiles ?? plainRelax(buffer);
  const distances = new Float32Array(buffer, 0, rows).fill(Infinity);
  const points = new Float32Array(buffer, pointsAt, TILE * tiles * columns);
  const totals = new Float64Array(buffer, totalsAt, 2 * k);
  const offered = new Float32Array(buffer, centresAt, k * columns);

  const unit = largestSize(data) || 1;
  writeTiles(points, data, columns, unit);
  const place = (centres: Float64Array, row: number, slot: number): void => {
    for (let j = 0; j < columns; j++) offered[slot * columns + j] = centres[row * columns + j] / unit;
  };
  return {
    distances,
    labels: new Int32Array(buffer, labelsAt, rows),
    load: (others) => writeTiles(points, others, columns, unit),
    offer(centres, row) {
      place(centres, row, 0);
      relax(tiles, columns, pointsAt, centresAt, 1, row, 0, labelsAt, 0);
    },
    assign(centres) {
      const count = centres.length / columns;
      for (let row = 0; row < count; row++) place(centres, row, row);
      distances.fill(Infinity);
      relax(tiles, columns, pointsAt, centresAt, count, 0, 0, labelsAt, 0);
    },
    totalsWith(centres, candidates) {
      candidates.forEach((row, slot) => place(centres, row, slot));
      totals.fill(0);
      relax(tiles, columns, pointsAt, centresAt, candidates.length, 0, 0, labelsAt, totalsAt);
      return candidates.map((_, slot) => totals[2 * slot] + totals[2 * slot + 1]);
    },
  };
}

export function nearestCentres({ rows, columns, data }: DenseMatrix): NearestCentres {
  return centreSearch({ rows, columns, data }, 1);
}
