import { requireInteger } from '@spabm/core';

import { choiceCost } from './terms.js';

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
