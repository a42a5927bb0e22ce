import { defineBatchTask, nonzeroPoints, solveBatches, splitIntoBatches, type Batch } from './batches.js';
import { LarsPath } from './lars-path.js';
import { readWeights } from './panel.js';
import { PlainPanel } from './plain-panel.js';
import { defineProblem, type Problem } from './problem.js';
import type { ElasticNetSolver } from './types.js';

const BATCH_SIZE = 2;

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

export const larsTask = defineBatchTask('elastic-net/lars', prepareLars);

/** Least angle regression: exact up to rounding, and the slowest. An iteration is one bend of the path. */
export const larsSolver: ElasticNetSolver = {
  name: 'lars',
  async solve(points, options) {
    const problem = defineProblem(points, options);
    return solveBatches(larsTask, problem, splitIntoBatches(nonzeroPoints(problem), BATCH_SIZE), options);
  },
};
