// Least angle regression with the lasso modification (Efron, Hastie, Johnstone and Tibshirani, 2004), on the Gram
// matrix plus l2·I (Zou and Hastie, 2005). It follows the solution as the weight of ‖w‖₁ falls to l1.
import { multiply } from '@spabm/linalg';

import { readWeights } from '../kernels/panel.js';
import { PlainPanel } from '../kernels/plain-panel.js';
import {
  nonzeroPoints,
  solveBatches,
  splitIntoBatches,
  transferables,
  type Batch,
  type BatchTask,
} from '../problem/batches.js';
import { defineProblem, type Problem } from '../problem/problem.js';
import type { ElasticNetSolver } from '../types.js';
import { Cholesky } from './cholesky.js';

const BATCH_SIZE = 2;
/** Quantities that differ by less than this share are tied. */
const TIE = 1e-11;

/** The next breakpoint in the path: `point` leaves the active set, or joins it with that sign. */
interface Breakpoint {
  readonly distance: number;
  readonly point: number;
  readonly sign: number;
}

class LarsPath {
  /** The solution after `follow`. */
  readonly weights: Float64Array;
  readonly #problem: Problem;
  readonly #cholesky = new Cholesky();
  /** The active points, in the order of the factor's rows. */
  readonly #active: number[] = [];
  /** ±1 for an active point and 0 for the others. */
  readonly #signs: Int8Array;
  /** 1 for a point that the active ones span, which happens only without a ridge. */
  readonly #spanned: Uint8Array;
  /** x_i · r. */
  readonly #correlations: Float64Array;
  /** How fast each weight rises, and each correlation falls, as the level falls. */
  readonly #direction: Float64Array;
  readonly #slopes: Float64Array;
  readonly #packed: Float64Array;
  readonly #combination: Float64Array;

  constructor(problem: Problem) {
    const { rows, columns } = problem.points;
    this.weights = new Float64Array(rows);
    this.#problem = problem;
    this.#signs = new Int8Array(rows);
    this.#spanned = new Uint8Array(rows);
    this.#correlations = new Float64Array(rows);
    this.#direction = new Float64Array(rows);
    this.#slopes = new Float64Array(rows);
    this.#packed = new Float64Array(rows);
    this.#combination = new Float64Array(columns);
  }

  /** Solves for one target, and returns the number of steps. */
  follow(target: number): number {
    const { l1, maxIterations } = this.#problem;
    let level = this.#start(target);
    const tie = TIE * level;
    let steps = 0;
    while (level > l1 + tie && steps < maxIterations) {
      steps++;
      this.#findDirection();
      const breakpoint = this.#nextBreakpoint(target, level, tie);
      this.#advance(breakpoint.distance);
      level -= breakpoint.distance;
      if (breakpoint.point < 0) break;
      if (breakpoint.sign === 0) this.#leave(breakpoint.point);
      else this.#join(breakpoint.point, breakpoint.sign);
    }
    // A weight that ties with zero may have been rounded to the wrong side of it.
    for (const point of this.#active) if (this.weights[point] * this.#signs[point] < 0) this.weights[point] = 0;
    return steps;
  }

  /** Returns the level above which all weights are zero. */
  #start(target: number): number {
    this.#cholesky.size = this.#active.length = 0;
    for (const array of [this.weights, this.#signs, this.#spanned, this.#combination]) array.fill(0);
    this.#combine(target, 1);
    multiply(this.#problem.points, this.#combination, this.#correlations);
    this.#correlations[target] = 0;
    return this.#correlations.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  }

  #combine(point: number, amount: number): void {
    const { offsets, indices, values } = this.#problem.points;
    const combination = this.#combination;
    for (let at = offsets[point], end = offsets[point + 1]; at < end; at++) {
      combination[indices[at]] += values ? amount * values[at] : amount;
    }
  }

  #findDirection(): void {
    this.#active.forEach((point, row) => (this.#packed[row] = this.#signs[point]));
    this.#cholesky.solve(this.#packed);
    this.#combination.fill(0);
    this.#active.forEach((point, row) => this.#combine(point, (this.#direction[point] = this.#packed[row])));
    multiply(this.#problem.points, this.#combination, this.#slopes);
  }

  /**
   * Tied points are taken one at a time in steps of length zero, lowest index first. That is Murty's pivoting rule,
   * which cannot cycle on a positive definite matrix.
   */
  #nextBreakpoint(target: number, level: number, tie: number): Breakpoint {
    const { l1, l2, squaredNorms } = this.#problem;
    let breakpoint: Breakpoint = { distance: level - l1 - tie, point: -1, sign: 0 };
    for (let point = 0; point < squaredNorms.length && breakpoint.distance > 0; point++) {
      if (point === target || this.#spanned[point]) continue;
      const activeSign = this.#signs[point];
      for (let sign = activeSign || -1; sign <= (activeSign || 1); sign += 2) {
        // What separates the point from its breakpoint, and how fast that closes, in the units of the gradient.
        const curvature = sign * (squaredNorms[point] + l2);
        const gap = activeSign ? curvature * this.weights[point] : level - sign * this.#correlations[point];
        const rate = activeSign ? -curvature * this.#direction[point] : 1 - sign * this.#slopes[point];
        if (rate <= TIE || gap >= rate * breakpoint.distance) continue;
        breakpoint = { distance: gap < tie ? 0 : gap / rate, point, sign: activeSign ? 0 : sign };
      }
    }
    return breakpoint.point < 0 ? { ...breakpoint, distance: level - l1 } : breakpoint;
  }

  #advance(distance: number): void {
    const correlations = this.#correlations;
    for (let point = 0; point < correlations.length; point++) correlations[point] -= distance * this.#slopes[point];
    for (const point of this.#active) this.weights[point] += distance * this.#direction[point];
  }

  #join(point: number, sign: number): void {
    const { points, squaredNorms, l2 } = this.#problem;
    const { offsets, indices, values } = points;
    const combination = this.#combination.fill(0);
    this.#combine(point, 1);
    this.#active.forEach((other, row) => {
      let product = 0;
      for (let at = offsets[other], end = offsets[other + 1]; at < end; at++) {
        product += values ? values[at] * combination[indices[at]] : combination[indices[at]];
      }
      this.#packed[row] = product;
    });
    this.#packed[this.#active.length] = squaredNorms[point] + l2;
    if (this.#cholesky.append(this.#packed)) {
      this.#active.push(point);
      this.#signs[point] = sign;
    } else this.#spanned[point] = 1;
  }

  #leave(point: number): void {
    const row = this.#active.indexOf(point);
    this.#cholesky.remove(row);
    this.#active.splice(row, 1);
    this.weights[point] = this.#signs[point] = 0;
    this.#spanned.fill(0);
  }
}

/** Follows each target's path, and certifies where it ends by a residual computed afresh. */
export function prepareLars(problem: Problem): (targets: Int32Array) => Batch {
  const path = new LarsPath(problem);
  const panel = new PlainPanel(problem, BATCH_SIZE);
  return (targets) => {
    let iterations = 0;
    panel.reset(targets);
    targets.forEach((target, lane) => {
      iterations = Math.max(iterations, path.follow(target));
      path.weights.forEach((weight, point) => (panel.weights[point * panel.width + lane] = weight));
    });
    panel.refresh();
    const residual = panel.measure();
    return { ...readWeights(panel, targets.length), residual, iterations };
  };
}

export const larsTask: BatchTask = {
  name: 'elastic-net/lars',
  module: import.meta.url,
  prepare: prepareLars,
  transferables,
};

/** Least angle regression: exact up to rounding, and the slowest. An iteration is one breakpoint of the path. */
export const larsSolver: ElasticNetSolver = {
  name: 'lars',
  async solve(points, options) {
    const problem = defineProblem(points, options);
    return solveBatches(larsTask, problem, splitIntoBatches(nonzeroPoints(problem), BATCH_SIZE), options);
  },
};
