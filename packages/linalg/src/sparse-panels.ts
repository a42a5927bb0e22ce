// A scaled sparse matrix and two blocks of vectors in one WebAssembly memory, as assembly/panels.ts wants them.
import type { Kernel, KernelOptions, SparseMatrix } from '@spabm/core';

import { loadKernel, type Simd } from './simd.js';

/** The columns of a panel. Filling one costs no more than part of it. */
export const PANEL = 16;

/** S A S, where `scale` is the diagonal of S. */
export interface ScaledMatrix {
  readonly matrix: SparseMatrix;
  readonly scale: Float64Array;
}

type Region = 'offsets' | 'indices' | 'values' | 'units' | 'x' | 'y' | 'small' | 'scratch';

export interface SparsePanels {
  readonly kernel: Kernel<Simd, Region>;
  /** What each row of a block is multiplied by in memory. */
  readonly units: Float32Array;
  /** The addresses that a product takes: of offsets, indices, values and units. */
  readonly operator: readonly [number, number, number, number];
}

/** Units outside this range and its inverse would take the vectors near the limits of single precision. */
const SMALLEST_UNIT = 1e-6;

/** Whether the scale can be kept in the vectors, which spares a pass over the entries, and a matrix of ones its values. */
function scalesVectors({ matrix: { rows, offsets }, scale }: ScaledMatrix): boolean {
  for (let row = 0; row < rows; row++) {
    const isUnit = scale[row] >= SMALLEST_UNIT && scale[row] <= 1 / SMALLEST_UNIT;
    if (!isUnit && (scale[row] !== 0 || offsets[row + 1] > offsets[row])) return false;
  }
  return true;
}

function scaleValues({ matrix: { rows, offsets, indices, values }, scale }: ScaledMatrix, scaled: Float32Array): void {
  for (let row = 0; row < rows; row++) {
    for (let at = offsets[row], end = offsets[row + 1]; at < end; at++) {
      scaled[at] = scale[row] * scale[indices[at]] * (values ? values[at] : 1);
    }
  }
}

/** Nothing if there is no WebAssembly SIMD or no room. `scratch` is in words. */
export function openPanels(
  source: ScaledMatrix,
  width: number,
  { scratch = 0, ...options }: KernelOptions & { scratch?: number } = {},
): SparsePanels | undefined {
  const { rows, offsets, indices, values } = source.matrix;
  const entries = offsets[rows];
  const inVectors = scalesVectors(source);
  const hasValues = values !== undefined || !inVectors;
  const matrix = { offsets: rows + 1, indices: entries, values: hasValues ? entries : 0, units: rows };
  const blocks = { x: rows * width, y: rows * width, small: width * (width + 1), scratch };
  const kernel = loadKernel({ ...matrix, ...blocks }, { ...options, unsigned: true });
  if (!kernel) return undefined;

  kernel.integers('offsets').set(offsets.subarray(0, rows + 1));
  kernel.integers('indices').set(indices.subarray(0, entries));
  const units = kernel.floats('units').fill(1);
  if (inVectors) {
    for (let row = 0; row < rows; row++) units[row] = source.scale[row] || 1;
    if (values) kernel.floats('values').set(values.subarray(0, entries));
  } else scaleValues(source, kernel.floats('values'));
  const { at } = kernel;
  return { kernel, units, operator: [at.offsets, at.indices, hasValues ? at.values : 0, at.units] };
}

/** Some neighbouring columns of a matrix that is stored row by row. */
export interface Columns {
  readonly data: Float64Array;
  readonly width: number;
  readonly first: number;
  readonly count: number;
}

/** Copies columns into a panel of `step` columns. */
export function writePanel(panel: Float32Array, step: number, units: Float32Array, columns: Columns): void {
  const { data, width, first, count } = columns;
  for (let row = 0; row < units.length; row++) {
    const unit = units[row];
    for (let j = 0; j < count; j++) panel[row * step + j] = unit * data[row * width + first + j];
  }
}

/** Copies the first columns of a panel of `step` columns out. */
export function readPanel(panel: Float32Array, step: number, units: Float32Array, columns: Columns): void {
  const { data, width, first, count } = columns;
  for (let row = 0; row < units.length; row++) {
    const factor = 1 / units[row];
    for (let j = 0; j < count; j++) data[row * width + first + j] = factor * panel[row * step + j];
  }
}
