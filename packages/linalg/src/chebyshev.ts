// Chebyshev-filtered subspace iteration, restarted by a Rayleigh–Ritz step after each filter.
// It carries a whole block of vectors, so it finds a repeated eigenvalue as often as it repeats.
import { checkpoint, requireInteger, requireNumber, type DenseMatrix } from '@spabm/core';

import { rotate, symmetricProduct } from './block-products.js';
import { orthonormalize, smallEigenpairs } from './block.js';
import { spectrumEnds } from './lanczos.js';
import { createRandom, deriveSeed } from './random.js';
import type { EigenOptions, EigenSolver, Eigenpairs, Operator } from './types.js';

const DEFAULTS = { tolerance: 1e-8, maxIterations: 200, seed: 0 };
/** Vectors carried beyond those asked for: convergence follows the gap between the last wanted and the last carried. */
const SPARE_VECTORS = 4;
/** The width of the SIMD kernel's panel. Filling one costs no more than part of it. */
const PANEL = 16;
const FIRST_DEGREE = 8;
const MAX_DEGREE = 64;
/** The most that a filter may favour the top eigenvector over the last wanted, for single precision to keep both. */
const MAX_LOG_SPREAD = Math.log(1e4);

interface Subspace {
  readonly width: number;
  basis: Float64Array;
  /** The operator applied to `basis`. */
  image: Float64Array;
  spare: Float64Array;
}

/** The Chebyshev polynomial of this degree that stays within ±1 on [low, cut] and grows fastest above. */
interface Filter {
  readonly low: number;
  readonly cut: number;
  readonly top: number;
  readonly degree: number;
}

/** Turns the basis into the best approximations to eigenvectors that its span holds, and returns their values. */
function rayleighRitz(operator: Operator, { basis, image, width }: Subspace): Float64Array {
  operator.apply(basis, image, width);
  const { values, vectors } = smallEigenpairs(symmetricProduct(basis, image, width), width);
  rotate(basis, vectors, width);
  rotate(image, vectors, width);
  return values;
}

function largestResidual({ basis, image, width }: Subspace, values: Float64Array, count: number): number {
  const squares = new Float64Array(count);
  for (let row = 0; row < basis.length; row += width) {
    for (let j = 0; j < count; j++) {
      const gap = image[row + j] - values[j] * basis[row + j];
      squares[j] += gap * gap;
    }
  }
  return Math.sqrt(squares.reduce((a, b) => Math.max(a, b)));
}

function chooseFilter(values: Float64Array, count: number, ends: [number, number], degree: number): Filter {
  const [low, top] = ends;
  const wanted = values[count - 1];
  // With a cut right at a repeated eigenvalue the filter would favour nothing, so it keeps a margin.
  const cut = Math.min(values[values.length - 1], wanted - (wanted - low) / degree ** 2);
  const growth = (value: number): number => Math.acosh(Math.max(1, (2 * value - low - cut) / (cut - low)));
  const safeDegree = Math.floor(MAX_LOG_SPREAD / Math.max(growth(top) - growth(wanted), 1e-9));
  return { low, cut, top, degree: Math.max(1, Math.min(degree, safeDegree)) };
}

/** next ← a · next − b · current − c · previous */
function recur(
  next: Float64Array,
  current: Float64Array,
  previous: Float64Array,
  a: number,
  b: number,
  c: number,
): void {
  for (let i = 0; i < next.length; i++) next[i] = a * next[i] - b * current[i] - c * previous[i];
}

/** Replaces the basis by its image under the filter, scaled to 1 at the top of the spectrum. */
async function applyFilter(operator: Operator, space: Subspace, filter: Filter, signal?: AbortSignal): Promise<void> {
  const centre = (filter.cut + filter.low) / 2;
  const radius = (filter.cut - filter.low) / 2;
  const top = (filter.top - centre) / radius;
  let { basis: previous, image: current, spare: next } = space;
  let ratio = 1 / top;
  recur(current, previous, previous, ratio / radius, (ratio * centre) / radius, 0);
  for (let step = 1; step < filter.degree; step++) {
    await checkpoint(signal);
    const nextRatio = 1 / (2 * top - ratio);
    const factor = (2 * nextRatio) / radius;
    operator.apply(current, next, space.width);
    recur(next, current, previous, factor, factor * centre, ratio * nextRatio);
    [previous, current, next] = [current, next, previous];
    ratio = nextRatio;
  }
  [space.basis, space.image, space.spare] = [current, previous, next];
}

function leadingColumns({ basis, width }: Subspace, columns: number): DenseMatrix {
  const rows = basis.length / width;
  const data = new Float64Array(rows * columns);
  for (let row = 0; row < rows; row++) {
    for (let j = 0; j < columns; j++) data[row * columns + j] = basis[row * width + j];
  }
  return { rows, columns, data };
}

async function solve(operator: Operator, count: number, options: EigenOptions = {}): Promise<Eigenpairs> {
  const { size } = operator;
  requireInteger('the number of eigenpairs', count, 1, size);
  const tolerance = requireNumber('tolerance', options.tolerance ?? DEFAULTS.tolerance, 0);
  const maxIterations = requireInteger('maxIterations', options.maxIterations ?? DEFAULTS.maxIterations, 0);
  const seed = options.seed ?? DEFAULTS.seed;

  const ends = spectrumEnds(operator, { steps: 12, seed: deriveSeed(seed, 1) });
  const norm = Math.max(-ends.smallest, ends.largest) || 1;
  const width = Math.min(size, PANEL * Math.ceil((count + SPARE_VECTORS) / PANEL));
  const random = createRandom(seed);
  const block = (): Float64Array => new Float64Array(size * width);
  const space: Subspace = { width, basis: block(), image: block(), spare: block() };
  for (let i = 0; i < space.basis.length; i++) space.basis[i] = random.uniform() - 0.5;
  let products = ends.products;
  let low = ends.smallest - ends.error - 0.01 * norm;

  for (let iteration = 0; ; iteration++) {
    await checkpoint(options.signal);
    orthonormalize(space.basis, width, random);
    const values = rayleighRitz(operator, space);
    const residual = largestResidual(space, values, count) / norm;
    products += width;
    if (residual <= tolerance || iteration === maxIterations || width === size) {
      const vectors = leadingColumns(space, count);
      return { values: values.slice(0, count), vectors, residual, converged: residual <= tolerance, products };
    }
    low = Math.min(low, values[width - 1] - 0.01 * norm);
    const degree = Math.min(MAX_DEGREE, FIRST_DEGREE + 2 * iteration);
    const filter = chooseFilter(values, count, [low, Math.max(ends.largest, values[0])], degree);
    await applyFilter(operator, space, filter, options.signal);
    products += width * (filter.degree - 1);
  }
}

export const chebyshevEigenSolver: EigenSolver = { name: 'chebyshev', solve };
