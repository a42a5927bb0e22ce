import { createRandom, deriveSeed, transpose, type SparseMatrix } from '@spabm/linalg';

import type { Problem } from './problem.js';

export const SHORTLIST_SIZE = 64;

/** The scan for a point with e entries visits at most `base + perEntry · e` entries of the other points. */
const SCAN_BUDGET = { base: 1024, perEntry: 256 };
/** A point with more entries than this is passed over: it is slow to use, and could take only a small weight. */
const LONGEST_CANDIDATE = { base: 512, perEntry: 16 };
/** Scores differ by up to this share at random, so that ties do not all go to the first rows. */
const TIE_BREAK = 1e-6;

/** The solution over one shortlist. */
export interface ShortlistSolution {
  /** In the order of the shortlist. Valid until the next call. */
  readonly weights: Float32Array | Float64Array;
  readonly residual: number;
  readonly iterations: number;
}

export type ShortlistSolver = (target: number, shortlist: Int32Array) => ShortlistSolution;

/** Finds the points most likely to take a weight: those with the highest |x_i · x_target| / √(‖x_i‖² + 1). */
export class Shortlister {
  readonly #points: SparseMatrix;
  readonly #byColumn: SparseMatrix;
  readonly #scales: Float64Array;
  readonly #products: Float64Array;
  /** The points whose product is in use. */
  readonly #met: Int32Array;
  readonly #isMet: Uint8Array;
  #metCount = 0;
  /** A binary heap of the best points so far, with the worst of them on top. */
  readonly #best = new Int32Array(SHORTLIST_SIZE);
  readonly #bestScores = new Float64Array(SHORTLIST_SIZE);

  constructor({ points, squaredNorms, meanSquare }: Problem) {
    const random = createRandom(0);
    this.#points = points;
    this.#byColumn = transpose(points);
    this.#scales = squaredNorms.map((norm) => (1 + TIE_BREAK * random.uniform()) / Math.sqrt(norm + meanSquare));
    this.#products = new Float64Array(points.rows);
    this.#met = new Int32Array(points.rows + 1);
    this.#isMet = new Uint8Array(points.rows);
  }

  /** Ascending, and valid until the next call. */
  find(target: number): Int32Array {
    this.#scan(target);
    return this.#select(target).sort();
  }

  /** Within the budget, and rarest column first: sharing a hub says the least and costs the most. */
  #scan(target: number): void {
    const { offsets, indices, values } = this.#points;
    const starts = this.#byColumn.offsets;
    const [first, length] = [offsets[target], offsets[target + 1] - offsets[target]];
    let budget = SCAN_BUDGET.base + SCAN_BUDGET.perEntry * length;
    const keys = new Float64Array(length);
    let total = 0;
    for (let entry = 0; entry < length; entry++) {
      const size = starts[indices[first + entry] + 1] - starts[indices[first + entry]];
      keys[entry] = size * length + entry;
      total += size;
    }
    if (total > budget) keys.sort();

    this.#metCount = 0;
    for (let rank = 0; rank < length && budget > 0; rank++) {
      const at = first + (keys[rank] % length);
      const size = starts[indices[at] + 1] - starts[indices[at]];
      const skipped = size > budget ? deriveSeed(target) % (size - budget + 1) : 0;
      const from = starts[indices[at]] + skipped;
      this.#accumulate(from, from + Math.min(size, budget), values ? values[at] : 1);
      budget -= size;
    }
  }

  #accumulate(from: number, to: number, factor: number): void {
    const { indices, values } = this.#byColumn;
    const products = this.#products;
    const met = this.#met;
    const isMet = this.#isMet;
    let count = this.#metCount;
    for (let at = from; at < to; at++) {
      const point = indices[at];
      met[count] = point;
      count += 1 - isMet[point];
      isMet[point] = 1;
      products[point] += values ? factor * values[at] : 1;
    }
    this.#metCount = count;
  }

  #select(target: number): Int32Array {
    const { offsets } = this.#points;
    const longest = LONGEST_CANDIDATE.base + LONGEST_CANDIDATE.perEntry * (offsets[target + 1] - offsets[target]);
    const products = this.#products;
    const scores = this.#bestScores.fill(0);
    this.#best.fill(-1);
    products[target] = 0;
    let found = 0;
    for (let at = 0; at < this.#metCount; at++) {
      const point = this.#met[at];
      const score = Math.abs(products[point]) * this.#scales[point];
      products[point] = 0;
      this.#isMet[point] = 0;
      if (score <= scores[0] || offsets[point + 1] - offsets[point] > longest) continue;
      this.#replaceWorst(point, score);
      found++;
    }
    return found >= SHORTLIST_SIZE ? this.#best : this.#best.filter((point) => point >= 0);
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
