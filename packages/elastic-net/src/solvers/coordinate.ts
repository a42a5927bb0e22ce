// Coordinate descent for the elastic net (Friedman, Hastie and Tibshirani, 2010), in a fresh random order each sweep.
// A fixed order converges slowly when the points are all positively correlated, as an adjacency matrix's rows are.
import { deriveSeed } from '@spabm/linalg';

import { choosePanel } from '../kernels/choose.js';
import { readWeights, type Panel } from '../kernels/panel.js';
import { solveBatches, transferables, type Batch, type BatchTask } from '../problem/batches.js';
import { defineProblem, type Problem } from '../problem/problem.js';
import type { ElasticNetSolver } from '../types.js';
import { groupIntoPanels } from './grouping.js';

/** A sweep skips a point whose weights are all zero, with a KKT slack above this share of the largest violation… */
const SAFE_SLACK = 0.3;
/** …except that one sweep in so many visits them all. */
const FULL_SWEEP_PERIOD = 16;

/** Puts the nonzero points whose violation is above `floor` in a random order, and returns their number. */
function planSweep({ order, violations }: Panel, squaredNorms: Float64Array, floor: number, seed: number): number {
  let count = 0;
  let state = seed | 0;
  for (let point = 0; point < squaredNorms.length; point++) {
    if (squaredNorms[point] === 0 || violations[point] <= floor) continue;
    // A linear congruential step is random enough here, and a better generator would cost as much as the sweep.
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) | 0;
    const place = ((state >>> 0) * 2 ** -32 * (count + 1)) | 0;
    order[count++] = order[place];
    order[place] = point;
  }
  return count;
}

export function descendCoordinates(panel: Panel, problem: Problem, targets: Int32Array): Batch {
  const { squaredNorms, tolerance, maxIterations } = problem;
  panel.reset(targets);
  let worst = Infinity;
  for (let iterations = 1; ; iterations++) {
    const floor = iterations % FULL_SWEEP_PERIOD === 0 ? -Infinity : -SAFE_SLACK * worst;
    const before = worst;
    worst = panel.sweep(planSweep(panel, squaredNorms, floor, deriveSeed(targets[0], iterations)));
    // A sweep reports what it met, so what it leaves is forecast from the rate of progress.
    const forecast = iterations === 1 ? worst : worst * Math.min(1, worst / before);
    if (forecast > tolerance && iterations < maxIterations) continue;
    panel.refresh();
    worst = panel.measure();
    if (worst <= tolerance || iterations === maxIterations) {
      return { ...readWeights(panel, targets.length), residual: worst, iterations };
    }
  }
}

export const coordinateTask: BatchTask = {
  name: 'elastic-net/coordinate',
  module: import.meta.url,
  prepare(problem) {
    const panelFor = choosePanel(problem);
    return (targets) => descendCoordinates(panelFor(targets), problem, targets);
  },
  transferables,
};

/** Coordinate descent on 16 points at a time: the fastest exact solver. An iteration is one sweep. */
export const coordinateSolver: ElasticNetSolver = {
  name: 'coordinate',
  async solve(points, options) {
    const problem = defineProblem(points, options);
    return solveBatches(coordinateTask, problem, await groupIntoPanels(problem, options.signal), options);
  },
};
