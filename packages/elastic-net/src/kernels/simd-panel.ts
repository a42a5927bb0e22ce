import { kernelLoader } from '@spabm/core';

import { KERNEL_BASE64 } from '../generated/kernel.js';
import type { Problem } from '../problem/problem.js';
import { PANEL_WIDTH as WIDTH, type Panel } from './panel.js';

type PanelExports = Pick<Panel, 'measure' | 'sweep' | 'proximalStep'> & { subtractWeights(): void };

/** Instantiates assembly/kernel.ts. */
export const loadKernel = kernelLoader<object>(KERNEL_BASE64);

/** Sets each of the kernel's globals to the value of its name. */
export function setGlobals(exports: object, values: Record<string, number>): void {
  for (const [name, global] of Object.entries(exports)) if (name in values) global.value = values[name];
}

/** A panel on the WebAssembly f32x4 kernel, or undefined where that cannot run. */
export function createSimdPanel({ points, squaredNorms, l1, l2 }: Problem): Panel | undefined {
  const { rows, columns, offsets, indices, values } = points;
  const entries = offsets[rows];
  const kernel = loadKernel({
    offsets: rows + 1,
    addresses: entries,
    values: values ? entries : 0,
    squaredNorms: rows,
    weights: rows * WIDTH,
    iterates: rows * WIDTH,
    residuals: columns * WIDTH,
    violations: rows,
    order: rows,
    targets: WIDTH,
    momenta: WIDTH,
    overshoots: WIDTH,
    scratch: WIDTH,
  });
  if (!kernel) return undefined;
  const { at, floats, integers } = kernel;
  const exports = kernel.exports as PanelExports;

  integers('offsets').set(offsets.subarray(0, rows + 1));
  floats('squaredNorms').set(squaredNorms);
  if (values) floats('values').set(values.subarray(0, entries));
  const addresses = integers('addresses');
  for (let entry = 0; entry < entries; entry++) addresses[entry] = at.residuals + 4 * WIDTH * indices[entry];
  setGlobals(exports, { ...at, points: rows, values: values ? at.values : 0, l1, l2 });

  const [weights, iterates, residuals] = [floats('weights'), floats('iterates'), floats('residuals')];
  const targets = integers('targets');
  const loadTargets = (): void => {
    residuals.fill(0);
    for (let lane = 0; lane < WIDTH && targets[lane] >= 0; lane++) {
      for (let entry = offsets[targets[lane]]; entry < offsets[targets[lane] + 1]; entry++) {
        residuals[indices[entry] * WIDTH + lane] = values ? values[entry] : 1;
      }
    }
  };

  return {
    width: WIDTH,
    weights,
    violations: floats('violations'),
    order: integers('order'),
    momenta: floats('momenta'),
    overshoots: floats('overshoots'),
    reset(next) {
      targets.fill(-1).set(next);
      weights.fill(0);
      iterates.fill(0);
      loadTargets();
    },
    refresh() {
      loadTargets();
      exports.subtractWeights();
    },
    measure: exports.measure,
    sweep: exports.sweep,
    proximalStep: exports.proximalStep,
  };
}
