// The prior on popularities. The rows of a group share its links into community l in proportions drawn from
// Dirichlet(α w), where w is a power of the degree. Each side has one α for its own label and another for the rest.
import { requireNumber } from '@spabm/core';

import { PRIOR } from '../constants.js';
import type { LinkCounts } from '../network/counts.js';
import { memoize } from '../network/memo.js';
import { sumByGroup, sumBySide, type Network } from '../network/network.js';
import { fitConcentration } from './concentration.js';
import { mapWeights, newTables, toPower } from './terms.js';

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

const inUnits = (weight: number): number => UNIT * Math.ceil(weight / UNIT);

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

/**
 * w, and for each side the w of a row of strength 1. A row with no edges weighs as one with half an edge, so that no
 * community has weight 0.
 */
const degreeWeights = memoizeByPower((network: Network, power): { weights: Float64Array; units: Float64Array } => {
  const { strengths, sides, sideCount } = network;
  const weights = new Float64Array(sides.length).fill(1);
  if (requireNumber('degreePower', power, 0, 1) === 0) return { weights, units: new Float64Array(sideCount).fill(1) };
  for (let row = 0; row < weights.length; row++) {
    weights[row] = power === 1 ? strengths[row] || 0.5 : (strengths[row] || 0.5) ** power;
  }
  const totals = sumBySide(network, weights);
  const units = sumBySide(network).map((size, side) => size / totals[side]);
  for (let row = 0; row < weights.length; row++) weights[row] = inUnits(weights[row] * units[sides[row]]);
  return { weights, units };
});

/** The prior with each α at its likeliest, and the log probability that the link ends fall on the rows that they do. */
export const fitPrior = memoizeByPower((counts: LinkCounts, power): Prior & { logShares: number } => {
  const { network, k, labels, ends, terms } = counts;
  const { weights, units } = degreeWeights(network, power);
  const blocks = newTables(terms.length, Math.min(labels.length, k * k));
  sumByGroup(network, counts, weights).forEach((total, group) => {
    for (let l = 0, first = 2 * Math.floor(group / k); l < k; l++) {
      const count = ends[group * k + l];
      if (count > 0) blocks[l === group % k ? first : first + 1].add(total, count, 1);
    }
  });
  const fits = terms.map((byStrength, which) => {
    const parts = toPower(byStrength, power, labels.length);
    return fitConcentration(
      mapWeights(parts, (weight) => inUnits(weight * units[which >> 1])),
      blocks[which].take(),
    );
  });
  const logShares = fits.reduce((sum, { value }) => sum + value, 0);
  return { weights, alphas: Float64Array.from(fits, ({ alpha }) => alpha), logShares };
});

/** The prior to draw labels under. */
export function samplingPrior(counts: LinkCounts, power: number): Prior {
  const { weights, alphas } = fitPrior(counts, power);
  return { weights, alphas: alphas.map((alpha, which) => (which % 2 === 0 ? alpha / PRIOR.selectionBias : alpha)) };
}
