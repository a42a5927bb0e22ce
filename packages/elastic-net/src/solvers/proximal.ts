// Accelerated proximal gradient (Beck and Teboulle, 2009) with adaptive restart (O'Donoghue and Candès, 2015).
import type { SparseMatrix } from '@spabm/core';
import { createRandom, multiply, transpose } from '@spabm/linalg';

import { choosePanel } from '../kernels/choose.js';
import { readWeights, type Panel } from '../kernels/panel.js';
import { solveBatches, transferables, type Batch, type BatchTask } from '../problem/batches.js';
import { defineProblem, type Problem } from '../problem/problem.js';
import type { ElasticNetSolver } from '../types.js';
import { groupIntoPanels } from './grouping.js';

interface ProximalProblem extends Problem {
  readonly stepSize: number;
}

const POWER_ITERATIONS = 20;
/** The power method approaches the norm from below. */
const NORM_MARGIN = 1.05;

/** ‖X‖², the Lipschitz constant of the gradient of ½‖r‖². */
function squaredSpectralNorm(points: SparseMatrix): number {
  const transposed = transpose(points);
  const random = createRandom(0);
  const vector = Float64Array.from({ length: points.rows }, () => random.uniform());
  const image = new Float64Array(points.columns);
  let norm = 0;
  for (let iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
    multiply(transposed, vector, image);
    multiply(points, image, vector);
    norm = vector.reduce((length, entry) => Math.hypot(length, entry), 0);
    if (norm === 0) break;
    for (let row = 0; row < vector.length; row++) vector[row] /= norm;
  }
  return norm;
}

function descend(panel: Panel, problem: ProximalProblem, targets: Int32Array): Batch {
  const { stepSize, l2, tolerance, maxIterations } = problem;
  const rate = Math.sqrt((stepSize * l2) / (1 + stepSize * l2));
  const bestMomentum = (1 - rate) / (1 + rate);
  const ages = new Int32Array(panel.width);
  panel.reset(targets);
  let move = Infinity;
  for (let iterations = 1; ; iterations++) {
    // A step without momentum leaves the iterate itself in the panel, where it can be certified.
    const certify = move <= tolerance / 2 || iterations === maxIterations;
    for (let lane = 0; lane < panel.width; lane++) {
      panel.momenta[lane] = certify ? 0 : Math.min(bestMomentum, ages[lane] / (ages[lane] + 3));
    }
    move = panel.proximalStep(stepSize);
    panel.refresh();
    for (let lane = 0; lane < panel.width; lane++) ages[lane] = panel.overshoots[lane] > 0 ? 0 : ages[lane] + 1;
    if (!certify) continue;
    const residual = panel.measure();
    if (residual <= tolerance || iterations === maxIterations) {
      return { ...readWeights(panel, targets.length), residual, iterations };
    }
  }
}

export const proximalTask: BatchTask<ProximalProblem> = {
  name: 'elastic-net/proximal',
  module: import.meta.url,
  prepare(problem) {
    const panelFor = choosePanel(problem);
    return (targets) => descend(panelFor(targets), problem, targets);
  },
  transferables,
};

/** Accelerated proximal gradient on 16 points at a time. An iteration is one step along the whole gradient. */
export const proximalSolver: ElasticNetSolver = {
  name: 'proximal',
  async solve(points, options) {
    const problem = defineProblem(points, options);
    const stepSize = 1 / (NORM_MARGIN * squaredSpectralNorm(points) || 1);
    const panels = await groupIntoPanels(problem, options.signal);
    return solveBatches(proximalTask, { ...problem, stepSize }, panels, options);
  },
};
