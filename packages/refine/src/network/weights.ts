// Weights as counts, by quasi-likelihood (Wedderburn, Biometrika 61, 1974). Values whose variance is φ times their mean
// carry as much information as Poisson counts φ times smaller, so dividing by φ also removes the weights' unit. The
// values are a power of the weights, as in Box and Cox (JRSS B 26, 1964): 1 takes them as they are, and 0 ignores them.
import type { Partition } from '@spabm/core';
import { sampleWeights } from '@spabm/graph';

import { WEIGHTS } from '../constants.js';
import { sameLabels } from './counts.js';
import { memoize } from './memo.js';
import { measureMoments, type Moments } from './moments.js';
import { sumBySide, unfoldNetwork, type GraphLike, type Network } from './network.js';

/** The powers that are tried, which square roots give quickly. */
const POWERS = [0, 0.25, 0.5, 0.75, 1];
/** φ is rounded to this many steps for each doubling, so that neighbouring estimates share their counts. */
const STEPS = 8;

interface Weighted {
  readonly binary: Network;
  readonly weights: Float64Array;
  readonly cap: number;
  /** The median weight over `cap`. */
  readonly median: number;
  /** For each row, its capped strength over the root of its side's total, so that a product is an expected weight. */
  readonly reach: Float64Array;
  /** The networks of the first transform, which scores partitions, and of the latest. */
  readonly networks: Map<string, Network>;
  tuned?: { readonly partition: Partition; readonly network: Network };
}

/** A capped weight w counts for scale · (w/cap)^power. */
interface Transform {
  readonly power: number;
  readonly scale: number;
}

/** Nothing if the weights are all equal. */
const weightsOf = memoize((graph: GraphLike): Weighted | undefined => {
  const { binary, weights } = unfoldNetwork(graph);
  if (!weights?.some((weight) => weight !== weights[0])) return undefined;
  const sample = sampleWeights(weights);
  const quantile = (share: number): number => sample[Math.floor(share * (sample.length - 1))];
  const cap = Math.min(...WEIGHTS.caps.map(({ share, times }) => times * quantile(share)), Number.MAX_VALUE);
  const { offsets } = binary.adjacency;
  const strengths = binary.strengths.map((_, row) => {
    let sum = 0;
    for (let at = offsets[row], end = offsets[row + 1]; at < end; at++) sum += Math.min(weights[at], cap) / cap;
    return sum;
  });
  const totals = sumBySide(binary, strengths);
  const reach = strengths.map((sum, row) => sum / Math.sqrt(totals[binary.sides[row]] || 1));
  return { binary, weights, cap, median: quantile(0.5) / cap, reach, networks: new Map() };
});

/** Two hubs are expected to share a large weight, and may pass the cap: cutting it would bend their block. */
function transformed({ binary, weights, cap, reach }: Weighted, row: number, at: number, power: number): number {
  let value = weights[at] / cap;
  if (value > 1) {
    const expected = reach[row] * reach[binary.adjacency.indices[at]];
    value = Math.min(value, Math.max(1, WEIGHTS.overExpected * expected * Math.min(1, expected * expected)));
  }
  if (power === 1 || power === 0) return power === 1 ? value : 1;
  const root = Math.sqrt(value);
  return power === 0.5 ? root : Math.sqrt(root) * (power === 0.75 ? root : 1);
}

function fitTransform(weighted: Weighted, partition: Partition, power: number): Transform & Moments {
  const { binary } = weighted;
  const moments = measureMoments(binary, partition, (row, at) => transformed(weighted, row, at, power));
  if (power === 0) return { ...moments, power, scale: 1 };
  // Weights with no noise at all would count for infinitely much. As many as there are nodes leaves no doubt either.
  return { ...moments, power, scale: Math.min(1 / moments.dispersion, binary.nodes / moments.mean) };
}

function countWeights(weighted: Weighted, { power, scale }: Transform): Network {
  const { binary, weights } = weighted;
  const { rows, offsets } = binary.adjacency;
  // Counts are multiples of a power of two, so that single precision adds them up exactly and in any order.
  const most = scale * (1 + WEIGHTS.overExpected) * binary.strengths.reduce((a, b) => Math.max(a, b));
  const unit = 2 ** Math.max(-10, Math.ceil(Math.log2(most)) - 23);
  const units = scale / unit;
  const counts = new Float32Array(weights.length);
  const strengths = new Float64Array(rows);
  for (let row = 0; row < rows; row++) {
    let sum = 0;
    for (let at = offsets[row], end = offsets[row + 1]; at < end; at++) {
      // Just over a half, so that weights which are round fractions of the cap round alike in any unit.
      sum += counts[at] = unit * (Math.floor(units * transformed(weighted, row, at, power) + 0.5001) || 1);
    }
    strengths[row] = sum;
  }
  return { ...binary, counts, strengths };
}

function transformNetwork(weighted: Weighted, { power, scale }: Transform): Network {
  if (power === 0) return weighted.binary;
  // The median's count is rounded, so that where most counts are 1 and Poisson they stay exactly 1.
  const median = Math.max(weighted.median ** power, 2 ** -20);
  const steps = Math.round(STEPS * Math.log2(scale * median));
  const [networks, key] = [weighted.networks, `${power} ${steps}`];
  const network = networks.get(key) ?? countWeights(weighted, { power, scale: 2 ** (steps / STEPS) / median });
  if (!networks.has(key)) networks.delete([...networks.keys()][1]);
  networks.set(key, network);
  return network;
}

/**
 * The counts on which partitions are scored. They do not depend on the partition, so that scores can be compared: φ is
 * that of one community. Structure passes for noise in it, which errs on the safe side.
 */
export const networkOf = memoize((graph: GraphLike): Network => {
  const weighted = weightsOf(graph);
  if (!weighted) return unfoldNetwork(graph).binary;
  const one = { k: 1, labels: new Int32Array(weighted.binary.adjacency.rows) };
  for (const power of POWERS.slice(1).reverse()) {
    const fit = fitTransform(weighted, one, power);
    const dispersion = Math.max(fit.dispersion, fit.pooledDispersion);
    if (dispersion > WEIGHTS.maxDesignEffect * fit.mean) continue;
    return transformNetwork(weighted, { power, scale: Math.min(fit.scale, 1 / dispersion) });
  }
  return weighted.binary;
});

/**
 * The counts on which labels are drawn, from a partition of the rows on: the power under which that partition stands out
 * most from the noise that it leaves. Weights that are mere noise get the power 0.
 */
export function tunedNetwork(graph: GraphLike, partition: Partition): Network {
  const [weighted, scored] = [weightsOf(graph), networkOf(graph)];
  if (!weighted || partition.k === 1) return scored;
  if (weighted.tuned && sameLabels(weighted.tuned.partition, partition)) return weighted.tuned.network;
  const fits = POWERS.map((power) => fitTransform(weighted, partition, power));
  const best = fits.reduce((a, b) => (a.contrast * a.scale >= b.contrast * b.scale ? a : b));
  weighted.tuned = { partition, network: transformNetwork(weighted, best) };
  return weighted.tuned.network;
}
