// The generator of Noroozi, Pensky and Rimal, "Sparse Popularity Adjusted Stochastic Block Model", section 5.1.
import { InputError, requireNumber, type BlockModel } from '@spabm/core';

import { randomPartition } from './communities.js';
import { randomFor } from './streams.js';
import type { PaperOptions } from './types.js';

/** Keeps rounding in 1 − σ from moving a count that is whole on paper. */
const ROUNDING = 1e-12;
const BINS = 1024;

/** The `rank`-th smallest of `values` in [0, 1), counting from 1. A histogram finds its bin, and only that is sorted. */
function selectBelowOne(values: Float64Array, rank: number): number {
  const counts = new Int32Array(BINS + 1);
  for (let at = 0; at < values.length; at++) counts[Math.floor(values[at] * BINS)]++;
  let bin = 0;
  let left = rank;
  while (left > counts[bin]) left -= counts[bin++];
  return values.filter((value) => Math.floor(value * BINS) === bin).sort()[left - 1];
}

/** The `rank`-th smallest popularity of a node towards a community other than its own. */
function smallestOutward({ k, labels, popularity }: BlockModel, rank: number): number {
  const outward = popularity.slice();
  for (let node = 0; node < labels.length; node++) outward[node * k + labels[node]] = 1;
  return selectBelowOne(outward, rank);
}

/**
 * Draws Λ uniformly from (0, 1). Outside the diagonal blocks, zeroes the ⌊nK(1 − σ)⌋ smallest entries and
 * multiplies the rest by ω.
 */
export function paperModel(options: PaperOptions): BlockModel {
  const { n, k, sigma, omega, seed } = options;
  requireNumber('sigma', sigma, 0, 1);
  requireNumber('omega', omega, 0, 1);
  const { labels } = randomPartition(k, options);
  if (sigma + ROUNDING < 1 / k) {
    throw new InputError(`sigma must be at least 1/k = 1/${k}, since every node keeps its own community, got ${sigma}`);
  }

  const random = randomFor('popularity', seed);
  const popularity = new Float64Array(n * k);
  for (let at = 0; at < popularity.length; at++) popularity[at] = random.uniform();

  const zeros = Math.min(Math.floor(n * k * (1 - sigma + ROUNDING)), n * (k - 1));
  const cut = zeros > 0 ? smallestOutward({ k, labels, popularity }, zeros) : 0;
  for (let node = 0; node < n; node++) {
    for (let community = 0; community < k; community++) {
      const at = node * k + community;
      if (community !== labels[node]) popularity[at] *= popularity[at] > cut ? omega : 0;
    }
  }
  return { k, labels, popularity };
}
