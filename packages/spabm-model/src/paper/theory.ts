// The paper's Lemma 1 and Assumption A1, as functions.
import { InputError, requireInteger, requireNumber, type BlockModel } from '@spabm/core';
import { Matrix, SingularValueDecomposition } from 'ml-matrix';

import { communityMembers, requireTable } from '../tables.js';
import type { Detectability, RecoverySetting } from '../types.js';

/** A smaller margin counts as rounding. */
const SMALLEST_MARGIN = 1e-6;

/**
 * Lemma 1: if every nonzero P[i,j] is above this, K (√ln n + √t) / (C̃₀ √(2n)), then under the true labels the
 * blocks' nonzero rows are the true support, but with probability at most `risk`. The lemma needs K² ≤ n.
 */
export function supportRecoveryThreshold({ n, k, balance = 1, risk = 0.05 }: RecoverySetting): number {
  requireInteger('n', n, 1);
  requireInteger('k', k, 1, Math.floor(Math.sqrt(n)));
  for (const [name, share] of Object.entries({ balance, risk })) {
    if (requireNumber(name, share, 0, 1) === 0) throw new InputError(`${name} must be above 0, got 0`);
  }
  return (k * (Math.sqrt(Math.log(n)) + Math.sqrt(-Math.log(risk)))) / (balance * Math.sqrt(2 * n));
}

/** The smallest singular value of a community's K columns of Λ, each scaled to unit length. */
function marginOf({ k, popularity }: BlockModel, members: Int32Array): number {
  if (members.length < k) return 0;
  const matrix = new Matrix(Array.from(members, (node) => popularity.subarray(node * k, (node + 1) * k)));
  for (let column = 0; column < k; column++) matrix.mulColumn(column, 1 / (matrix.getColumnVector(column).norm() || 1));
  const valuesOnly = { computeLeftSingularVectors: false, computeRightSingularVectors: false };
  const smallest = new SingularValueDecomposition(matrix, valuesOnly).diagonal[k - 1];
  return smallest < SMALLEST_MARGIN ? 0 : smallest;
}

/**
 * Checks Assumption A1, under which the communities can be told from P. Noise alone makes estimated popularities
 * independent, so for a fitted model read the margins and not only the verdict.
 */
export function checkDetectability(model: BlockModel): Detectability {
  requireTable('popularity', model.popularity, model);
  const margins = Float64Array.from(communityMembers(model), (members) => marginOf(model, members));
  return { detectable: margins.every((margin) => margin > 0), margins };
}
