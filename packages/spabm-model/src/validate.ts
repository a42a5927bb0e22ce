import { InputError, requirePartition, type BlockModel, type Partition } from '@spabm/core';
import type { Graph } from '@spabm/graph';

import type { ModelExtras } from './types.js';

/** Checks that `table`, if there is one, has an entry for each node and community. */
export function requireTable(name: string, table: ArrayLike<number> | undefined, { k, labels }: Partition): void {
  if (table === undefined || table.length === labels.length * k) return;
  throw new InputError(`${name} must have ${labels.length} × ${k} entries, got ${table.length}`);
}

export function requireBlockModel(graph: Graph, model: BlockModel): void {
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

export function requireCommunityNames({ communityNames }: ModelExtras, k: number): void {
  if (communityNames === undefined || communityNames.length === k) return;
  throw new InputError(`extras.communityNames must have ${k} entries, one a community, got ${communityNames.length}`);
}
