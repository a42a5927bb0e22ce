// Chebyshev-filtered subspace iteration (Zhou, Saad, Tiago and Chelikowsky, J. Comput. Phys. 219, 2006), restarted by
// a Rayleigh–Ritz step after each filter. It carries a whole block of vectors, so it finds a repeated eigenvalue as
// often as it repeats.
import { requireInteger, requireNumber } from '@spabm/core';

import { deriveSeed } from '../random.js';
import { matrixOf } from '../sparse-operator.js';
import { PANEL } from '../sparse-panels.js';
import type { EigenOptions, EigenSolver, Eigenpairs, Operator } from '../types.js';
import { multiplySquare, symmetricProduct } from './block-products.js';
import { lanczos, type SpectrumSketch } from './lanczos.js';
import { operatorSubspace } from './operator-subspace.js';
import { orthonormalizer } from './orthonormalize.js';
import { panelSubspace } from './panel-subspace.js';
import { smallEigenpairs } from './small-eigenpairs.js';
import type { Subspace } from './subspace.js';

const DEFAULTS = { tolerance: 1e-8, maxIterations: 200, seed: 0 };
/** Vectors carried beyond those asked for: convergence follows the gap between the last wanted and the last carried. */
const SPARE_VECTORS = 4;
const LANCZOS_STEPS = 12;
/** The first filter lets through about this many times the vectors carried, since the sketch counts them roughly. */
const FIRST_REACH = 4;
/** The last filter aims this many times below the tolerance, so that it is seldom followed by one more. */
const OVERSHOOT = 1.5;
const FIRST_DEGREE = 8;
const MAX_DEGREE = 64;
/** The most that a filter may favour the top eigenvector over the last wanted, for single precision to keep both. */
const MAX_LOG_SPREAD = Math.log(1e4);
/** The most that it may favour the top eigenvector over any, so that no column underflows. */
const MAX_LOG_GAIN = Math.log(1e15);

/** What is known of the spectrum, from the bottom up. */
interface Landmarks {
  /** Below every eigenvalue. */
  readonly low: number;
  /** About the last eigenvalue that the block carries, the last that is wanted, and the largest. */
  readonly carried: number;
  readonly wanted: number;
  readonly top: number;
}

/** The Chebyshev polynomial of this degree that stays within ±1 on [low, cut] and grows fastest above. */
interface Filter {
  readonly low: number;
  readonly cut: number;
  readonly top: number;
  readonly degree: number;
}

function openSubspace(operator: Operator, count: number, options: EigenOptions): Subspace {
  const width = PANEL * Math.ceil((count + SPARE_VECTORS) / PANEL);
  const matrix = width < operator.size ? matrixOf(operator) : undefined;
  return (
    (matrix && panelSubspace(matrix, width, options)) ??
    operatorSubspace(operator, Math.min(operator.size, width), options.signal)
  );
}

async function sketchSpectrum(space: Subspace, size: number, seed: number): Promise<SpectrumSketch> {
  const iteration = lanczos(size, LANCZOS_STEPS, seed);
  let step = iteration.next();
  for (; !step.done; step = iteration.next()) await space.multiplyVector(...step.value);
  return step.value;
}

/** The first of the sketch's nodes at which this share of the eigenvalues is reached, from the top. */
function quantile({ nodes, shares }: SpectrumSketch, share: number): number {
  let node = 0;
  while (node < nodes.length - 1 && (share -= shares[node]) > 0) node++;
  return nodes[node];
}

/** A filter of at most this degree, which need not favour the wanted vectors by more than `gain`. */
function chooseFilter({ low, carried, wanted, top }: Landmarks, degree: number, gain: number): Filter {
  // With a cut right at a repeated eigenvalue the filter would favour nothing, so it keeps a margin.
  const cut = Math.min(carried, wanted - (wanted - low) / degree ** 2);
  const growth = (value: number): number => Math.acosh(Math.max(1, (2 * value - low - cut) / (cut - low)));
  const safeDegree = Math.min(
    MAX_LOG_SPREAD / Math.max(growth(top) - growth(wanted), 1e-9),
    MAX_LOG_GAIN / growth(top),
  );
  const enough = Math.ceil(Math.acosh(gain) / growth(wanted));
  return { low, cut, top, degree: Math.max(1, Math.min(degree, Math.floor(safeDegree), enough)) };
}

/** Replaces X by its image under the filter, scaled to 1 at the top of the spectrum. `hasImage`: Y is A X already. */
async function applyFilter(space: Subspace, filter: Filter, hasImage: boolean): Promise<void> {
  const centre = (filter.cut + filter.low) / 2;
  const radius = (filter.cut - filter.low) / 2;
  const top = (filter.top - centre) / radius;
  let ratio = 1 / top;
  const slope = ratio / radius;
  await space.recur(hasImage ? 0 : slope, -slope * centre, hasImage ? slope : 0);
  for (let step = 1; step < filter.degree; step++) {
    const nextRatio = 1 / (2 * top - ratio);
    const factor = (2 * nextRatio) / radius;
    await space.recur(factor, -factor * centre, -ratio * nextRatio);
    ratio = nextRatio;
  }
}

/** Turns X into the best approximations to eigenvectors that its span holds, and Y into A X. */
async function rayleighRitz(space: Subspace, seed: number): Promise<{ values: Float64Array; residuals: Float64Array }> {
  const { width } = space;
  const factor = await orthonormalizer(space, seed);
  const projected = symmetricProduct(factor, multiplySquare(await space.project(), factor, width), width);
  const { values, vectors } = smallEigenpairs(projected, width);
  const squares = await space.rotateBoth(multiplySquare(factor, vectors, width), values);
  return { values, residuals: squares.map(Math.sqrt) };
}

async function solve(operator: Operator, count: number, options: EigenOptions = {}): Promise<Eigenpairs> {
  const { size } = operator;
  requireInteger('the number of eigenpairs', count, 1, size);
  const tolerance = requireNumber('tolerance', options.tolerance ?? DEFAULTS.tolerance, 0);
  const maxIterations = requireInteger('maxIterations', options.maxIterations ?? DEFAULTS.maxIterations, 0);
  const seed = requireInteger('seed', options.seed ?? DEFAULTS.seed);

  const space = openSubspace(operator, count, options);
  const { width } = space;
  const sketch = await sketchSpectrum(space, size, deriveSeed(seed, 1));
  const norm = Math.max(-sketch.smallest, sketch.largest) || 1;
  const guess = quantile(sketch, (FIRST_REACH * width) / size);
  let known = { low: sketch.smallest - sketch.error - 0.01 * norm, carried: guess, wanted: guess, top: sketch.largest };
  let gain = Infinity;
  let products = sketch.products;
  await space.randomize([...Array(width).keys()], seed);

  const filters = width === size ? 0 : maxIterations;
  for (let iteration = 0; ; iteration++) {
    if (iteration < filters) {
      const filter = chooseFilter(known, Math.min(MAX_DEGREE, FIRST_DEGREE + 2 * iteration), gain);
      await applyFilter(space, filter, iteration > 0);
      products += width * (iteration > 0 ? filter.degree - 1 : filter.degree);
    }
    const { values, residuals } = await rayleighRitz(space, deriveSeed(seed, 2, iteration));
    const residual = Math.max(...residuals.subarray(0, count)) / norm;
    products += width;
    if (residual <= tolerance || iteration + 1 >= filters) {
      const vectors = space.finish(count);
      return { values: values.slice(0, count), vectors, residual, converged: residual <= tolerance, products };
    }
    gain = (OVERSHOOT * residual) / tolerance;
    known = {
      low: Math.min(known.low, values[width - 1] - 0.01 * norm),
      carried: values[width - 1],
      wanted: values[count - 1],
      top: Math.max(sketch.largest, values[0]),
    };
  }
}

export const chebyshevEigenSolver: EigenSolver = { name: 'chebyshev', solve };
