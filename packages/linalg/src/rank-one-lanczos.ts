// The Lanczos iteration for one eigenpair. It stops as soon as that pair has converged, which is before the basis
// loses its orthogonality (Paige's theorem), so it never reorthogonalises.

/** Overwrites `y` with the image of `x` under a symmetric non-negative matrix. */
export type Product = (x: Float64Array, y: Float64Array) => void;

export interface TopPair {
  readonly vector: Float64Array;
  readonly converged: boolean;
}

/** The basis may hold this many numbers before a restart, within the bounds on its length below. */
const BASIS_NUMBERS = 2 ** 23;
const MIN_STEPS = 24;
const MAX_STEPS = 1024;
const BISECTIONS = 52;

/** A symmetric tridiagonal matrix; `beside[i]` joins the rows i and i + 1. */
interface Tridiagonal {
  readonly diagonal: number[];
  readonly beside: number[];
}

/** Scales `vector` to unit length, unless it is zero, and returns the length that it had. */
export function normalize(vector: Float64Array): number {
  let squares = 0;
  for (let i = 0; i < vector.length; i++) squares += vector[i] * vector[i];
  const length = Math.sqrt(squares);
  if (length > 0) scale(vector, 1 / length);
  return length;
}

function scale(vector: Float64Array, factor: number): void {
  for (let i = 0; i < vector.length; i++) vector[i] *= factor;
}

/** Fills in the pivots of shift · I − T. They are all positive exactly when the shift is above every eigenvalue. */
function factorize({ diagonal, beside }: Tridiagonal, shift: number, pivots: number[]): boolean {
  for (let i = 0; i < diagonal.length; i++) {
    pivots[i] = shift - diagonal[i] - (i > 0 ? (beside[i - 1] * beside[i - 1]) / pivots[i - 1] : 0);
    if (pivots[i] <= 0) return false;
  }
  return true;
}

/** The top eigenvalue by bisection, and its vector by inverse iteration from just above it. */
function topOfTridiagonal(matrix: Tridiagonal): { value: number; weights: number[] } {
  const { diagonal, beside } = matrix;
  const pivots = diagonal.map(() => 0.5);
  let low = Math.max(...diagonal);
  let high = low + 2 * Math.max(...beside);
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    if (factorize(matrix, middle, pivots)) high = middle;
    else low = middle;
  }
  factorize(matrix, high * (1 + 1e-14), pivots);

  const last = diagonal.length - 1;
  const weights = diagonal.map(() => 0.5);
  for (let pass = 0; pass < 2; pass++) {
    for (let i = 0; i < last; i++) weights[i + 1] += (beside[i] / pivots[i]) * weights[i];
    weights[last] /= pivots[last];
    for (let i = last - 1; i >= 0; i--) weights[i] = (weights[i] + beside[i] * weights[i + 1]) / pivots[i];
    const length = Math.hypot(...weights);
    for (let i = 0; i <= last; i++) weights[i] /= length;
  }
  return { value: high, weights };
}

/** One step of the three-term recurrence: appends a row to `matrix` and a vector to `basis`. */
function extend(product: Product, basis: Float64Array[], { diagonal, beside }: Tridiagonal): void {
  const step = basis.length - 1;
  const current = basis[step];
  const previous = basis[Math.max(step - 1, 0)];
  const coupling = step > 0 ? beside[step - 1] : 0;
  const next = new Float64Array(current.length);
  product(current, next);

  let along = 0;
  for (let i = 0; i < next.length; i++) along += (next[i] -= coupling * previous[i]) * current[i];
  let squares = 0;
  for (let i = 0; i < next.length; i++) {
    const entry = (next[i] -= along * current[i]);
    squares += entry * entry;
  }
  if (squares > 0) scale(next, 1 / Math.sqrt(squares));
  diagonal.push(along);
  beside.push(Math.sqrt(squares));
  basis.push(next);
}

function combine(basis: Float64Array[], weights: number[]): Float64Array {
  const sum = new Float64Array(basis[0].length);
  for (let step = 0; step < weights.length; step++) {
    const vector = basis[step];
    const weight = weights[step];
    for (let i = 0; i < sum.length; i++) sum[i] += weight * vector[i];
  }
  normalize(sum);
  return sum;
}

function runCycle(product: Product, start: Float64Array, steps: number, tolerance: number): TopPair {
  const basis = [start];
  const matrix: Tridiagonal = { diagonal: [], beside: [] };
  let weights: number[] = [];
  let converged = false;
  for (let step = 0, nextCheck = 3; step < steps && !converged; step++) {
    extend(product, basis, matrix);
    const coupling = matrix.beside[step];
    const nearlyInvariant = coupling <= 1e-4 * matrix.diagonal[0];
    if (step < nextCheck && step < steps - 1 && !nearlyInvariant) continue;
    nextCheck = step + 2 + (step >> 4);
    const top = topOfTridiagonal(matrix);
    weights = top.weights;
    converged = coupling * weights[step] <= tolerance * top.value;
  }
  return { vector: combine(basis, weights), converged };
}

/**
 * The unit eigenvector of the algebraically largest eigenvalue λ, to ‖Ax − λx‖ ≤ tolerance · λ. If λ repeats, it is
 * the projection of `start`, a unit vector, on the eigenspace.
 */
export function topEigenvector(product: Product, start: Float64Array, tolerance: number, maxSteps: number): TopPair {
  const cycle = Math.min(MAX_STEPS, Math.max(MIN_STEPS, Math.floor(BASIS_NUMBERS / start.length)));
  let pair: TopPair = { vector: start, converged: false };
  for (let done = 0; done < maxSteps && !pair.converged; done += cycle) {
    pair = runCycle(product, pair.vector, Math.min(cycle, maxSteps - done), tolerance);
  }
  return pair;
}
