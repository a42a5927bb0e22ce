import type { BlockModel } from '@spabm/core';

import { sumOverBlocks, type Factor, type Side } from './cell-pairs.js';

export interface SupportErrors {
  /** ρ_FP: the share of P's zeros that are not zero in P̂; 0 if P has none. */
  readonly falsePositive: number;
  /** Δ_FN: the Frobenius norm of the entries of P that are zero in P̂, over that of P; 0 if P is zero. */
  readonly falseNegative: number;
}

function supportOf({ k, labels, popularity, support }: BlockModel): Factor {
  const deciding = support ?? popularity;
  const values = new Uint8Array(deciding.length);
  for (let at = 0; at < values.length; at++) values[at] = deciding[at] > 0 ? 1 : 0;
  return { k, labels, values };
}

function split([weights, mask]: Side): { inside: number; outside: number } {
  let inside = 0;
  let outside = 0;
  for (let at = 0; at < weights.length; at++) {
    inside += weights[at] * mask[at];
    outside += weights[at] * (1 - mask[at]);
  }
  return { inside, outside };
}

/** The sum of the P of `weights` over the pairs where that of `mask` is 0. Nothing cancels, so a zero is exact. */
function sumOutside(weights: Factor, mask: Factor): number {
  return sumOverBlocks(weights, mask, (rows, columns) => {
    const [a, b] = [split(rows), split(columns)];
    return a.inside * b.outside + a.outside * (b.inside + b.outside);
  });
}

/** How well the zeros of P were found. A model's `support`, if it has one, decides which entries are nonzero. */
export function supportErrors(truth: BlockModel, estimate: BlockModel): SupportErrors {
  const [inTruth, inEstimate] = [truth, estimate].map(supportOf);
  const n = truth.labels.length;
  const constant = (value: number): Factor => ({
    k: 1,
    labels: new Int32Array(n),
    values: new Uint8Array(n).fill(value),
  });
  const squares = { ...inTruth, values: truth.popularity.map((value, at) => inTruth.values[at] * value * value) };

  const zeros = sumOutside(constant(1), inTruth);
  const whole = sumOutside(squares, constant(0));
  return {
    falsePositive: sumOutside(inEstimate, inTruth) / (zeros || 1),
    falseNegative: Math.sqrt(sumOutside(squares, inEstimate) / (whole || 1)),
  };
}
