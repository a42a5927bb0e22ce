// The evidence ln p(A, z): edges are Poisson, and the popularities and block rates are integrated out.
import type { Partition } from '@spabm/core';
import type { Graph } from '@spabm/graph';
import { logGamma } from '@spabm/linalg';

import { countBlocks, type LinkCounts } from './counts.js';
import { degreeWeights, fitPrior } from './prior.js';
import type { EvidenceOptions } from './types.js';

/** ln p of the number of edges in each block, geometric with a common mean, and of their orders and directions. */
export function logBlocks({ k, ends, adjacency }: LinkCounts): number {
  const edges = adjacency.indices.length / 2;
  const blocks = (k * (k + 1)) / 2;
  const mean = edges / blocks;
  let sum = (edges > 0 ? edges * Math.log(mean) : 0) - (edges + blocks) * Math.log1p(mean);
  for (let a = 0; a < k; a++) {
    const inside = ends[a * k + a] / 2;
    sum += logGamma(inside + 1) + inside * Math.LN2;
    for (let b = 0; b < a; b++) sum += logGamma(ends[a * k + b] + 1);
  }
  return sum;
}

/** ln p(z), whatever the communities are called, with all their sizes equally likely. */
export function logPartition({ k, sizes, labels }: LinkCounts): number {
  const orders = sizes.reduce((sum, size) => sum + logGamma(size + 1), 0);
  return orders + logGamma(k + 1) + logGamma(k) - logGamma(labels.length + k);
}

export function logEvidence(counts: LinkCounts, weights: Float64Array): number {
  return logBlocks(counts) + fitPrior(counts, weights).logShares + logPartition(counts);
}

/** The log evidence of a partition, with both α at their likeliest. */
export function partitionEvidence(graph: Graph, partition: Partition, options: EvidenceOptions = {}): number {
  return logEvidence(countBlocks(graph, partition), degreeWeights(graph, options.degreePower ?? 1));
}
