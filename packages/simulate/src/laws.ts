// What is drawn for a pair of nodes, given its entry of P.
import { InputError, requireNumber } from '@spabm/core';
import { randomGamma, randomPoisson } from 'd3-random';

import { randomFor } from './streams.js';
import type { NetworkModel, SampleGraphOptions } from './types.js';

/** Counts stay whole numbers far beyond this. */
const MAX_COUNTS = 1e12;
const MAX_DISPERSION = 100;
/** A bound on the steps of one draw, which only rounding could reach. */
const MAX_STEPS = 1e6;

export interface PairLaw {
  /** The chance of an edge. It rises with the entry, and may exceed 1. */
  chance(entry: number): number;
  /** The weight of a pair that is an edge. Absent for an unweighted network. */
  weight?(entry: number, source: number, target: number): number;
}

/** Poisson counts whose mean has a gamma factor, that is, negative binomial ones. */
function countLaw(scale: number, dispersion: number, uniform: () => number): PairLaw {
  const poisson = randomPoisson.source(uniform);
  const factor = gammaFactor(dispersion, uniform);
  const chance = (entry: number): number =>
    -Math.expm1(dispersion > 0 ? -Math.log1p(dispersion * scale * entry) / dispersion : -scale * entry);
  const weight = (entry: number): number => {
    const mean = scale * entry;
    // Redrawing a zero is quick where zeros are rare. Otherwise invert the distribution of the positive counts.
    for (let tries = 0; mean > 1 && tries < MAX_STEPS; tries++) {
      const count = poisson(mean * factor())();
      if (count > 0) return count;
    }
    const positive = chance(entry);
    let [count, mass, left] = [0, 1 - positive, uniform() * positive];
    while (left > 0 && mass > 0 && count < MAX_STEPS) {
      mass *= (mean * (1 + dispersion * count)) / ((1 + dispersion * mean) * ++count);
      left -= mass;
    }
    return count;
  };
  return { chance, weight };
}

function gammaFactor(dispersion: number, uniform: () => number): () => number {
  return dispersion > 0 ? randomGamma.source(uniform)(1 / dispersion, dispersion) : () => 1;
}

export function chooseLaw(model: NetworkModel, { counts, dispersion, seed }: SampleGraphOptions): PairLaw {
  const { uniform } = randomFor('weights', seed);
  if (dispersion !== undefined) requireNumber('dispersion', dispersion, 0, MAX_DISPERSION);
  if (counts !== undefined) return countLaw(requireNumber('counts', counts, 0, MAX_COUNTS), dispersion ?? 0, uniform);
  const chance = (entry: number): number => entry;
  const expected = model.weighted ? model.expectedWeightAt?.bind(model) : undefined;
  if (!expected) {
    if (dispersion !== undefined) throw new InputError('dispersion needs counts, or a model fitted with weights');
    return { chance };
  }
  const factor = gammaFactor(dispersion ?? 1, uniform);
  // A weight must be positive, and a gamma draw of a small shape can underflow.
  const weight: PairLaw['weight'] = (entry, source, target) =>
    Math.max(Number.MIN_VALUE, (factor() * expected(source, target)) / Math.min(entry, 1));
  return { chance, weight };
}
