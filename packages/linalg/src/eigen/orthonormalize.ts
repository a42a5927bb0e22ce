// Cholesky QR, repeated while the columns are nearly dependent (Fukaya, Nakatsukasa, Yanagisawa and Yamamoto,
// "CholeskyQR2", 2014).
import { deriveSeed } from '../random.js';
import type { Subspace } from './subspace.js';

/**
 * Shares of its squared length that a column keeps after projection. Below `dependent` it depends on the earlier
 * ones. While all keep `separate`, one pass leaves them orthogonal to all but a few digits of the precision.
 */
const SHARES = { double: { dependent: 1e-13, separate: 1e-4 }, single: { dependent: 1e-11, separate: 1e-2 } };
const MAX_PASSES = 6;

/**
 * Gram–Schmidt in the inner product `gram`: the upper triangular T that makes the columns of X T orthonormal, and
 * the share of each column's squared length that is its own. A dependent column of X is zero in X T.
 */
function triangularFactor(
  gram: Float64Array,
  width: number,
  dependent: number,
): { factor: Float64Array; shares: Float64Array } {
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
    const scale = shares[j] > dependent ? 1 / Math.sqrt(own) : 0;
    for (let i = 0; i <= j; i++) factor[i * width + j] *= scale;
  }
  return { factor, shares };
}

/**
 * Returns the T that makes the columns of X T orthonormal, for the caller to apply with its next rotation. Before
 * that it moves nearly dependent columns of X apart, and replaces dependent ones by random ones.
 */
export async function orthonormalizer(space: Subspace, seed: number): Promise<Float64Array> {
  const { dependent, separate } = SHARES[space.precision];
  for (let pass = 0; ; pass++) {
    const { factor, shares } = triangularFactor(await space.gram(), space.width, dependent);
    if (pass === MAX_PASSES || shares.every((share) => share > separate)) return factor;
    await space.rotate(factor);
    const lost = [...shares.keys()].filter((column) => shares[column] <= dependent);
    if (lost.length > 0) await space.randomize(lost, deriveSeed(seed, pass));
  }
}
