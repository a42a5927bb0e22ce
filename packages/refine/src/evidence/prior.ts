// The prior on popularities. The rows of a group share its links into community l in proportions drawn from
// Dirichlet(α w), where w is a power of the degree. Each side has one α for its own label and another for the rest.
import { requireNumber } from '@spabm/core';

import { PRIOR } from '../constants.js';
import type { LinkCounts } from '../network/counts.js';
import { memoize } from '../network/memo.js';
import { sumByGroup, sumBySide, type Network } from '../network/network.js';
import { newLikelihoods } from './concentration.js';

export interface Prior {
  /** w: degree^β, scaled to mean 1 on each side. */
  readonly weights: Float64Array;
  /**
   * At 2 · side, α for a row's own community, and after it α for the others. The larger it is, the closer popularity
   * follows w.
   */
  readonly alphas: Float64Array;
}

/** Weights are multiples of this, so that their sums are exact, whatever was added and taken away. */
const UNIT = 2 ** -24;

/** Like `memoize`, for a function of an object and β. */
function memoizeByPower<Key extends object, Value>(
  compute: (key: Key, power: number) => Value,
): (key: Key, power: number) => Value {
  const resultsOf = memoize<Key, Map<number, Value>>(() => new Map());
  return (key, power) => {
    const value = resultsOf(key).get(power) ?? compute(key, power);
    resultsOf(key).set(power, value);
    return value;
  };
}

/** A row with no edges weighs as one with half an edge, so that no community has weight 0. */
export const degreeWeights = memoizeByPower((network: Network, power): Float64Array => {
  const { strengths, sides } = network;
  if (requireNumber('degreePower', power, 0, 1) === 0) return new Float64Array(sides.length).fill(1);
  const weights = strengths.map((strength) => (power === 1 ? strength || 0.5 : (strength || 0.5) ** power));
  const [totals, sizes] = [sumBySide(network, weights), sumBySide(network)];
  for (let row = 0; row < weights.length; row++) {
    weights[row] = UNIT * Math.ceil((weights[row] * sizes[sides[row]]) / (totals[sides[row]] * UNIT));
  }
  return weights;
});

/** The prior with each α at its likeliest, and the log probability that the link ends fall on the rows that they do. */
export const fitPrior = memoizeByPower((counts: LinkCounts, power): Prior & { logShares: number } => {
  const { network, k, labels, links, ends } = counts;
  const weights = degreeWeights(network, power);
  const likelihoods = newLikelihoods(2 * network.sideCount, labels.length);
  for (let row = 0; row < labels.length; row++) {
    const first = 2 * network.sides[row];
    for (let l = 0; l < k; l++) {
      const count = links[row * k + l];
      if (count > 0) likelihoods[l === labels[row] ? first : first + 1].add(weights[row], count, 1);
    }
  }
  sumByGroup(network, counts, weights).forEach((total, group) => {
    for (let l = 0, first = 2 * Math.floor(group / k); l < k; l++) {
      const count = ends[group * k + l];
      if (count > 0) likelihoods[l === group % k ? first : first + 1].add(total, count, -1);
    }
  });
  const fits = likelihoods.map((likelihood) => likelihood.fit());
  const logShares = fits.reduce((sum, { value }) => sum + value, 0);
  return { weights, alphas: Float64Array.from(fits, ({ alpha }) => alpha), logShares };
});

/** The prior to draw labels under. */
export function samplingPrior(counts: LinkCounts, power: number): Prior {
  const { weights, alphas } = fitPrior(counts, power);
  return { weights, alphas: alphas.map((alpha, which) => (which % 2 === 0 ? alpha / PRIOR.selectionBias : alpha)) };
}
