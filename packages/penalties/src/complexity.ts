// The two penalties of the paper's Theorem 1 (Noroozi, Pensky and Rimal, Sparse Popularity Adjusted Stochastic
// Block Model). They differ in whether the support is charged block by block or as a whole.
import { requireNumber } from '@spabm/core';

import { choiceCost, logCount, sum } from './terms.js';
import type { Penalty, PenaltySizes, PenaltyWeights } from './types.js';

/** β₁ / ρ and β₂ / ρ, from the `penalties` benchmark. */
const DEFAULTS = { separable: { beta1: 1, beta2: 24 }, 'non-separable': { beta1: 1, beta2: 32 } };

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
