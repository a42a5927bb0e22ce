import type { Partition } from '@spabm/core';
import type { Graph } from '@spabm/graph';

import { shrunkEstimator } from './counts/shrunk-estimator.js';
import { testZeros } from './counts/zeros.js';
import { createModel } from './model.js';
import type { EstimatedModel, ModelOptions } from './types.js';
import { forAnyGraph } from './unfolded.js';

/** The model of a network with given communities, and its zeros. Any estimator serves for any kind of network. */
export function estimateModel(graph: Graph, { k, labels }: Partition, options: ModelOptions = {}): EstimatedModel {
  const { estimator = shrunkEstimator, fdr, support, executor } = options;
  const estimate = forAnyGraph(estimator).estimate(graph, { k, labels }, { fdr, support, executor });
  return {
    model: createModel(graph, estimate, estimator.name, { executor }),
    zeros: estimate.zeros ?? testZeros(graph, { k, labels }, { fdr, executor }),
    converged: estimate.converged,
  };
}
