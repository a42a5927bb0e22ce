// Tall blocks of vectors: `width` columns, stored row by row.
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';

import type { Random } from './random.js';

/** Rows taken at a time, so that they stay in the first-level cache. */
const STRIP = 64;

/** XᵀY, which the caller knows to be symmetric. */
export function symmetricProduct(x: Float64Array, y: Float64Array, width: number): Float64Array {
  const product = new Float64Array(width * width);
  for (let start = 0; start < x.length; start += STRIP * width) {
    const end = Math.min(x.length, start + STRIP * width);
    for (let i = 0; i < width; i++) {
      let j = 0;
      for (; j <= i && j + 4 <= width; j += 4) {
        let a = 0;
        let b = 0;
        let c = 0;
        let d = 0;
        for (let row = start; row < end; row += width) {
          const value = x[row + i];
          a += value * y[row + j];
          b += value * y[row + j + 1];
          c += value * y[row + j + 2];
          d += value * y[row + j + 3];
        }
        product[i * width + j] += a;
        product[i * width + j + 1] += b;
        product[i * width + j + 2] += c;
        product[i * width + j + 3] += d;
      }
      for (; j <= i; j++) {
        for (let row = start; row < end; row += width) product[i * width + j] += x[row + i] * y[row + j];
      }
    }
  }
  for (let i = 0; i < width; i++) for (let j = 0; j < i; j++) product[j * width + i] = product[i * width + j];
  return product;
}

/** X ← X Q for a width × width matrix Q. */
export function rotate(x: Float64Array, q: Float64Array, width: number): void {
  const held = new Float64Array(width);
  for (let row = 0; row < x.length; row += width) {
    for (let i = 0; i < width; i++) held[i] = x[row + i];
    let j = 0;
    for (; j + 4 <= width; j += 4) {
      let a = 0;
      let b = 0;
      let c = 0;
      let d = 0;
      for (let i = 0, at = j; i < width; i++, at += width) {
        const value = held[i];
        a += value * q[at];
        b += value * q[at + 1];
        c += value * q[at + 2];
        d += value * q[at + 3];
      }
      x[row + j] = a;
      x[row + j + 1] = b;
      x[row + j + 2] = c;
      x[row + j + 3] = d;
    }
    for (; j < width; j++) {
      let sum = 0;
      for (let i = 0; i < width; i++) sum += held[i] * q[i * width + j];
      x[row + j] = sum;
    }
  }
}

/** The eigenvalues of a small symmetric matrix, descending, and its eigenvectors as columns. */
export function smallEigenpairs(matrix: Float64Array, size: number): { values: Float64Array; vectors: Float64Array } {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(Matrix.from1DArray(size, size, matrix), {
    assumeSymmetric: true,
  });
  const vectors = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) vectors[i * size + j] = eigenvectorMatrix.get(i, size - 1 - j);
  }
  return { values: Float64Array.from(realEigenvalues).reverse(), vectors };
}

/** A column that keeps less than this share of its squared length after projection depends on the earlier ones. */
const DEPENDENT = 1e-13;
/** While every column keeps this share, one pass leaves the columns orthogonal to about 12 digits. */
const WELL_SEPARATED = 1e-4;
const MAX_PASSES = 6;

/**
 * Gram–Schmidt in the inner product `gram`: the upper triangular T that makes the columns of X T orthonormal, and
 * the share of each column's squared length that is its own. A dependent column of X is zero in X T.
 */
function triangularFactor(gram: Float64Array, width: number): { factor: Float64Array; shares: Float64Array } {
  const factor = new Float64Array(width * width);
  const shares = new Float64Array(width);
  for (let j = 0; j < width; j++) {
    let own = gram[j * width + j];
    factor[j * width + j] = 1;
    for (let p = 0; p < j; p++) {
      let overlap = 0;
      for (let i = 0; i <= p; i++) overlap += factor[i * width + p] * gram[i * width + j];
      for (let i = 0; i <= p; i++) factor[i * width + j] -= overlap * factor[i * width + p];
      own -= overlap * overlap;
    }
    shares[j] = own / gram[j * width + j] || 0;
    const scale = shares[j] > DEPENDENT ? 1 / Math.sqrt(own) : 0;
    for (let i = 0; i <= j; i++) factor[i * width + j] *= scale;
  }
  return { factor, shares };
}

/** Makes the columns orthonormal in place by Cholesky QR. A random column replaces a dependent one. */
export function orthonormalize(x: Float64Array, width: number, random: Random): void {
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const { factor, shares } = triangularFactor(symmetricProduct(x, x, width), width);
    rotate(x, factor, width);
    if (shares.every((share) => share > WELL_SEPARATED)) return;
    shares.forEach((share, column) => {
      if (share <= DEPENDENT) for (let at = column; at < x.length; at += width) x[at] = random.uniform() - 0.5;
    });
  }
}
