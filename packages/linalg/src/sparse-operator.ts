import { InputError, type SparseMatrix } from '@spabm/core';

import { openSimd } from './simd.js';
import { multiply } from './sparse.js';
import type { Operator } from './types.js';

export interface SparseOperatorOptions {
  /** The diagonal of S, to make the operator S A S. */
  scale?: Float64Array;
  /** `single` multiplies on WebAssembly SIMD, where there is any, to about 7 digits. Default `double`. */
  precision?: 'single' | 'double';
}

const PANEL = 16;

function simdProduct(matrix: SparseMatrix, scale: Float64Array): Operator['apply'] | undefined {
  const { rows, offsets, indices, values } = matrix;
  const xAt = 4 * PANEL;
  const yAt = xAt + 4 * PANEL * rows;
  const offsetsAt = yAt + 4 * PANEL * rows;
  const indicesAt = offsetsAt + 4 * offsets.length;
  const valuesAt = indicesAt + 4 * indices.length;
  const simd = openSimd(valuesAt + 4 * (values?.length ?? 0));
  if (!simd) return undefined;

  new Int32Array(simd.buffer, offsetsAt).set(offsets);
  new Int32Array(simd.buffer, indicesAt).set(indices);
  if (values) new Float32Array(simd.buffer, valuesAt).set(values);
  const input = new Float32Array(simd.buffer, xAt, PANEL * rows);
  const output = new Float32Array(simd.buffer, yAt, PANEL * rows);

  return (x, y, width) => {
    const [kernel, panel] = width === 1 ? [simd.multiplyVector, 1] : [simd.multiplyPanel, PANEL];
    for (let first = 0; first < width; first += panel) {
      const columns = Math.min(panel, width - first);
      copyScaled(x, first, width, input, 0, panel, columns, scale);
      kernel(rows, offsetsAt, indicesAt, values ? valuesAt : 0, xAt, yAt);
      copyScaled(output, 0, panel, y, first, width, columns, scale);
    }
  };
}

function copyScaled(
  source: Float64Array | Float32Array,
  sourceStart: number,
  sourceWidth: number,
  target: Float64Array | Float32Array,
  targetStart: number,
  targetWidth: number,
  columns: number,
  scale: Float64Array,
): void {
  for (let row = 0; row < scale.length; row++) {
    const from = sourceStart + row * sourceWidth;
    const to = targetStart + row * targetWidth;
    const factor = scale[row];
    for (let column = 0; column < columns; column++) target[to + column] = factor * source[from + column];
  }
}

function plainProduct(matrix: SparseMatrix, scale: Float64Array): Operator['apply'] {
  let scaled = new Float64Array(0);
  return (x, y, width) => {
    if (scaled.length < x.length) scaled = new Float64Array(x.length);
    copyScaled(x, 0, width, scaled, 0, width, width, scale);
    multiply(matrix, scaled, y, width);
    copyScaled(y, 0, width, y, 0, width, width, scale);
  };
}

/** A symmetric sparse matrix as an operator. */
export function sparseOperator(matrix: SparseMatrix, options: SparseOperatorOptions = {}): Operator {
  const { rows, columns } = matrix;
  if (rows !== columns) throw new InputError(`an operator needs a square matrix, got ${rows} × ${columns}`);
  const { scale = new Float64Array(rows).fill(1), precision = 'double' } = options;
  return { size: rows, apply: (precision === 'single' && simdProduct(matrix, scale)) || plainProduct(matrix, scale) };
}
