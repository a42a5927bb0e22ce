import { createRandom, shuffle } from '@spabm/linalg';

import type { Problem } from '../problem/problem.js';
import { SHORTLIST_SIZE as SIZE, type ShortlistSolver } from '../solvers/shortlist.js';
import { loadKernel, setGlobals } from './simd-panel.js';

interface ShortlistExports {
  solveShortlist(target: number, count: number, tolerance: number, maxSweeps: number): number;
}

/** A bit for each listed point. */
const MARK_BYTES = SIZE / 8;
/** How many random orders the sweeps take in turn. */
const ORDERS = 64;

/** The shortlist solver on the WebAssembly kernel, or undefined where that does not apply or cannot run. */
export function createSimdShortlistSolver(problem: Problem): ShortlistSolver | undefined {
  const { points, l1, l2, tolerance, maxIterations } = problem;
  const { rows, columns, offsets, indices, values } = points;
  if (values) return undefined;
  const kernel = loadKernel({
    offsets: rows + 1,
    addresses: offsets[rows],
    marks: (columns * MARK_BYTES) / 4,
    shortlist: SIZE,
    gram: SIZE * SIZE,
    overlaps: SIZE,
    correlations: SIZE,
    weights: SIZE,
    orders: (ORDERS * SIZE) / 4,
    residual: 1,
  });
  if (!kernel) return undefined;
  const { at, floats, integers } = kernel;
  const exports = kernel.exports as ShortlistExports;

  integers('offsets').set(offsets.subarray(0, rows + 1));
  const addresses = integers('addresses');
  for (let entry = 0; entry < addresses.length; entry++) addresses[entry] = at.marks + MARK_BYTES * indices[entry];
  const orders = new Uint8Array(addresses.buffer, at.orders, ORDERS * SIZE);
  const random = createRandom(0);
  for (let entry = 0; entry < orders.length; entry++) orders[entry] = entry % SIZE;
  for (let start = 0; start < orders.length; start += SIZE) shuffle(orders.subarray(start, start + SIZE), random);
  setGlobals(exports, { ...at, orderCount: ORDERS, l1, l2 });

  const [listed, weights, residual] = [integers('shortlist'), floats('weights'), floats('residual')];
  // Rounding to single precision must not loosen the tolerance.
  const strictTolerance = tolerance * (1 - 2 ** -23);
  const maxSweeps = Math.min(maxIterations, 2 ** 31 - 1);
  return {
    precision: 'single',
    solve(target, shortlist) {
      listed.set(shortlist);
      const iterations = exports.solveShortlist(target, shortlist.length, strictTolerance, maxSweeps);
      return { weights, residual: residual[0], iterations };
    },
  };
}
