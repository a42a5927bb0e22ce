// Which targets the single-precision SIMD kernels can solve to the tolerance.
import type { Problem } from '../problem/problem.js';
import { PANEL_WIDTH, type Panel } from './panel.js';
import { createPlainPanel } from './plain-panel.js';
import { createSimdPanel } from './simd-panel.js';

/** Single precision resolves x_i · r to about this share of ‖x_i‖‖x_target‖. */
const RESOLUTION = 1e-6;
/** Products of numbers within this factor of 1 neither overflow nor vanish in single precision. */
const RANGE = 1e15;

/** The largest squared norm of a target for which single precision will do. */
export function singlePrecisionLimit({ squaredNorms, tolerance, l1, l2 }: Problem): number {
  let largest = 0;
  for (let point = 0; point < squaredNorms.length; point++) {
    if (squaredNorms[point] > 0 && squaredNorms[point] < 1 / RANGE) return 0;
    largest = Math.max(largest, squaredNorms[point]);
  }
  return largest > 0 && Math.max(largest, l1, l2) < RANGE ? (tolerance / RESOLUTION) ** 2 / largest : 0;
}

/** For each batch of targets, the SIMD kernel where it runs and is precise enough, and the plain one otherwise. */
export function chooseKernel<Kernel>(
  problem: Problem,
  createSimd: (problem: Problem) => Kernel | undefined,
  createPlain: (problem: Problem) => Kernel,
): (targets: Int32Array) => Kernel {
  const limit = singlePrecisionLimit(problem);
  const simd = limit > 0 ? createSimd(problem) : undefined;
  let plain: Kernel | undefined;
  return (targets) =>
    simd && targets.every((target) => problem.squaredNorms[target] <= limit) ? simd : (plain ??= createPlain(problem));
}

/** The panel on which to solve each batch of targets. */
export function choosePanel(problem: Problem): (targets: Int32Array) => Panel {
  return chooseKernel<Panel>(problem, createSimdPanel, () => createPlainPanel(problem, PANEL_WIDTH));
}
