import { InputError, requireInteger, requireNumber, type Partition } from '@spabm/core';
import { shuffle } from '@spabm/linalg';

import { randomFor } from './streams.js';
import type { CommunityOptions } from './types.js';

const MAX_POPULARITIES = 2 ** 29;

/** Whole numbers that sum to `total`, in proportion to `shares`, by largest remainder. */
function apportion(total: number, shares: readonly number[]): number[] {
  const sum = shares.reduce((a, b) => a + b, 0);
  const exact = shares.map((share) => (sum > 0 ? (total * share) / sum : 0));
  const counts = exact.map(Math.floor);
  const left = total - counts.reduce((a, b) => a + b, 0);
  const byRemainder = [...shares.keys()].sort((a, b) => (exact[b] % 1) - (exact[a] % 1) || a - b);
  if (sum > 0) for (const at of byRemainder.slice(0, left)) counts[at]++;
  return counts;
}

/** Communities of the given sizes, with the nodes in random order. */
export function randomPartition(k: number, { n, sizes, seed }: CommunityOptions): Partition {
  requireInteger('n', n, 1);
  requireInteger('k', k, 1, n);
  if (n * k > MAX_POPULARITIES) throw new InputError(`n × k must be at most ${MAX_POPULARITIES}, got ${n} × ${k}`);
  if (sizes && sizes.length !== k) throw new InputError(`sizes must have k = ${k} numbers, got ${sizes.length}`);
  const shares = sizes?.map((size) => requireNumber('each size', size, 0)) ?? new Array<number>(k).fill(1);
  const counts = apportion(n, shares);
  if (counts.includes(0)) throw new InputError(`sizes ${shares.join(', ')} leave a community empty at n = ${n}`);

  const labels = new Int32Array(n);
  let start = 0;
  counts.forEach((count, community) => labels.fill(community, start, (start += count)));
  return { k, labels: shuffle(labels, randomFor('labels', seed)) };
}

/** The nodes of each community, ascending. */
export function membersOf({ k, labels }: Partition): Int32Array[] {
  const counts = new Int32Array(k);
  for (let node = 0; node < labels.length; node++) counts[labels[node]]++;
  const members = Array.from(counts, (count) => new Int32Array(count));
  for (let node = labels.length - 1; node >= 0; node--) members[labels[node]][--counts[labels[node]]] = node;
  return members;
}
