import { checkpoint } from '@spabm/core';

import { createRandom } from '../random.js';
import type { Operator } from '../types.js';
import { rotate, symmetricProduct } from './block-products.js';
import type { Subspace } from './subspace.js';

function combine(y: Float64Array, image: Float64Array, x: Float64Array, a: number, b: number, c: number): void {
  for (let at = 0; at < y.length; at++) y[at] = a * image[at] + b * x[at] + c * y[at];
}

function squaredGaps(x: Float64Array, y: Float64Array, values: Float64Array): Float64Array {
  const squares = new Float64Array(values.length);
  for (let row = 0; row < x.length; row += values.length) {
    for (let j = 0; j < values.length; j++) {
      const gap = y[row + j] - values[j] * x[row + j];
      squares[j] += gap * gap;
    }
  }
  return squares;
}

/** The subspace for any operator: in double precision, on the calling thread. */
export function operatorSubspace(operator: Operator, width: number, signal?: AbortSignal): Subspace {
  const rows = operator.size;
  let x = new Float64Array(rows * width);
  let y = new Float64Array(rows * width);
  const image = new Float64Array(rows * width);
  return {
    width,
    precision: 'double',
    multiplyVector: async (vector, result) => operator.apply(vector, result, 1),
    async randomize(columns, seed) {
      const random = createRandom(seed);
      for (let row = 0; row < x.length; row += width) for (const j of columns) x[row + j] = random.uniform() - 0.5;
    },
    async recur(a, b, c) {
      await checkpoint(signal);
      if (a !== 0) operator.apply(x, image, width);
      combine(y, image, x, a, b, c);
      [x, y] = [y, x];
    },
    gram: async () => symmetricProduct(x, x, width),
    rotate: async (q) => rotate(x, q, width),
    async project() {
      await checkpoint(signal);
      operator.apply(x, y, width);
      return symmetricProduct(x, y, width);
    },
    async rotateBoth(q, values) {
      rotate(x, q, width);
      rotate(y, q, width);
      return squaredGaps(x, y, values);
    },
    finish(columns) {
      const data = new Float64Array(rows * columns);
      for (let row = 0; row < rows; row++) {
        for (let j = 0; j < columns; j++) data[row * columns + j] = x[row * width + j];
      }
      return { rows, columns, data };
    },
  };
}
