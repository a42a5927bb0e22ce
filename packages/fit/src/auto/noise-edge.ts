// Where the eigenvalues of noise end. Each community lifts one eigenvalue above that edge if it can be found at all
// (Nadakuditi and Newman, Physical Review Letters 108, 2012), so counting those suggests K.
import type { SparseMatrix } from '@spabm/core';
import type { Embedding } from '@spabm/spectral';

import { SPECTRAL } from './constants.js';

/** So many rows tell the edge to well within its margin. */
const SAMPLED_ROWS = 5000;

/**
 * How many of a matrix's eigenvalues in hand stand above those of noise. With σ² a row's sum of squares, the edge of
 * noise is 2σ, or the sum of the two modes' σ. Rows count in proportion to σ², since the noisiest set the edge.
 */
export function countOutliers(
  matrix: SparseMatrix,
  { values, scale }: Pick<Embedding, 'values' | 'scale'>,
  modes?: Uint8Array,
): number {
  const { rows, offsets, indices } = matrix;
  const [sums, squares] = [new Float64Array(2), new Float64Array(2)];
  for (let row = 0; row < rows; row += Math.floor(rows / SAMPLED_ROWS) | 1) {
    let variance = 0;
    for (let at = offsets[row]; at < offsets[row + 1]; at++) {
      variance += (scale[row] * scale[indices[at]] * (matrix.values?.[at] ?? 1)) ** 2;
    }
    const mode = modes?.[row % modes.length] ?? 0;
    sums[mode] += variance;
    squares[mode] += variance * variance;
  }
  const [first, second] = squares.map((square, mode) => Math.sqrt(square / sums[mode]));
  const { least, wavers } = SPECTRAL.edgeMargin;
  const edge = (first + (modes ? second : first)) * (1 + Math.max(least, wavers * rows ** (-2 / 3)));
  return values.filter((value) => value > edge).length;
}
