// A hurdle model (Cragg, 1971): Λ says whether a pair has an edge, and the mean weight of that edge is again of rank
// one in each block, M[i,z(j)] · M[j,z(i)]. So the expected weight has the popularities Ω = Λ · M.
import { compactLabels, inBands, shareMatrix, type Executor, type Partition } from '@spabm/core';
import { sampleWeights, type Graph } from '@spabm/graph';

import type { Popularities } from './types.js';
import { splitDirections, unfoldNetwork } from './unfolded.js';
import { fitFactors } from './weight-factors.js';

/** A weight counts as at most this many times the 90th percentile, or as (that / the median)² times if that is more. */
const OUTLIER_RATIO = 10;

function capOf(weights: Float64Array): number {
  const sample = sampleWeights(weights);
  const [median, high] = [0.5, 0.9].map((share) => sample[Math.floor(share * (sample.length - 1))]);
  return high * Math.max(OUTLIER_RATIO, (high / median) ** 2);
}

/** Ω for each direction's Λ, and the unit of weight. Equal weights give Ω = Λ. */
export function estimateWeights(
  graph: Graph,
  partition: Partition,
  directions: readonly Popularities[],
  executor?: Executor,
): { unit: number; tables: Float64Array[] } {
  const unfolded = unfoldNetwork(graph, partition);
  const { weights = new Float64Array(0) } = unfolded.graph;
  if (weights.every((weight) => weight === weights[0])) {
    return { unit: weights[0] ?? 1, tables: directions.map(({ popularity }) => popularity) };
  }
  const cap = capOf(weights);
  let unit = 0;
  for (let at = 0; at < weights.length; at++) unit += Math.min(weights[at], cap) / weights.length;

  const { k } = unfolded.partition;
  const labels = compactLabels(unfolded.partition);
  const bands = inBands(labels.length, executor);
  const adjacency = shareMatrix(unfolded.graph.adjacency, bands);
  const network = { adjacency, weights: bands.shareFixed(weights), cap, unit, k, labels: bands.share(labels) };
  const factors = fitFactors(network, bands);
  const tables = splitDirections(unfolded.fold(factors), unfolded.directed);
  tables.forEach((table, direction) => {
    const { popularity } = directions[direction];
    for (let at = 0; at < table.length; at++) table[at] *= popularity[at];
  });
  return { unit, tables };
}
