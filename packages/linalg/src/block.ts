// The small dense decompositions that a block eigensolver needs.
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';

import { rotate, symmetricProduct } from './block-products.js';
import type { Random } from './random.js';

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
