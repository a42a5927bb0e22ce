import { defineBatchTask, nonzeroPoints, solveBatches, splitIntoBatches, type Batch } from './batches.js';
import { createPlainShortlistSolver } from './plain-shortlist.js';
import { chooseKernel, singlePrecisionLimit } from './precision.js';
import { defineProblem, type Problem } from './problem.js';
import { SHORTLIST_SIZE, Shortlister, type ShortlistSolver } from './shortlist.js';
import { createSimdShortlistSolver } from './simd-shortlist.js';
import type { ElasticNetSolver } from './types.js';

const BATCH_SIZE = 128;

function solveEach(targets: Int32Array, shortlister: Shortlister, solver: ShortlistSolver): Batch {
  const offsets = new Int32Array(targets.length + 1);
  const indices = new Int32Array(targets.length * SHORTLIST_SIZE);
  const values = solver.precision === 'single' ? new Float32Array(indices.length) : new Float64Array(indices.length);
  let [kept, residual, iterations] = [0, 0, 0];
  for (let row = 0; row < targets.length; row++) {
    const shortlist = shortlister.find(targets[row]);
    const solution = solver.solve(targets[row], shortlist);
    for (let slot = 0; slot < shortlist.length; slot++) {
      if (solution.weights[slot] === 0) continue;
      indices[kept] = shortlist[slot];
      values[kept++] = solution.weights[slot];
    }
    offsets[row + 1] = kept;
    residual = Math.max(residual, solution.residual);
    iterations = Math.max(iterations, solution.iterations);
  }
  return { offsets, indices: indices.slice(0, kept), values: values.slice(0, kept), residual, iterations };
}

/** Hubs that need double precision get batches of their own, so that they slow no other target. */
function planBatches(problem: Problem): Int32Array[] {
  const [targets, limit] = [nonzeroPoints(problem), singlePrecisionLimit(problem)];
  const hubs = targets.filter((target) => problem.squaredNorms[target] > limit);
  const others = targets.filter((target) => problem.squaredNorms[target] <= limit);
  return [...splitIntoBatches(hubs, BATCH_SIZE), ...splitIntoBatches(others, BATCH_SIZE)];
}

export const candidateTask = defineBatchTask('elastic-net/candidates', async (problem) => {
  const shortlister = new Shortlister(problem);
  const solverFor = await chooseKernel(problem, createSimdShortlistSolver, createPlainShortlistSolver);
  return (targets) => solveEach(targets, shortlister, solverFor(targets));
});

/**
 * An approximation for large sparse points, whose time and memory follow the number of entries: each point is
 * written in terms of only its 64 most similar points. The residual is that of this limited problem.
 */
export const candidateSolver: ElasticNetSolver = {
  name: 'candidates',
  async solve(points, options) {
    const problem = defineProblem(points, options);
    return solveBatches(candidateTask, problem, planBatches(problem), options);
  },
};
