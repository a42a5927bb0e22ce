import { PANEL_WIDTH, type Panel } from './panel.js';
import { PlainPanel } from './plain-panel.js';
import { chooseKernel } from './precision.js';
import type { Problem } from './problem.js';
import { createSimdPanel } from './simd-panel.js';

/** The panel on which to solve each batch of targets. */
export function choosePanel(problem: Problem): Promise<(targets: Int32Array) => Panel> {
  return chooseKernel<Panel>(problem, createSimdPanel, () => new PlainPanel(problem, PANEL_WIDTH));
}
