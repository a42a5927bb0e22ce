import type { BlockModel } from '@spabm/core';

import { sumOverBlocks, type Factor, type Side } from './cell-pairs.js';

function dot([first, second]: Side): number {
  let sum = 0;
  for (let at = 0; at < first.length; at++) sum += first[at] * second[at];
  return sum;
}

/** Σ P[i,j] · Q[i,j] for the two factors' P and Q. */
function innerProduct(first: Factor, second: Factor): number {
  return sumOverBlocks(first, second, (rows, columns) => dot(rows) * dot(columns));
}

/** n⁻²‖P̂ − P‖²_F as the paper takes it: the diagonal counts, and nothing is clipped. The models' K may differ. */
export function estimationError(truth: BlockModel, estimate: BlockModel): number {
  const [p, q] = [truth, estimate].map(({ k, labels, popularity }) => ({ k, labels, values: popularity }));
  const squares = innerProduct(p, p) + innerProduct(q, q) - 2 * innerProduct(p, q);
  return Math.max(squares, 0) / Math.max(truth.labels.length, 1) ** 2;
}
