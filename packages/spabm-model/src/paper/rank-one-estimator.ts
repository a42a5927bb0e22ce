import type { Estimator } from '../types.js';
import { forAnyGraph } from '../unfolded.js';
import { fitBlock, splitIntoBlocks } from './blocks.js';

/**
 * The paper's estimator: each block of A is replaced by its best rank-one approximation σ u vᵀ, and the popularities
 * on its two sides are √σ u and √σ v, so that they have the same sum of squares. The support is the nonzero rows.
 */
export const rankOneEstimator: Estimator = forAnyGraph({
  name: 'rank-one',
  estimate(graph, partition, options = {}) {
    const { k, labels } = partition;
    const { support, blocks } = splitIntoBlocks(graph, partition, options.support);
    const popularity = new Float64Array(labels.length * k);
    let converged = true;
    for (const block of blocks) {
      const { own, other, rowNodes, columnNodes } = block;
      const fit = fitBlock(block);
      const scale = Math.sqrt(fit.value);
      for (let i = 0; i < rowNodes.length; i++) popularity[rowNodes[i] * k + other] = scale * fit.left[i];
      for (let j = 0; j < columnNodes.length; j++) popularity[columnNodes[j] * k + own] = scale * fit.right[j];
      converged &&= fit.converged;
    }
    return { k, labels, popularity, support, converged };
  },
});
