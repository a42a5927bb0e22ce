// The numbers that sum up a fit, for the summary, the JSON and a batch's table alike.
import type { FitResult } from '@spabm/fit';

export interface ZeroCounts {
  /** The share of the n × K popularities that lie outside the model's support. */
  readonly share: number;
  /** Pairs of a node and another community with no link between them. */
  readonly unlinked: number;
  /** Those of them that chance does not explain. */
  readonly structural: number;
  readonly fdr: number;
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < values.length; index++) total += values[index];
  return total;
}

export function countZeros({ model: { support }, zeros }: FitResult): ZeroCounts {
  return {
    share: (support.length - sum(support)) / support.length,
    unlinked: zeros.node.length,
    structural: sum(zeros.structural),
    fdr: zeros.fdr,
  };
}

export function confidenceByCommunity({ k, labels, confidence, blocks }: FitResult): Float64Array {
  const means = new Float64Array(k);
  labels.forEach((label, node) => (means[label] += confidence[node] / blocks.sizes[label]));
  return means;
}
