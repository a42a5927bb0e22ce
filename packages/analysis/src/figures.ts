// The numbers that sum up a fit, for the summary, the JSON and a batch's table alike.
import type { FitResult } from '@spabm/fit';
import type { Graph } from '@spabm/graph';

export interface ZeroCounts {
  /** The share of the popularities that lie outside the model's support. */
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

export function kindOf({ weights, arcs, modes }: Graph): { weighted: boolean; directed: boolean; twoMode: boolean } {
  return { weighted: weights !== undefined, directed: arcs !== undefined, twoMode: modes !== undefined };
}

export function countZeros({ model: { support, receiving }, blocks, zeros }: FitResult): ZeroCounts {
  const { rowSizes, columnSizes } = blocks;
  const used = (sizes: Int32Array): number => sizes.filter(Boolean).length;
  // With two modes a node has popularities only towards the communities that the other mode has.
  const perSide =
    rowSizes && columnSizes ? sum(rowSizes) * used(columnSizes) + sum(columnSizes) * used(rowSizes) : support.length;
  const popularities = receiving ? 2 * perSide : perSide;
  return {
    share: Math.max(popularities - sum(support) - sum(receiving?.support ?? []), 0) / popularities,
    unlinked: zeros.node.length,
    structural: sum(zeros.structural),
    fdr: zeros.fdr,
  };
}

/** k × k: the mean weight of a pair of nodes in each block, where a pair with no edge counts as 0. */
export function meanWeights({ blocks: { weight, edges, density } }: FitResult): Float64Array | undefined {
  return weight?.map((total, block) => total && (total / edges[block]) * density[block]);
}

export function confidenceByCommunity({ k, labels, confidence, blocks }: FitResult): Float64Array {
  const means = new Float64Array(k);
  labels.forEach((label, node) => (means[label] += confidence[node] / blocks.sizes[label]));
  return means;
}
