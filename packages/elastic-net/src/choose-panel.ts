import { PANEL_WIDTH, type Panel } from './panel.js';
import { PlainPanel } from './plain-panel.js';
import { fitsSinglePrecision, type Problem } from './problem.js';
import { createSimdPanel } from './simd-panel.js';

/** The SIMD panel where it runs and can reach the tolerance, and the plain one otherwise. */
export async function choosePanel(problem: Problem): Promise<Panel> {
  const simd = fitsSinglePrecision(problem) ? await createSimdPanel(problem) : undefined;
  return simd ?? new PlainPanel(problem, PANEL_WIDTH);
}
