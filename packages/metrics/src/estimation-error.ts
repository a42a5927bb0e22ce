import type { BlockModel } from '@spabm/linalg';

import { sumOverBlocks, type Side } from './cell-pairs.js';

/** Σ P[i,j] · Q[i,j] for the two models' P and Q. */
function innerProduct(first: BlockModel, second: BlockModel): number {
  const dot = ({ nodes, towardsFirst, towardsSecond }: Side): number => {
    let sum = 0;
    for (const node of nodes) {
      sum += first.popularity[node * first.k + towardsFirst] * second.popularity[node * second.k + towardsSecond];
    }
    return sum;
  };
  return sumOverBlocks(first, second, (rows, columns) => dot(rows) * dot(columns));
}

/** n⁻²‖P̂ − P‖²_F as the paper takes it: the diagonal counts, and nothing is clipped. The models' K may differ. */
export function estimationError(truth: BlockModel, estimate: BlockModel): number {
  const squares = innerProduct(truth, truth) + innerProduct(estimate, estimate) - 2 * innerProduct(truth, estimate);
  return Math.max(squares, 0) / Math.max(truth.labels.length, 1) ** 2;
}
