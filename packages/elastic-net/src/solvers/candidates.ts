// Coordinate descent over a shortlist for each point. Limiting self-representation to near neighbours follows the
// idea of sure independence screening (Fan and Lv, 2008): rank by correlation, then fit the few that remain.
import type { SparseMatrix } from '@spabm/core';

import { chooseKernel, singlePrecisionLimit } from '../kernels/choose.js';
import { createPlainPanel } from '../kernels/plain-panel.js';
import { createSimdShortlistSolver } from '../kernels/simd-shortlist.js';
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
import { descendCoordinates } from './coordinate.js';
import { SHORTLIST_SIZE, Shortlister, type ShortlistSolver } from './shortlist.js';

const BATCH_SIZE = 128;

/** Those rows, with the columns that they use numbered in the order met. `places` is all −1 before and after. */
function extractRows(points: SparseMatrix, rows: readonly number[], places: Int32Array): SparseMatrix {
  const offsets = new Int32Array(rows.length + 1);
  rows.forEach((row, at) => (offsets[at + 1] = offsets[at] + points.offsets[row + 1] - points.offsets[row]));
  const indices = new Int32Array(offsets[rows.length]);
  const values = points.values && new Float64Array(indices.length);
  const used: number[] = [];
  let to = 0;
  for (const row of rows) {
    for (let at = points.offsets[row]; at < points.offsets[row + 1]; at++, to++) {
      const column = points.indices[at];
      if (places[column] < 0) places[column] = used.push(column) - 1;
      indices[to] = places[column];
      if (values && points.values) values[to] = points.values[at];
    }
  }
  for (const column of used) places[column] = -1;
  return { rows: rows.length, columns: used.length, offsets, indices, values };
}

/** The shortlist solver in plain TypeScript and double precision, for any real points. */
function createPlainShortlistSolver(problem: Problem): ShortlistSolver {
  const places = new Int32Array(problem.points.columns).fill(-1);
  return {
    precision: 'double',
    solve(target, shortlist) {
      const rows = [...shortlist, target];
      const points = extractRows(problem.points, rows, places);
      const small = { ...problem, points, squaredNorms: Float64Array.from(rows, (row) => problem.squaredNorms[row]) };
      const panel = createPlainPanel(small, 1);
      const { residual, iterations } = descendCoordinates(panel, small, Int32Array.of(shortlist.length));
      return { weights: panel.weights, residual, iterations };
    },
  };
}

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

export const candidateTask: BatchTask = {
  name: 'elastic-net/candidates',
  module: import.meta.url,
  prepare(problem) {
    const shortlister = new Shortlister(problem);
    const solverFor = chooseKernel(problem, createSimdShortlistSolver, createPlainShortlistSolver);
    return (targets) => solveEach(targets, shortlister, solverFor(targets));
  },
  transferables,
};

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
