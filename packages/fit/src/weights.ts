import type { SparseMatrix } from '@spabm/core';
import { sampleWeights, type Graph } from '@spabm/graph';

/**
 * A weight counts for at most a multiple of this quantile of all weights, so that a few huge ones cannot take over.
 * The multiple grows with the quantile's ratio to the median, so that weights which vary widely keep their range.
 */
const CAP = { quantile: 0.9, least: 3, perRatio: 2 };

function quantilesOf(weights: Float64Array): { median: number; high: number } {
  const sample = sampleWeights(weights);
  return { median: sample[sample.length >> 1], high: sample[Math.floor(CAP.quantile * (sample.length - 1))] };
}

/** The 90th percentile of the weights over their median. */
export function spreadOfWeights({ weights }: Graph): number {
  const { median = 1, high = 1 } = weights ? quantilesOf(weights) : {};
  return high / median;
}

/** The adjacency matrix with the capped weights as its values, in units of the cap. Equal weights give no values. */
export function weightedAdjacency({ adjacency, weights }: Graph): SparseMatrix {
  if (!weights?.some((weight) => weight !== weights[0])) return adjacency;
  const { median, high } = quantilesOf(weights);
  const times = Math.max(CAP.least, (CAP.perRatio * high) / median);
  const values = new Float32Array(weights.length);
  for (let at = 0; at < values.length; at++) values[at] = Math.max(1e-12, Math.min(1, weights[at] / high / times));
  return { ...adjacency, values };
}

export function withoutWeights(graph: Graph): Graph {
  return { ...graph, weights: undefined, arcs: graph.arcs && { ...graph.arcs, values: undefined } };
}
