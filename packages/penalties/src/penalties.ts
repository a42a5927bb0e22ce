// The penalties of Noroozi, Pensky and Rimal, Sparse Popularity Adjusted Stochastic Block Model, JMLR 22 (2021), arXiv
// 1910.01931: the two of Theorem 1, which charge the support block by block or as a whole, and the empirical one.
import { requireInteger, requireNumber } from '@spabm/core';

import type { Penalty, PenaltySizes, PenaltyWeights } from './types.js';

/** β₁ / ρ and β₂ / ρ, from the `penalties` benchmark. */
const DEFAULTS = { separable: { beta1: 1, beta2: 24 }, 'non-separable': { beta1: 1, beta2: 32 } };

function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let at = 0; at < values.length; at++) total += values[at];
  return total;
}

/** ln x, but 0 for a count of 0: an empty community costs nothing. */
function logCount(count: number): number {
  return count > 0 ? Math.log(count) : 0;
}

/** chosen · ln(e · among / chosen), which bounds the log of the number of ways to choose. It is 0 for none. */
function choiceCost(chosen: number, among: number): number {
  return chosen > 0 ? chosen * (1 + Math.log(among / chosen)) : 0;
}

/** What β₁ and β₂ multiply in Pen⁽⁰⁾. */
type SupportTerms = (sizes: PenaltySizes, nodes: number) => readonly [support: number, cardinality: number];

function complexityPenalty(
  name: keyof typeof DEFAULTS,
  { beta1, beta2 }: PenaltyWeights,
  terms: SupportTerms,
): Penalty {
  if (beta1 !== undefined) requireNumber('beta1', beta1, 0);
  if (beta2 !== undefined) requireNumber('beta2', beta2, 0);
  return {
    name,
    value(sizes) {
      const nodes = sum(sizes.communities);
      const [support, cardinality] = terms(sizes, nodes);
      const labels = nodes * logCount(sizes.communities.length) + logCount(nodes);
      return (
        (beta1 ?? DEFAULTS[name].beta1 * sizes.density) * support +
        (beta2 ?? DEFAULTS[name].beta2 * sizes.density) * (cardinality + labels)
      );
    },
  };
}

/** β₁ Σ |J[k,l]| ln(e n_k / |J[k,l]|) + β₂ (K Σ ln n_k + n ln K + ln n). */
export function separablePenalty(weights: PenaltyWeights = {}): Penalty {
  return complexityPenalty('separable', weights, ({ communities, supports }) => {
    const k = communities.length;
    let support = 0;
    let cardinality = 0;
    for (let own = 0; own < k; own++) {
      cardinality += k * logCount(communities[own]);
      for (let other = 0; other < k; other++) support += choiceCost(supports[own * k + other], communities[own]);
    }
    return [support, cardinality];
  });
}

/** β₁ |J| ln(e n K / |J|) + β₂ (n ln K + 3 ln n). */
export function nonSeparablePenalty(weights: PenaltyWeights = {}): Penalty {
  return complexityPenalty('non-separable', weights, ({ communities, supports }, nodes) => [
    choiceCost(sum(supports), nodes * communities.length),
    2 * logCount(nodes),
  ]);
}

/** ρ n K √(ln n · (ln K)³), with which the paper chooses K. It ignores the support, so it trims nothing. */
export const empiricalPenalty: Penalty = {
  name: 'empirical',
  value({ communities, density }) {
    const nodes = sum(communities);
    const k = communities.length;
    return density * nodes * k * Math.sqrt(logCount(nodes) * logCount(k) ** 3);
  },
};

/**
 * (n ln K + |J| ln(e n K / |J|) + ln n) / n². By the paper's Theorem 1, the estimation error n⁻²‖P̂ − P‖²_F of the
 * penalised estimator is at most a constant times this. `support` is |J|, the number of nonzero popularities.
 */
export function estimationErrorRate({ n, k, support }: { n: number; k: number; support: number }): number {
  requireInteger('n', n, 1);
  requireInteger('k', k, 1, n);
  requireInteger('support', support, 0, n * k);
  return (n * Math.log(k) + choiceCost(support, n * k) + Math.log(n)) / n ** 2;
}
