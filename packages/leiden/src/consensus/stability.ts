// The chance that a node keeps its label when a tenth of the edges are dropped and the consensus is made again. A label
// is lost in three ways: the hierarchy is cut elsewhere, the node lies between two communities, or it loses the few
// links that hold it. Each has a measure that needs no refit, and a logistic regression joins them.
import { alignLabels, type Partition, type SparseMatrix, type ThreadOptions } from '@spabm/core';

import { listGroups } from './association.js';
import { cutHierarchy, type Hierarchy } from './hierarchy.js';
import { blendedNearness } from './nearness.js';
import { wardMergers } from './ward.js';

/** Fitted to actual refits of real networks. The bench's `confidence` checks them, on held-out networks too. */
const COEFFICIENTS = { intercept: 0.25, agreement: 2.3, margin: 1.75, degree: -1.5 };

/** For each node, the share of the runs whose own hierarchy gives its leaf the node's label. */
function agreementOfRuns({ leaves, products }: Hierarchy, partition: Partition): Float64Array {
  const { sizes } = listGroups(leaves);
  const shares = new Float64Array(leaves.labels.length);
  for (const ofRun of products) {
    const cut = cutHierarchy({ leaves, mergers: wardMergers(ofRun, sizes) }, partition.k);
    const labels = alignLabels(cut, partition.labels);
    for (let node = 0; node < shares.length; node++)
      if (labels[node] === partition.labels[node]) shares[node] += 1 / products.length;
  }
  return shares;
}

/** For each node, the chance that its label survives a refit on 90% of the edges. */
export function labelStability(
  hierarchy: Hierarchy,
  matrix: SparseMatrix,
  partition: Partition,
  { executor }: ThreadOptions = {},
): Float64Array {
  const { k, labels } = partition;
  if (k === 1) return new Float64Array(labels.length).fill(1);
  const nearness = blendedNearness(listGroups(partition), hierarchy.ensemble.flat(), matrix, executor);
  return agreementOfRuns(hierarchy, partition).map((agreement, node) => {
    let second = -Infinity;
    for (let c = 0; c < k; c++) if (c !== labels[node]) second = Math.max(second, nearness[node * k + c]);
    const margin = Math.max(0, nearness[node * k + labels[node]] - second);
    const degree = matrix.offsets[node + 1] - matrix.offsets[node];
    const logit =
      COEFFICIENTS.intercept +
      COEFFICIENTS.agreement * agreement ** 8 +
      COEFFICIENTS.margin * Math.sqrt(margin) +
      COEFFICIENTS.degree / Math.max(degree, 1);
    return 1 / (1 + Math.exp(-logit));
  });
}
