import { InputError, requireInteger } from './errors.js';
import type { Partition } from './types.js';

/** Checks that each of a network's nodes has a label from 0 to k − 1. Messages name a node by its id, if it has one. */
export function requirePartition(
  { adjacency: { rows }, ids }: { adjacency: { rows: number }; ids?: readonly string[] },
  { k, labels }: Partition,
): void {
  requireInteger('k', k, 1, Math.max(rows, 1));
  if (labels?.length !== rows) {
    throw new InputError(`labels must have one entry for each of the ${rows} nodes, got ${labels?.length}`);
  }
  for (let node = 0; node < rows; node++) {
    const label = labels[node];
    if (label >= 0 && label < k && Number.isInteger(label)) continue;
    requireInteger(`the label of node ${JSON.stringify(ids?.[node] ?? node)}`, label, 0, k - 1);
  }
}

export function communitySizes({ k, labels }: Partition): Int32Array {
  const sizes = new Int32Array(k);
  for (let node = 0; node < labels.length; node++) sizes[labels[node]]++;
  return sizes;
}

/** The labels as bytes where they fit. A pass over the edges reads them at random, and bytes stay in the cache. */
export function compactLabels({ k, labels }: Partition): Uint8Array | Int32Array {
  return k <= 256 ? new Uint8Array(labels) : labels;
}

/** k × k: the sums of an n × k table over the nodes of each community. */
export function sumByCommunity(table: ArrayLike<number>, { k, labels }: Partition): Float64Array {
  const sums = new Float64Array(k * k);
  for (let node = 0; node < labels.length; node++) {
    const row = labels[node] * k;
    for (let other = 0; other < k; other++) sums[row + other] += table[node * k + other];
  }
  return sums;
}

/**
 * A partition's labels, renumbered to match `target`, whose labels are below the same k, or −1 for none. Communities
 * are paired one to one, the largest overlap first.
 */
export function alignLabels({ k, labels }: Partition, target: Int32Array): Int32Array {
  const overlaps = new Int32Array(k * k);
  for (let node = 0; node < labels.length; node++) if (target[node] >= 0) overlaps[labels[node] * k + target[node]]++;
  const pairs = [];
  for (let pair = 0; pair < overlaps.length; pair++) if (overlaps[pair] > 0) pairs.push(pair);
  const numbers = new Int32Array(k).fill(-1);
  const taken = new Uint8Array(k);
  for (const pair of pairs.sort((a, b) => overlaps[b] - overlaps[a])) {
    const [from, to] = [Math.floor(pair / k), pair % k];
    if (numbers[from] < 0 && !taken[to]) [numbers[from], taken[to]] = [to, 1];
  }
  for (let from = 0, to = -1; from < k; from++) if (numbers[from] < 0) numbers[from] = to = taken.indexOf(0, to + 1);
  return labels.map((label) => numbers[label]);
}
