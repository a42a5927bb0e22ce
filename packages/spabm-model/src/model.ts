import {
  InputError,
  requireInteger,
  requirePartition,
  type Partition,
  type Executor,
  type ThreadOptions,
} from '@spabm/core';
import type { Graph } from '@spabm/graph';

import { positiveEntries, requireTable } from './tables.js';
import type { Model, NetworkPopularities, Popularities } from './types.js';
import { estimateWeights } from './weights.js';

type Scores = `${'probability' | 'expectedWeight'}${'' | 'Of' | 'At'}`;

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

function requirePopularities({ ids }: Graph, partition: Partition, tables: Popularities, prefix: string): void {
  const { k } = partition;
  const { support } = tables;
  requireTable(`${prefix}support`, support, partition);
  for (const name of ['popularity', 'weightPopularity'] as const) {
    const table = tables[name];
    requireTable(prefix + name, table, partition);
    for (let at = 0; table && at < table.length; at++) {
      const value = table[at];
      if (value === 0 || (value > 0 && value < Infinity && support?.[at] !== 0)) continue;
      const place = `node ${JSON.stringify(ids[Math.floor(at / k)])} towards community ${at % k}`;
      const rule = value > 0 && value < Infinity ? '0 outside the support' : 'finite and non-negative';
      throw new InputError(`the ${prefix}${name} of ${place} must be ${rule}, got ${value}`);
    }
  }
}

/** The checked tables that the graph calls for. What `given` lacks is filled in, and what is not called for dropped. */
function completeTables(
  graph: Graph,
  given: NetworkPopularities,
  executor?: Executor,
): Omit<Model, 'graph' | 'estimator' | Scores> {
  requirePartition(graph, given);
  const { k, labels } = given;
  const directions = graph.arcs ? [given, given.receiving ?? given] : [given];
  directions.forEach((tables, at) => requirePopularities(graph, given, tables, at ? 'receiving.' : ''));
  const hasWeights = given.weightUnit !== undefined && directions.every((tables) => tables.weightPopularity);
  const weights =
    graph.weights && !hasWeights ? estimateWeights(graph, { k, labels }, directions, executor) : undefined;
  const [sending, receiving] = directions.map(({ popularity, support, weightPopularity }, at) => ({
    popularity,
    support: support ?? positiveEntries(popularity),
    ...(graph.weights && { weightPopularity: weights?.tables[at] ?? weightPopularity }),
  }));
  const weightUnit = weights?.unit ?? given.weightUnit;
  return {
    k,
    labels,
    ...sending,
    ...(receiving && { receiving }),
    ...(graph.modes && { modes: graph.modes }),
    ...(graph.weights && { weighted: true, weightUnit }),
  };
}

/**
 * Joins a network with the popularities that `estimator` (a name) found for it. The arrays are not copied. If the
 * network has weights and the popularities say nothing of them, the expected weights are estimated here.
 */
export function createModel(
  graph: Graph,
  blockModel: NetworkPopularities,
  estimator: string,
  { executor }: ThreadOptions = {},
): Model {
  const tables = completeTables(graph, blockModel, executor);
  const { k, labels, modes, weightUnit = 1, receiving = tables } = tables;
  const product = (i: number, j: number, sent = tables.popularity, received = receiving.popularity): number =>
    modes && modes[i] === modes[j] ? 0 : sent[i * k + labels[j]] * received[j * k + labels[i]];
  const probability = (i: number, j: number): number => Math.min(product(i, j), 1);
  // A pair has at most one edge, so the weight is clipped in step with the probability.
  const expectedWeight = (i: number, j: number): number =>
    (weightUnit * product(i, j, tables.weightPopularity, receiving.weightPopularity)) / Math.max(product(i, j), 1);

  const byId = (node: number | string): number => findNode(graph, String(node));
  const byPosition = (node: number): number => requireInteger("a node's position", node, 0, labels.length - 1);
  return {
    graph,
    ...tables,
    estimator,
    probability: (i, j) => probability(findNode(graph, i), findNode(graph, j)),
    probabilityOf: (source, target) => probability(byId(source), byId(target)),
    probabilityAt: (i, j) => probability(byPosition(i), byPosition(j)),
    expectedWeightOf: (source, target) => expectedWeight(byId(source), byId(target)),
    expectedWeightAt: (i, j) => expectedWeight(byPosition(i), byPosition(j)),
  };
}
