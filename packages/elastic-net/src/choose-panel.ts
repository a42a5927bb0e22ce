import { PANEL_WIDTH, type Panel } from './panel.js';
import { PlainPanel } from './plain-panel.js';
import type { Problem } from './problem.js';
import { createSimdPanel } from './simd-panel.js';

/** Single precision resolves a gradient to about this share of the largest squared norm. */
const SINGLE_PRECISION = 1e-6;
/** Products of numbers within this factor of 1 neither overflow nor vanish in single precision. */
const SINGLE_RANGE = 1e15;

export function fitsSinglePrecision({ squaredNorms, tolerance, l1, l2 }: Problem): boolean {
  let largest = 0;
  for (const norm of squaredNorms) {
    if (norm > 0 && norm < 1 / SINGLE_RANGE) return false;
    largest = Math.max(largest, norm);
  }
  return Math.max(largest, l1, l2) < SINGLE_RANGE && tolerance >= SINGLE_PRECISION * largest;
}

/** The SIMD panel where it runs and can reach the tolerance, and the plain one otherwise. */
export async function choosePanel(problem: Problem): Promise<Panel> {
  const simd = fitsSinglePrecision(problem) ? await createSimdPanel(problem) : undefined;
  return simd ?? new PlainPanel(problem, PANEL_WIDTH);
}
