// The ways to score a pair of nodes that the `links` command compares.
import type { Partition } from '@spabm/core';
import type { Graph } from '@spabm/graph';
import { rankOneEstimator, shrunkEstimator, summarizeBlocks, type Estimator } from '@spabm/spabm-model';

export type Score = (i: number, j: number) => number;
type Scorer = (graph: Graph, partition: Partition) => Score;

function neighbours({ adjacency: { offsets, indices } }: Graph, node: number): Int32Array {
  return indices.subarray(offsets[node], offsets[node + 1]);
}

/** Not clipped, so that pairs above 1 do not tie. */
function byEstimator(estimator: Estimator): Scorer {
  return (graph, partition) => {
    const { k, labels, popularity, receiving = { popularity } } = estimator.estimate(graph, partition);
    return (i, j) => popularity[i * k + labels[j]] * receiving.popularity[j * k + labels[i]];
  };
}

/** The maximum-likelihood degree-corrected block model (Karrer and Newman, 2011). */
const degreeCorrected: Scorer = (graph, partition) => {
  const { k, labels } = partition;
  const { edges } = summarizeBlocks(graph, partition);
  const volumes = new Float64Array(k);
  labels.forEach((label, node) => (volumes[label] += neighbours(graph, node).length));
  const share = (node: number): number => neighbours(graph, node).length / Math.max(volumes[labels[node]], 1);
  return (i, j) => share(i) * share(j) * edges[labels[i] * k + labels[j]] * (labels[i] === labels[j] ? 2 : 1);
};

const adamicAdar: Scorer = (graph) => {
  const sets = graph.ids.map((_, node) => new Set(neighbours(graph, node)));
  return (i, j) =>
    neighbours(graph, i).reduce(
      (sum, shared) => (sets[j].has(shared) ? sum + 1 / Math.log(sets[shared].size) : sum),
      0,
    );
};

export const SCORERS: Readonly<Record<string, Scorer>> = {
  shrunk: byEstimator(shrunkEstimator),
  'rank-one': byEstimator(rankOneEstimator),
  DCBM: degreeCorrected,
  'Adamic–Adar': adamicAdar,
};

/** The probability that a positive outscores a negative; a tie counts half. */
export function areaUnderCurve(positives: Float64Array, negatives: Float64Array): number {
  const sorted = negatives.toSorted();
  let [below, notAbove, wins] = [0, 0, 0];
  for (const score of positives.toSorted()) {
    while (below < sorted.length && sorted[below] < score) below++;
    while (notAbove < sorted.length && sorted[notAbove] <= score) notAbove++;
    wins += (below + notAbove) / 2;
  }
  return wins / (positives.length * negatives.length);
}
