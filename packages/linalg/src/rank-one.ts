import { InputError, requireInteger, requireNumber, type SparseMatrix } from '@spabm/core';

import { normalize, topEigenvector, type Product } from './rank-one-lanczos.js';

export interface RankOneOptions {
  /** The matrix is symmetric, and so must the fit be. Default false. */
  symmetric?: boolean;
  /** The largest ‖Aᵀu − σv‖ / σ accepted. Default 1e-10. */
  tolerance?: number;
  /** Default 2000. */
  maxIterations?: number;
}

/** The matrix `value` · `left` · `right`ᵀ. Both vectors are non-negative, and of unit length unless `value` is 0. */
export interface RankOne {
  /** σ, the largest singular value. The fit leaves ‖A‖²_F − σ². */
  readonly value: number;
  readonly left: Float64Array;
  readonly right: Float64Array;
  readonly converged: boolean;
}

/** A matrix as a list of entries. Blocks have very short rows, and a loop over them mispredicts at every end. */
interface Entries {
  readonly row: Int32Array;
  readonly column: Int32Array;
  readonly values: SparseMatrix['values'];
}

function listEntries({ rows, offsets, indices, values }: SparseMatrix): Entries {
  const row = new Int32Array(offsets[rows]);
  for (let i = 0; i < rows; i++) for (let at = offsets[i]; at < offsets[i + 1]; at++) row[at] = i;
  const bad = values?.subarray(0, row.length).findIndex((value) => !(value >= 0 && value < Infinity)) ?? -1;
  if (bad >= 0) {
    const place = `row ${row[bad]}, column ${indices[bad]}`;
    throw new InputError(`a rank-one fit needs finite, non-negative entries, got ${values?.[bad]} at ${place}`);
  }
  return { row, column: indices.subarray(0, row.length), values };
}

function productWith({ row, column, values }: Entries): Product {
  return (x, y) => scatter(row, column, values, x, y);
}

function scatter(to: Int32Array, from: Int32Array, values: Entries['values'], x: Float64Array, y: Float64Array): void {
  y.fill(0);
  if (values) for (let at = 0; at < to.length; at++) y[to[at]] += values[at] * x[from[at]];
  else for (let at = 0; at < to.length; at++) y[to[at]] += x[from[at]];
}

/** Names each column's connected component by one of its columns. Those that share a row are connected. */
function columnComponents({ rows, columns, offsets, indices, values }: SparseMatrix, symmetric: boolean): Int32Array {
  const parent = new Int32Array(columns);
  for (let column = 0; column < columns; column++) parent[column] = column;
  const rootOf = (column: number): number => {
    let root = column;
    while (parent[root] !== root) root = parent[root] = parent[parent[root]];
    return root;
  };
  for (let row = 0; row < rows; row++) {
    let joined = symmetric ? rootOf(row) : -1;
    for (let at = offsets[row]; at < offsets[row + 1]; at++) {
      if (values?.[at] === 0) continue;
      const root = rootOf(indices[at]);
      if (joined < 0) joined = root;
      else if (root < joined) joined = parent[joined] = root;
      else parent[root] = joined;
    }
  }
  for (let column = 0; column < columns; column++) parent[column] = rootOf(column);
  return parent;
}

/** Makes exact the zeros of a computed Perron vector: those of the components with a lower Rayleigh quotient. */
function clearLesserComponents(vector: Float64Array, product: Product, component: Int32Array, slack: number): void {
  for (let i = 0; i < vector.length; i++) vector[i] = Math.max(vector[i], 0);
  normalize(vector);
  const image = new Float64Array(vector.length);
  product(vector, image);
  let quotient = 0;
  for (let i = 0; i < vector.length; i++) quotient += vector[i] * image[i];

  const surplus = new Float64Array(vector.length);
  const floor = quotient * (1 - slack);
  for (let i = 0; i < vector.length; i++) surplus[component[i]] += vector[i] * (image[i] - floor * vector[i]);
  for (let i = 0; i < vector.length; i++) if (surplus[component[i]] <= 0) vector[i] = 0;
  normalize(vector);
}

/**
 * The best rank-one approximation of a non-negative matrix in the Frobenius norm.
 *
 * Where there are several, it is a non-negative one: +λ rather than −λ, and components that tie share the fit, so
 * that the order of the rows does not matter. Empty rows and columns, and the other components, get exactly 0.
 */
export function rankOne(matrix: SparseMatrix, options: RankOneOptions = {}): RankOne {
  const { symmetric = false, tolerance = 1e-10, maxIterations = 2000 } = options;
  requireNumber('tolerance', tolerance, 1e-14, 1);
  requireInteger('maxIterations', maxIterations, 1);
  if (symmetric && matrix.rows !== matrix.columns) {
    throw new InputError(`a symmetric matrix must be square, got ${matrix.rows} × ${matrix.columns}`);
  }
  const entries = listEntries(matrix);
  const forward = productWith(entries);
  const backward = productWith({ row: entries.column, column: entries.row, values: entries.values });

  // The column sums are positive on every component, so the iteration cannot miss the leading one.
  const start = new Float64Array(matrix.columns);
  const left = new Float64Array(matrix.rows).fill(1);
  backward(left, start);
  if (normalize(start) === 0) return { value: 0, left: left.fill(0), right: start, converged: true };

  const gram: Product = (x, y) => {
    forward(x, left);
    backward(left, y);
  };
  const product = symmetric ? backward : gram;
  const { vector: right, converged } = topEigenvector(product, start, tolerance, maxIterations);
  clearLesserComponents(right, product, columnComponents(matrix, symmetric), Math.max(tolerance, 1e-12));
  forward(right, left);
  if (!symmetric) return { value: normalize(left), left, right, converged };
  return { value: left.reduce((sum, entry, i) => sum + entry * right[i], 0), left: right, right, converged };
}
