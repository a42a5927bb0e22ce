import type { Partition } from '@spabm/core';

import { aggregate, renumber, singletons, type Level } from './level.js';

/** Merges communities down to k, each time the pair that costs least modularity (Clauset, Newman and Moore, 2004). */
export function mergeDown(level: Level, partition: Partition, k: number): Partition {
  const { size, offsets, indices, values, strengths, total } = aggregate(level, partition);
  const links = Array.from({ length: size }, () => new Map<number, number>());
  for (let a = 0; a < size; a++)
    for (let at = offsets[a]; at < offsets[a + 1]; at++) links[a].set(indices[at], values[at]);
  const parents = singletons(size);
  const absorb = (into: number, gone: number): void => {
    for (const [other, weight] of links[gone]) {
      links[other].delete(gone);
      if (other === into) continue;
      const sum = weight + (links[into].get(other) ?? 0);
      links[into].set(other, sum);
      links[other].set(into, sum);
    }
    strengths[into] += strengths[gone];
    parents[gone] = into;
  };
  const gain = (a: number, b: number): number => (links[a].get(b) ?? 0) - (strengths[a] * strengths[b]) / (total || 1);

  // The weakest community's best merger costs next to nothing while there are many, so only it is looked at then.
  const alive = [...parents].sort((a, b) => strengths[b] - strengths[a]);
  while (alive.length > k) {
    const weakest = alive[alive.length - 1];
    let best = { into: alive[alive.length - 2], gone: weakest };
    for (const gone of alive.length > 4 * k ? [weakest] : alive) {
      for (const into of links[gone].keys()) if (gain(into, gone) > gain(best.into, best.gone)) best = { into, gone };
    }
    absorb(best.into, best.gone);
    alive.splice(alive.lastIndexOf(best.gone), 1);
    for (let at = alive.lastIndexOf(best.into); at > 0 && strengths[alive[at - 1]] < strengths[alive[at]]; at--) {
      [alive[at - 1], alive[at]] = [alive[at], alive[at - 1]];
    }
  }
  const rootOf = (group: number): number => {
    while (parents[group] !== group) group = parents[group] = parents[parents[group]];
    return group;
  };
  return renumber(partition.labels.map(rootOf));
}
