import { contingency, isSamePartition } from './contingency.js';

function pairsWithin(sizes: number[]): number {
  return sizes.reduce((sum, size) => sum + (size * (size - 1)) / 2, 0);
}

/** ARI (Hubert and Arabie, 1985): 1 for the same partition, and 0 on average for unrelated ones. */
export function adjustedRandIndex(truth: ArrayLike<number>, labels: ArrayLike<number>): number {
  const table = contingency(truth, labels);
  if (isSamePartition(table)) return 1;
  const both = pairsWithin(table.cells.map(({ nodes }) => nodes.length));
  const first = pairsWithin(table.rows.sizes);
  const second = pairsWithin(table.columns.sizes);
  const byChance = first * (second / pairsWithin([table.n]));
  return (both - byChance) / ((first + second) / 2 - byChance);
}
