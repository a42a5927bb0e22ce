import { InputError, requireInteger, requirePartition, type BlockModel } from '@spabm/core';
import type { Graph } from '@spabm/graph';

import { positiveEntries, requireTable } from './tables.js';
import type { Model } from './types.js';

/** Each list of ids is indexed once, when an id is first looked up in it. */
const indexes = new WeakMap<readonly string[], Map<string, number>>();

/** The position of a node that is given by position (a number) or by id (a string). */
export function findNode({ ids }: Graph, node: number | string): number {
  if (typeof node === 'number') return requireInteger("a node's position", node, 0, ids.length - 1);
  if (!indexes.has(ids)) indexes.set(ids, new Map(ids.map((id, position) => [id, position])));
  const position = indexes.get(ids)?.get(node);
  if (position === undefined) throw new InputError(`the model has no node ${JSON.stringify(node)}`);
  return position;
}

function requireBlockModel(graph: Graph, model: BlockModel): void {
  const { k, popularity, support } = model;
  requirePartition(graph, model);
  requireTable('popularity', popularity, model);
  requireTable('support', support, model);
  for (let at = 0; at < popularity.length; at++) {
    const value = popularity[at];
    if (value === 0 || (value > 0 && value < Infinity && support?.[at] !== 0)) continue;
    const place = `node ${JSON.stringify(graph.ids[Math.floor(at / k)])} towards community ${at % k}`;
    const rule = value > 0 && value < Infinity ? '0 outside the support' : 'finite and non-negative';
    throw new InputError(`the popularity of ${place} must be ${rule}, got ${value}`);
  }
}

/** Joins a network with the popularities that `estimator` (a name) found for it. The arrays are not copied. */
export function createModel(graph: Graph, blockModel: BlockModel, estimator: string): Model {
  requireBlockModel(graph, blockModel);
  const { k, labels, popularity, support = positiveEntries(popularity) } = blockModel;
  const probability = (source: number | string, target: number | string): number => {
    const i = findNode(graph, source);
    const j = findNode(graph, target);
    return Math.min(popularity[i * k + labels[j]] * popularity[j * k + labels[i]], 1);
  };
  const probabilityOf: Model['probabilityOf'] = (source, target) => probability(String(source), String(target));
  const probabilityAt: Model['probabilityAt'] = (i, j) => probability(requireInteger('i', i), requireInteger('j', j));
  return { graph, k, labels, popularity, support, estimator, probability, probabilityOf, probabilityAt };
}
