import { defineBatchTask, nonzeroPoints, solveBatches, splitIntoBatches, type Batch } from './batches.js';
import { createPlainShortlistSolver } from './plain-shortlist.js';
import { defineProblem } from './problem.js';
import { SHORTLIST_SIZE, Shortlister, type ShortlistSolver } from './shortlist.js';
import { createSimdShortlistSolver } from './simd-shortlist.js';
import type { ElasticNetSolver } from './types.js';

const BATCH_SIZE = 128;

function solveEach(targets: Int32Array, shortlister: Shortlister, solve: ShortlistSolver, blank: Blank): Batch {
  const offsets = new Int32Array(targets.length + 1);
  const { indices, values } = blank;
  let [kept, residual, iterations] = [0, 0, 0];
  for (let row = 0; row < targets.length; row++) {
    const shortlist = shortlister.find(targets[row]);
    const solution = solve(targets[row], shortlist);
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

/** Room for the weights of a full batch. */
type Blank = Pick<Batch, 'indices' | 'values'>;

export const candidateTask = defineBatchTask('elastic-net/candidates', async (problem) => {
  const shortlister = new Shortlister(problem);
  const simd = await createSimdShortlistSolver(problem);
  const solve = simd ?? createPlainShortlistSolver(problem);
  const room = BATCH_SIZE * SHORTLIST_SIZE;
  const blank = { indices: new Int32Array(room), values: simd ? new Float32Array(room) : new Float64Array(room) };
  return (targets) => solveEach(targets, shortlister, solve, blank);
});

/**
 * An approximation for large sparse points, whose time and memory follow the number of entries: each point is
 * written in terms of only its 64 most similar points. The residual is that of this limited problem.
 */
export const candidateSolver: ElasticNetSolver = {
  name: 'candidates',
  async solve(points, options) {
    const problem = defineProblem(points, options);
    return solveBatches(candidateTask, problem, splitIntoBatches(nonzeroPoints(problem), BATCH_SIZE), options);
  },
};
