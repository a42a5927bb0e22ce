import { InputError } from '@spabm/core';

import { smallEigenpairs } from './block.js';
import { createRandom } from './random.js';
import type { Operator } from './types.js';

export interface SpectrumEnds {
  /** At least the smallest eigenvalue, and close to it. */
  readonly smallest: number;
  /** At most the largest eigenvalue, and close to it. */
  readonly largest: number;
  /** How far each of the two lies from an eigenvalue at most. */
  readonly error: number;
  readonly products: number;
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** Estimates both ends of the spectrum by a fixed number of Lanczos steps, in the memory of three vectors. */
export function spectrumEnds(operator: Operator, { steps = 20, seed = 0 } = {}): SpectrumEnds {
  const { size } = operator;
  const random = createRandom(seed);
  let previous = new Float64Array(size);
  let current = new Float64Array(size).map(() => random.uniform() - 0.5);
  let next = new Float64Array(size);
  const diagonal: number[] = [];
  const beside: number[] = [];
  let length = Math.sqrt(dot(current, current));
  let norm = 0;

  while (diagonal.length < Math.min(steps, size) && length > 1e-10 * norm) {
    for (let i = 0; i < size; i++) current[i] /= length;
    operator.apply(current, next, 1);
    const alpha = dot(current, next);
    if (!Number.isFinite(alpha)) throw new InputError(`the operator gave a value that is not finite: ${alpha}`);
    for (let i = 0; i < size; i++) next[i] -= alpha * current[i] + length * previous[i];
    length = Math.sqrt(dot(next, next));
    norm = Math.max(norm, Math.abs(alpha), length);
    diagonal.push(alpha);
    beside.push(length);
    [previous, current, next] = [current, next, previous];
  }

  const order = diagonal.length;
  if (order === 0) return { smallest: 0, largest: 0, error: 0, products: 0 };
  const tridiagonal = new Float64Array(order * order);
  for (let i = 0; i < order; i++) {
    tridiagonal[i * order + i] = diagonal[i];
    if (i > 0) tridiagonal[i * order + i - 1] = tridiagonal[(i - 1) * order + i] = beside[i - 1];
  }
  const { values, vectors } = smallEigenpairs(tridiagonal, order);
  const lastRow = (order - 1) * order;
  const error = length * Math.max(Math.abs(vectors[lastRow]), Math.abs(vectors[lastRow + order - 1]));
  return { smallest: values[order - 1], largest: values[0], error, products: order };
}
