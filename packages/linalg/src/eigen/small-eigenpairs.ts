// The symmetric QR algorithm: Householder's reduction to tridiagonal form, then implicit steps with Wilkinson's shift
// (Golub and Van Loan, Matrix Computations, section 8.3). Loading a library for it would take longer than a small fit.

/** Each eigenvalue takes two or three steps. */
const MAX_STEPS = 60;

/** A = Bᵀ T B for a tridiagonal T and an orthogonal `basis` B. */
interface Reduced {
  readonly diagonal: Float64Array;
  /** `beside[i]` joins i and i + 1. */
  readonly beside: Float64Array;
  readonly basis: Float64Array;
}

/** M ← (I − 2 v vᵀ) M for a unit vector v that is zero before `first`. */
function reflectRows(matrix: Float64Array, v: Float64Array, first: number): void {
  const size = v.length;
  const sums = new Float64Array(size);
  for (let i = first; i < size; i++) for (let j = 0; j < size; j++) sums[j] += v[i] * matrix[i * size + j];
  for (let i = first; i < size; i++) for (let j = 0; j < size; j++) matrix[i * size + j] -= 2 * v[i] * sums[j];
}

function transposeSquare(matrix: Float64Array, size: number): void {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) {
      const held = matrix[i * size + j];
      matrix[i * size + j] = matrix[j * size + i];
      matrix[j * size + i] = held;
    }
  }
}

function tridiagonalize(matrix: Float64Array, size: number): Reduced {
  const a = matrix.slice();
  const basis = new Float64Array(size * size);
  const diagonal = new Float64Array(size);
  const beside = new Float64Array(size);
  for (let i = 0; i < size; i++) basis[i * size + i] = 1;
  for (let row = 0; row < size; row++) {
    const v = a.slice(row * size, (row + 1) * size).fill(0, 0, row + 1);
    if (Math.hypot(...v.subarray(row + 2)) > 0) {
      v[row + 1] += (v[row + 1] < 0 ? -1 : 1) * Math.hypot(...v);
      const length = Math.hypot(...v);
      for (let i = 0; i < size; i++) v[i] /= length;
      reflectRows(a, v, row + 1);
      transposeSquare(a, size);
      reflectRows(a, v, row + 1);
      reflectRows(basis, v, row + 1);
    }
    diagonal[row] = a[row * size + row];
    if (row + 1 < size) beside[row] = a[row * size + row + 1];
  }
  return { diagonal, beside, basis };
}

/** One step on the rows `first` to `last`: plane rotations chase a bulge down the diagonal. */
function stepQr({ diagonal, beside, basis }: Reduced, first: number, last: number): void {
  const size = diagonal.length;
  const half = (diagonal[last - 1] - diagonal[last]) / 2;
  const corner = beside[last - 1];
  const shift = diagonal[last] - corner * (corner / (half + (half < 0 ? -1 : 1) * Math.hypot(half, corner)));
  let lead = diagonal[first] - shift;
  let bulge = beside[first];
  for (let i = first; i < last; i++) {
    const length = Math.hypot(lead, bulge);
    const cos = length > 0 ? lead / length : 1;
    const sin = length > 0 ? bulge / length : 0;
    if (i > first) beside[i - 1] = length;
    const gap = diagonal[i + 1] - diagonal[i];
    const moved = sin * (sin * gap + 2 * cos * beside[i]);
    diagonal[i] += moved;
    diagonal[i + 1] -= moved;
    lead = beside[i] = cos * sin * gap + (cos * cos - sin * sin) * beside[i];
    if (i + 1 < last) {
      bulge = sin * beside[i + 1];
      beside[i + 1] *= cos;
    }
    for (let at = i * size; at < (i + 1) * size; at++) {
      const upper = basis[at];
      basis[at] = cos * upper + sin * basis[at + size];
      basis[at + size] = cos * basis[at + size] - sin * upper;
    }
  }
}

/** The eigenvalues of a small symmetric matrix, descending, and its eigenvectors as columns. */
export function smallEigenpairs(matrix: Float64Array, size: number): { values: Float64Array; vectors: Float64Array } {
  const reduced = tridiagonalize(matrix, size);
  const { diagonal, beside, basis } = reduced;
  const negligible = Number.EPSILON * Math.max(...diagonal.map(Math.abs), ...beside.map(Math.abs));
  for (let last = size - 1; last > 0; last--) {
    for (let step = 0; step < MAX_STEPS && Math.abs(beside[last - 1]) > negligible; step++) {
      let first = last - 1;
      while (first > 0 && Math.abs(beside[first - 1]) > negligible) first--;
      stepQr(reduced, first, last);
    }
  }
  const order = [...diagonal.keys()].sort((a, b) => diagonal[b] - diagonal[a]);
  const vectors = new Float64Array(size * size);
  for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) vectors[i * size + j] = basis[order[j] * size + i];
  return { values: Float64Array.from(order, (at) => diagonal[at]), vectors };
}
