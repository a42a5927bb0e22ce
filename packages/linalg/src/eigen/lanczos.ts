// Lanczos's iteration (1950), in the memory of three vectors.
import { InputError } from '@spabm/core';

import { createRandom } from '../random.js';
import type { Operator } from '../types.js';
import { smallEigenpairs } from './small-eigenpairs.js';

export interface SpectrumEnds {
  /** At least the smallest eigenvalue, and close to it. */
  readonly smallest: number;
  /** At most the largest eigenvalue, and close to it. */
  readonly largest: number;
  /** How far each of the two lies from an eigenvalue at most. */
  readonly error: number;
  readonly products: number;
}

export interface SpectrumSketch extends SpectrumEnds {
  /** The Ritz values, descending. */
  readonly nodes: Float64Array;
  /** About what share of the eigenvalues each node stands for (Golub and Welsch's quadrature, 1969). */
  readonly shares: Float64Array;
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** next ← a · next + b · current + c · previous */
function combine(
  next: Float64Array,
  current: Float64Array,
  previous: Float64Array,
  a: number,
  b: number,
  c: number,
): void {
  for (let i = 0; i < next.length; i++) next[i] = a * next[i] + b * current[i] + c * previous[i];
}

function randomVector(size: number, seed: number): Float64Array {
  const random = createRandom(seed);
  const vector = new Float64Array(size);
  for (let i = 0; i < size; i++) vector[i] = random.uniform() - 0.5;
  return vector;
}

function sketchOf(diagonal: readonly number[], beside: readonly number[]): SpectrumSketch {
  const order = diagonal.length;
  const tridiagonal = new Float64Array(order * order);
  for (let i = 0; i < order; i++) {
    tridiagonal[i * order + i] = diagonal[i];
    if (i > 0) tridiagonal[i * order + i - 1] = tridiagonal[(i - 1) * order + i] = beside[i - 1];
  }
  const { values: nodes, vectors } = smallEigenpairs(tridiagonal, order);
  const shares = vectors.slice(0, order).map((entry) => entry * entry);
  if (order === 0) return { smallest: 0, largest: 0, error: 0, products: 0, nodes, shares };
  const lastRow = (order - 1) * order;
  const error = beside[order - 1] * Math.max(Math.abs(vectors[lastRow]), Math.abs(vectors[lastRow + order - 1]));
  return { smallest: nodes[order - 1], largest: nodes[0], error, products: order, nodes, shares };
}

/** Yields vectors x and y for the caller to put A x in y, which it may do on other threads. */
export function* lanczos(
  size: number,
  steps: number,
  seed: number,
): Generator<[x: Float64Array, y: Float64Array], SpectrumSketch> {
  let previous: Float64Array = new Float64Array(size);
  let current = randomVector(size, seed);
  let next: Float64Array = new Float64Array(size);
  const diagonal: number[] = [];
  const beside: number[] = [];
  let length = Math.sqrt(dot(current, current));
  let norm = 0;

  while (diagonal.length < Math.min(steps, size) && length > 1e-10 * norm) {
    combine(current, current, current, 1 / length, 0, 0);
    yield [current, next];
    const alpha = dot(current, next);
    if (!Number.isFinite(alpha)) throw new InputError(`the operator gave a value that is not finite: ${alpha}`);
    combine(next, current, previous, 1, -alpha, -length);
    length = Math.sqrt(dot(next, next));
    norm = Math.max(norm, Math.abs(alpha), length);
    diagonal.push(alpha);
    beside.push(length);
    [previous, current, next] = [current, next, previous];
  }
  return sketchOf(diagonal, beside);
}

/** Estimates both ends of the spectrum by a fixed number of Lanczos steps. */
export function spectrumEnds(operator: Operator, { steps = 20, seed = 0 } = {}): SpectrumEnds {
  const iteration = lanczos(operator.size, steps, seed);
  let step = iteration.next();
  for (; !step.done; step = iteration.next()) operator.apply(...step.value, 1);
  const { smallest, largest, error, products } = step.value;
  return { smallest, largest, error, products };
}
