import { InputError, type SparseMatrix } from '@spabm/core';

import { openPanels, PANEL, readPanel, writePanel, type ScaledMatrix } from './sparse-panels.js';
import { multiply } from './sparse.js';
import type { Operator } from './types.js';

export interface SparseOperatorOptions {
  /** The diagonal of S, to make the operator S A S. */
  scale?: Float64Array;
  /** `single` multiplies on WebAssembly SIMD, where there is any, to about 7 digits. Default `double`. */
  precision?: 'single' | 'double';
}

const singlePrecision = new WeakMap<Operator['apply'], ScaledMatrix>();

/** The matrix behind a sparse operator in single precision, with which a solver can do better than by `apply`. */
export function matrixOf({ apply }: Operator): ScaledMatrix | undefined {
  return singlePrecision.get(apply);
}

function simdProduct(source: ScaledMatrix): Operator['apply'] | undefined {
  const panels = openPanels(source, PANEL);
  if (!panels) return undefined;
  const { kernel, units, operator } = panels;
  const { exports, at } = kernel;
  return (x, y, width) => {
    const step = width === 1 ? 1 : PANEL;
    for (let first = 0; first < width; first += step) {
      const count = Math.min(step, width - first);
      writePanel(kernel.floats('x'), step, units, { data: x, width, first, count });
      if (width === 1) exports.multiplyVector(0, units.length, 0, ...operator, at.x, at.y);
      else exports.recur(0, units.length, 0, ...operator, at.x, at.y, 1, 0, 0);
      readPanel(kernel.floats('y'), step, units, { data: y, width, first, count });
    }
  };
}

function scaleRows(source: Float64Array, target: Float64Array, width: number, scale: Float64Array): void {
  for (let row = 0; row < scale.length; row++) {
    for (let at = row * width; at < (row + 1) * width; at++) target[at] = scale[row] * source[at];
  }
}

function plainProduct({ matrix, scale }: ScaledMatrix): Operator['apply'] {
  let scaled = new Float64Array(0);
  return (x, y, width) => {
    if (scaled.length < x.length) scaled = new Float64Array(x.length);
    scaleRows(x, scaled, width, scale);
    multiply(matrix, scaled, y, width);
    scaleRows(y, y, width, scale);
  };
}

/** A symmetric sparse matrix as an operator. The matrix must not change while the operator is in use. */
export function sparseOperator(matrix: SparseMatrix, options: SparseOperatorOptions = {}): Operator {
  const { rows, columns } = matrix;
  if (rows !== columns) throw new InputError(`an operator needs a square matrix, got ${rows} × ${columns}`);
  const source = { matrix, scale: options.scale ?? new Float64Array(rows).fill(1) };
  if (options.precision !== 'single') return { size: rows, apply: plainProduct(source) };

  let product: Operator['apply'] | undefined;
  const apply: Operator['apply'] = (x, y, width) =>
    (product ??= simdProduct(source) ?? plainProduct(source))(x, y, width);
  singlePrecision.set(apply, source);
  return { size: rows, apply };
}
