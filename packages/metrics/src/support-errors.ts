import type { BlockModel } from '@spabm/linalg';

import { sumOverBlocks, type Side } from './cell-pairs.js';

export interface SupportErrors {
  /** ρ_FP: the share of P's zeros that are not zero in P̂; 0 if P has none. */
  readonly falsePositive: number;
  /** Δ_FN: the Frobenius norm of the entries of P that are zero in P̂, over that of P; 0 if P is zero. */
  readonly falseNegative: number;
}

/** A function of a place in Λ. */
type Entries = (at: number) => number;

function supportOf({ popularity, support }: BlockModel): Entries {
  return (at) => ((support ?? popularity)[at] > 0 ? 1 : 0);
}

/** With `weight` in place of the Λ of `model`: the sum of P over the pairs outside the support of `mask`. */
function sumOutside(model: BlockModel, weight: Entries, mask: BlockModel, inSupport = supportOf(mask)): number {
  const split = ({ nodes, towardsFirst, towardsSecond }: Side): { inside: number; outside: number } => {
    let inside = 0;
    let outside = 0;
    for (const node of nodes) {
      if (inSupport(node * mask.k + towardsSecond)) inside += weight(node * model.k + towardsFirst);
      else outside += weight(node * model.k + towardsFirst);
    }
    return { inside, outside };
  };
  return sumOverBlocks(model, mask, (rows, columns) => {
    const [a, b] = [split(rows), split(columns)];
    return a.inside * b.outside + a.outside * (b.inside + b.outside);
  });
}

/** How well the zeros of P were found. A model's `support`, if it has one, decides which entries are nonzero. */
export function supportErrors(truth: BlockModel, estimate: BlockModel): SupportErrors {
  const inTruth = supportOf(truth);
  const square: Entries = (at) => inTruth(at) * truth.popularity[at] ** 2;
  const zeros = sumOutside(truth, () => 1, truth);
  const whole = sumOutside(truth, square, truth, () => 0);
  const filled = sumOutside(estimate, supportOf(estimate), truth);
  const missed = sumOutside(truth, square, estimate);
  return { falsePositive: zeros > 0 ? filled / zeros : 0, falseNegative: whole > 0 ? Math.sqrt(missed / whole) : 0 };
}
