// Least angle regression with the lasso modification (Efron, Hastie, Johnstone and Tibshirani, 2004), on the Gram
// matrix plus l2·I (Zou and Hastie, 2005). It follows the solution as the weight of ‖w‖₁ falls to l1.
import { multiply } from '@spabm/linalg';

import { readWeights } from '../kernels/panel.js';
import { createPlainPanel } from '../kernels/plain-panel.js';
import {
  nonzeroPoints,
  solveBatches,
  splitIntoBatches,
  transferables,
  type Batch,
  type BatchTask,
} from '../problem/batches.js';
import { addRow, dotRow } from '../problem/matrix.js';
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

/** `follow` leaves a target's solution in `weights`. */
function createPath(problem: Problem): { weights: Float64Array; follow(target: number): number } {
  const { points, squaredNorms, l1, l2, maxIterations } = problem;
  const { rows, columns } = points;
  const cholesky = new Cholesky();
  /** The active points, in the order of the factor's rows. */
  const active: number[] = [];
  /** ±1 for an active point and 0 for the others. */
  const signs = new Int8Array(rows);
  /** 1 for a point that the active ones span, which happens only without a ridge. */
  const spanned = new Uint8Array(rows);
  // As the level falls, `direction` is how fast each weight rises, and `slopes` how fast each correlation x_i · r falls.
  const [weights, direction, correlations, slopes, packed] = Array.from({ length: 5 }, () => new Float64Array(rows));
  const combination = new Float64Array(columns);

  /** Solves for one target, and returns the number of steps. */
  function follow(target: number): number {
    let level = start(target);
    const tie = TIE * level;
    let steps = 0;
    while (level > l1 + tie && steps < maxIterations) {
      steps++;
      findDirection();
      const breakpoint = nextBreakpoint(target, level, tie);
      advance(breakpoint.distance);
      level -= breakpoint.distance;
      if (breakpoint.point < 0) break;
      if (breakpoint.sign === 0) leave(breakpoint.point);
      else join(breakpoint.point, breakpoint.sign);
    }
    // A weight that ties with zero may have been rounded to the wrong side of it.
    for (const point of active) if (weights[point] * signs[point] < 0) weights[point] = 0;
    return steps;
  }

  /** Returns the level above which all weights are zero. */
  function start(target: number): number {
    cholesky.size = active.length = 0;
    for (const array of [weights, signs, spanned, combination]) array.fill(0);
    addRow(points, target, 1, combination);
    multiply(points, combination, correlations);
    correlations[target] = 0;
    return correlations.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  }

  function findDirection(): void {
    active.forEach((point, row) => (packed[row] = signs[point]));
    cholesky.solve(packed);
    combination.fill(0);
    active.forEach((point, row) => addRow(points, point, (direction[point] = packed[row]), combination));
    multiply(points, combination, slopes);
  }

  /**
   * Tied points are taken one at a time in steps of length zero, lowest index first. That is Murty's pivoting rule,
   * which cannot cycle on a positive definite matrix.
   */
  function nextBreakpoint(target: number, level: number, tie: number): Breakpoint {
    let breakpoint: Breakpoint = { distance: level - l1 - tie, point: -1, sign: 0 };
    for (let point = 0; point < squaredNorms.length && breakpoint.distance > 0; point++) {
      if (point === target || spanned[point]) continue;
      const activeSign = signs[point];
      for (let sign = activeSign || -1; sign <= (activeSign || 1); sign += 2) {
        // What separates the point from its breakpoint, and how fast that closes, in the units of the gradient.
        const curvature = sign * (squaredNorms[point] + l2);
        const gap = activeSign ? curvature * weights[point] : level - sign * correlations[point];
        const rate = activeSign ? -curvature * direction[point] : 1 - sign * slopes[point];
        if (rate <= TIE || gap >= rate * breakpoint.distance) continue;
        breakpoint = { distance: gap < tie ? 0 : gap / rate, point, sign: activeSign ? 0 : sign };
      }
    }
    return breakpoint.point < 0 ? { ...breakpoint, distance: level - l1 } : breakpoint;
  }

  function advance(distance: number): void {
    for (let point = 0; point < correlations.length; point++) correlations[point] -= distance * slopes[point];
    for (const point of active) weights[point] += distance * direction[point];
  }

  function join(point: number, sign: number): void {
    combination.fill(0);
    addRow(points, point, 1, combination);
    active.forEach((other, row) => (packed[row] = dotRow(points, other, combination)));
    packed[active.length] = squaredNorms[point] + l2;
    if (cholesky.append(packed)) {
      active.push(point);
      signs[point] = sign;
    } else spanned[point] = 1;
  }

  function leave(point: number): void {
    const row = active.indexOf(point);
    cholesky.remove(row);
    active.splice(row, 1);
    weights[point] = signs[point] = 0;
    spanned.fill(0);
  }

  return { weights, follow };
}

/** Follows each target's path, and certifies where it ends by a residual computed afresh. */
export function prepareLars(problem: Problem): (targets: Int32Array) => Batch {
  const path = createPath(problem);
  const panel = createPlainPanel(problem, BATCH_SIZE);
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
