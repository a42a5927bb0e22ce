import { communitySizes, type Partition } from '@spabm/core';

/** The only partition that there is for K = 1 or K = n. */
export function forcedPartition(nodes: number, k: number): Partition | undefined {
  return k === 1 || k === nodes ? { k, labels: new Int32Array(nodes).map((_, node) => node % k) } : undefined;
}

/** The communities from the largest down; of equal ones, that with the first node comes first. */
export function orderBySize(partition: Partition): number[] {
  const sizes = communitySizes(partition);
  return [...new Set(partition.labels)].sort((a, b) => sizes[b] - sizes[a]);
}

/** The same partition with its communities numbered in the given order. */
export function renumbered({ k, labels }: Partition, order: readonly number[]): Partition {
  const places = new Int32Array(k);
  order.forEach((community, place) => (places[community] = place));
  return { k, labels: labels.map((label) => places[label]) };
}
