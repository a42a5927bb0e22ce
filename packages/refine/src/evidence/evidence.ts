// The evidence ln p(A, z): edges are Poisson, and the popularities and block rates are integrated out. The priors on the
// blocks' edges and on the partition follow Peixoto, "Nonparametric Bayesian inference of the microcanonical stochastic
// block model" (Physical Review E 95, 2017).
import type { Partition } from '@spabm/core';
import type { Graph } from '@spabm/graph';
import { logGamma } from '@spabm/linalg';

import { countBlocks, type LinkCounts } from '../network/counts.js';
import { memoize } from '../network/memo.js';
import { facing, labelRows } from '../network/network.js';
import { networkOf } from '../network/weights.js';
import type { EvidenceOptions } from '../types.js';
import { fitPrior } from './prior.js';

type Sizes = Pick<LinkCounts, 'network' | 'k' | 'sizes'>;

/** The labels that a side's rows may have: all k, or with two modes those that the mode uses. */
export function labelsOfSide({ network, k, sizes }: Sizes, side: number): number[] {
  return [...Array(k).keys()].filter((label) => network.modeCount === 1 || sizes[side * k + label] > 0);
}

/**
 * The Poisson likelihood expects loops, and a network has none. If loops would be a share H of a community's inner
 * edges, each of those is likelier by 1/(1 − H) without them. That matters in small or dense communities, and with hubs.
 */
function loopCredit({ network, k, labels, links, ends }: LinkCounts): number {
  const { nodes, sideCount, modeCount } = network;
  if (modeCount > 1) return 0;
  const loops = new Float64Array(k);
  for (let node = 0, twin = labels.length - nodes; node < nodes; node++, twin++) {
    loops[labels[node]] += links[node * k + labels[node]] * links[twin * k + labels[node]];
  }
  return loops.reduce((sum, squares, c) => {
    const inside = ends[c * k + c];
    return inside > 0 ? sum - ((inside * sideCount) / 2) * Math.log1p(-squares / (inside * inside)) : sum;
  }, 0);
}

/** ln p of the number of edges in each block, geometric with a common mean, and of their orders and directions. */
export const logBlocks = memoize((counts: LinkCounts): number => {
  const { network, k, ends } = counts;
  let [sum, edges, blocks] = [loopCredit(counts), 0, 0];
  for (let side = 0; side <= facing(network, side); side++) {
    const others = labelsOfSide(counts, facing(network, side));
    for (const a of labelsOfSide(counts, side)) {
      for (const b of others) {
        if (network.sideCount === 1 && b > a) break;
        const diagonal = network.sideCount === 1 && a === b;
        const count = ends[(side * k + a) * k + b] / (diagonal ? 2 : 1);
        if (count > 0) sum += logGamma(count + 1) + (diagonal ? count * Math.LN2 : 0);
        edges += count;
        blocks++;
      }
    }
  }
  return edges > 0 ? sum + edges * Math.log(edges / blocks) - (edges + blocks) * Math.log1p(edges / blocks) : 0;
});

/** ln p(z), whatever the communities are called, with all their sizes equally likely in each mode. */
export function logPartition(counts: Sizes): number {
  let sum = 0;
  for (let mode = 0; mode < counts.network.modeCount; mode++) {
    const sizes = labelsOfSide(counts, mode).map((label) => counts.sizes[mode * counts.k + label]);
    if (sizes.length === 0) continue;
    const orders = sizes.reduce((total, size) => total + logGamma(size + 1), 0);
    const nodes = sizes.reduce((a, b) => a + b);
    sum += orders + logGamma(sizes.length + 1) + logGamma(sizes.length) - logGamma(nodes + sizes.length);
  }
  return sum;
}

export function logEvidence(counts: LinkCounts, degreePower: number): number {
  return logBlocks(counts) + fitPrior(counts, degreePower).logShares + logPartition(counts);
}

/** The log evidence of a partition, with each α at its likeliest. */
export function partitionEvidence(graph: Graph, partition: Partition, options: EvidenceOptions = {}): number {
  return logEvidence(
    countBlocks(networkOf(graph), labelRows(graph, partition), options.executor),
    options.degreePower ?? 1,
  );
}
