import { communitySizes, type Partition } from '@spabm/core';

/** The only partition that there is for K = 1 or K = n. */
export function forcedPartition(nodes: number, k: number): Partition | undefined {
  return k === 1 || k === nodes ? { k, labels: new Int32Array(nodes).map((_, node) => node % k) } : undefined;
}

/** The communities from the largest down; of equal ones, that with the first node comes first. */
export function orderBySize(partition: Partition): Int32Array {
  const { k, labels } = partition;
  const sizes = communitySizes(partition);
  // A counting sort, since a network can have millions of components.
  const next = new Int32Array(labels.length + 2);
  for (let community = 0; community < k; community++) next[labels.length - sizes[community] + 1]++;
  for (let shortfall = 0; shortfall <= labels.length; shortfall++) next[shortfall + 1] += next[shortfall];
  const order = new Int32Array(k);
  for (let node = 0; node < labels.length; node++) {
    if (sizes[labels[node]] === 0) continue;
    order[next[labels.length - sizes[labels[node]]]++] = labels[node];
    sizes[labels[node]] = 0;
  }
  return order;
}

/** The same partition with its communities numbered in the given order. */
export function renumbered({ k, labels }: Partition, order: Int32Array): Partition {
  const places = new Int32Array(k);
  order.forEach((community, place) => (places[community] = place));
  return { k, labels: labels.map((label) => places[label]) };
}
