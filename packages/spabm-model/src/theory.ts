// The conditions of Noroozi, Pensky and Rimal, Sparse Popularity Adjusted Stochastic Block Model, as functions.
import { InputError, requireInteger, requireNumber, type BlockModel } from '@spabm/core';

import { communityMembers } from './counts.js';
import type { Detectability, RecoverySetting } from './types.js';
import { requireTable } from './validate.js';

/** A margin comes from a Gram matrix, so rounding hides one below about 1e-8. */
const SMALLEST_MARGIN = 1e-6;
const BISECTIONS = 50;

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

/** The lower triangle of the cosines between a community's K columns of Λ. A zero column gives zeros. */
function cosines({ k, popularity }: BlockModel, members: Int32Array): Float64Array {
  const gram = new Float64Array(k * k);
  for (const node of members) {
    for (let a = 0; a < k; a++) {
      for (let b = 0; b <= a; b++) gram[a * k + b] += popularity[node * k + a] * popularity[node * k + b];
    }
  }
  const lengths = Array.from({ length: k }, (_, a) => Math.sqrt(gram[a * k + a]));
  return gram.map((product, at) => (product === 0 ? 0 : product / (lengths[Math.floor(at / k)] * lengths[at % k])));
}

/** Whether every eigenvalue is above `shift`, which is when the shifted matrix has a Cholesky factor. */
function exceeds(matrix: Float64Array, k: number, shift: number): boolean {
  const factor = new Float64Array(k * k);
  for (let a = 0; a < k; a++) {
    for (let b = 0; b <= a; b++) {
      let rest = matrix[a * k + b] - (a === b ? shift : 0);
      for (let c = 0; c < b; c++) rest -= factor[a * k + c] * factor[b * k + c];
      if (a === b && rest <= 0) return false;
      factor[a * k + b] = a === b ? Math.sqrt(rest) : rest / factor[b * k + b];
    }
  }
  return true;
}

function marginOf(model: BlockModel, members: Int32Array): number {
  if (members.length < model.k) return 0;
  const matrix = cosines(model, members);
  let [low, high] = [0, 1];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    if (exceeds(matrix, model.k, middle ** 2)) low = middle;
    else high = middle;
  }
  return low < SMALLEST_MARGIN ? 0 : low;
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
