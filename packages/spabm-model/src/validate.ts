import type { Graph } from '@spabm/graph';
import { InputError, requireInteger, type BlockModel, type Partition } from '@spabm/linalg';

import type { ModelExtras } from './types.js';

export function requirePartition(graph: Graph, { k, labels }: Partition): void {
  requireInteger('k', k, 1, Math.max(graph.ids.length, 1));
  if (labels.length !== graph.ids.length) {
    throw new InputError(`labels must have one entry for each of the ${graph.ids.length} nodes, got ${labels.length}`);
  }
  for (let node = 0; node < labels.length; node++) {
    const label = labels[node];
    if (label >= 0 && label < k && Number.isInteger(label)) continue;
    requireInteger(`the label of node ${JSON.stringify(graph.ids[node])}`, label, 0, k - 1);
  }
}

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
