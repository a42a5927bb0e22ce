// Coordinate descent in a fresh random order each sweep. A fixed order crawls when the points are all positively
// correlated, as the rows of an adjacency matrix are (Lee and Wright, 2019); a random one does not.
import { createRandom, shuffle } from '@spabm/linalg';

import { defineBatchTask, nonzeroPoints, solveBatches, splitIntoBatches, type Batch } from './batches.js';
import { choosePanel } from './choose-panel.js';
import { PANEL_WIDTH, readWeights, type Panel } from './panel.js';
import { defineProblem, type Problem } from './problem.js';
import type { ElasticNetSolver } from './types.js';

export function descendCoordinates(panel: Panel, problem: Problem, targets: Int32Array): Batch {
  const { tolerance, maxIterations } = problem;
  const random = createRandom(targets[0]);
  const all = nonzeroPoints(problem);
  panel.reset(targets);
  panel.order.set(all);
  for (let iterations = 1; ; iterations++) {
    shuffle(panel.order.subarray(0, all.length), random);
    if (panel.sweep(all.length) > 2 * tolerance && iterations < maxIterations) continue;
    panel.refresh();
    const residual = panel.measure();
    if (residual <= tolerance || iterations === maxIterations) {
      return { ...readWeights(panel, targets.length), residual, iterations };
    }
  }
}

export const coordinateTask = defineBatchTask('elastic-net/coordinate', async (problem) => {
  const panel = await choosePanel(problem);
  return (targets) => descendCoordinates(panel, problem, targets);
});

/** Coordinate descent on 16 points at a time. An iteration is one sweep. */
export const coordinateSolver: ElasticNetSolver = {
  name: 'coordinate',
  async solve(points, options) {
    const problem = defineProblem(points, options);
    return solveBatches(coordinateTask, problem, splitIntoBatches(nonzeroPoints(problem), PANEL_WIDTH), options);
  },
};
