import type { SparseMatrix } from '@spabm/core';
import { createRandom, deriveSeed, transpose } from '@spabm/linalg';

import type { Problem } from '../problem/problem.js';

export const SHORTLIST_SIZE = 64;

/** The scan for a point with e entries visits at most `base + perEntry · e` entries of the other points. */
const SCAN_BUDGET = { base: 512, perEntry: 128 };
/** A point with more entries than this is passed over: it is slow to use, and could take only a small weight. */
const LONGEST_CANDIDATE = { base: 512, perEntry: 16 };
/** Scores differ by up to this share at random, so that ties do not all go to the first rows. */
const TIE_BREAK = 1e-4;

/** The solution over one shortlist. */
interface ShortlistSolution {
  /** In the order of the shortlist. Valid until the next call. */
  readonly weights: Float32Array | Float64Array;
  readonly residual: number;
  readonly iterations: number;
}

export interface ShortlistSolver {
  readonly precision: 'single' | 'double';
  solve(target: number, shortlist: Int32Array): ShortlistSolution;
}

/** Some entries of one column, and the target's value in that column. */
interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly factor: number;
}

/** Finds the points most likely to take a weight: those with the highest |x_i · x_target| / √(‖x_i‖² + 1). */
export class Shortlister {
  readonly #points: SparseMatrix;
  readonly #byColumn: SparseMatrix;
  /** Brings products within the range of single precision. */
  readonly #unit: number;
  /** For each point, its product with the target and then its scale, side by side to share a cache line. */
  readonly #tallies: Float32Array;
  /** Every point, in order. */
  readonly #all: Int32Array;
  /** A binary heap of the best points so far, with the worst of them on top. */
  readonly #best = new Int32Array(SHORTLIST_SIZE);
  readonly #bestScores = new Float64Array(SHORTLIST_SIZE);

  constructor({ points, squaredNorms, meanSquare }: Problem) {
    const random = createRandom(0);
    this.#points = points;
    this.#byColumn = transpose(points);
    this.#unit = 1 / meanSquare;
    this.#tallies = new Float32Array(2 * points.rows);
    squaredNorms.forEach((norm, point) => {
      this.#tallies[2 * point + 1] = (1 + TIE_BREAK * random.uniform()) / Math.sqrt(norm / meanSquare + 1);
    });
    this.#all = new Int32Array(points.rows).map((_, point) => point);
  }

  /** Ascending, and valid until the next call. */
  find(target: number): Int32Array {
    const { offsets } = this.#points;
    const stretches = this.#planScan(target);
    let scanned = 0;
    for (const stretch of stretches) {
      this.#accumulate(stretch);
      scanned += stretch.to - stretch.from;
    }

    const longest = LONGEST_CANDIDATE.base + LONGEST_CANDIDATE.perEntry * (offsets[target + 1] - offsets[target]);
    this.#tallies[2 * target] = 0;
    this.#bestScores.fill(0);
    this.#best.fill(-1);
    if (scanned > this.#all.length) this.#select(this.#all, 0, this.#all.length, longest);
    else for (const { from, to } of stretches) this.#select(this.#byColumn.indices, from, to, longest);
    return this.#best.sort().subarray(this.#best.lastIndexOf(-1) + 1);
  }

  /** Within the budget, and rarest column first: sharing a hub says the least and costs the most. */
  #planScan(target: number): Stretch[] {
    const { offsets, indices, values } = this.#points;
    const starts = this.#byColumn.offsets;
    const stretches: Stretch[] = [];
    let total = 0;
    for (let at = offsets[target]; at < offsets[target + 1]; at++) {
      const column = indices[at];
      stretches.push({ from: starts[column], to: starts[column + 1], factor: values ? values[at] * this.#unit : 1 });
      total += starts[column + 1] - starts[column];
    }
    let budget = SCAN_BUDGET.base + SCAN_BUDGET.perEntry * stretches.length;
    if (total <= budget) return stretches;

    stretches.sort((a, b) => a.to - a.from - (b.to - b.from));
    let whole = 0;
    for (; stretches[whole].to - stretches[whole].from <= budget; whole++) {
      budget -= stretches[whole].to - stretches[whole].from;
    }
    // Each target sees its own part of the column that does not fit.
    const { from, to, factor } = stretches[whole];
    const start = from + (deriveSeed(target) % (to - from - budget + 1));
    return [...stretches.slice(0, whole), { from: start | 0, to: (start + budget) | 0, factor }];
  }

  #accumulate({ from, to, factor }: Stretch): void {
    const { indices, values } = this.#byColumn;
    const tallies = this.#tallies;
    if (values) for (let at = from; at < to; at++) tallies[indices[at] << 1] += factor * values[at];
    else for (let at = from; at < to; at++) tallies[indices[at] << 1] += 1;
  }

  /** Offers those points to the heap and clears their products, so that a point met again scores nothing. */
  #select(points: Int32Array, from: number, to: number, longest: number): void {
    const { offsets } = this.#points;
    const tallies = this.#tallies;
    const scores = this.#bestScores;
    for (let at = from; at < to; at++) {
      const point = points[at];
      const score = Math.abs(tallies[point << 1]) * tallies[(point << 1) + 1];
      tallies[point << 1] = 0;
      if (score > scores[0] && offsets[point + 1] - offsets[point] <= longest) this.#replaceWorst(point, score);
    }
  }

  #replaceWorst(point: number, score: number): void {
    const best = this.#best;
    const scores = this.#bestScores;
    let hole = 0;
    for (let child = 1; child < SHORTLIST_SIZE; child = 2 * hole + 1) {
      if (child + 1 < SHORTLIST_SIZE) child += +(scores[child + 1] < scores[child]);
      if (scores[child] >= score) break;
      best[hole] = best[child];
      scores[hole] = scores[child];
      hole = child;
    }
    best[hole] = point;
    scores[hole] = score;
  }
}
