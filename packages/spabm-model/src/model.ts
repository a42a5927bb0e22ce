import type { BlockModel } from '@spabm/core';
import type { Graph } from '@spabm/graph';

import { positiveEntries } from './counts.js';
import { findNode } from './find-node.js';
import type { Model } from './types.js';
import { requireBlockModel } from './validate.js';

/** Joins a network with the popularities that `estimator` (a name) found for it. The arrays are not copied. */
export function createModel(graph: Graph, blockModel: BlockModel, estimator: string): Model {
  requireBlockModel(graph, blockModel);
  const { k, labels, popularity, support = positiveEntries(popularity) } = blockModel;
  const probability = (source: number | string, target: number | string): number => {
    const i = findNode(graph, source);
    const j = findNode(graph, target);
    return Math.min(popularity[i * k + labels[j]] * popularity[j * k + labels[i]], 1);
  };
  return { graph, k, labels, popularity, support, estimator, probability };
}
