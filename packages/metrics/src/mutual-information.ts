import { logGamma } from '@spabm/linalg';

import { contingency, isSamePartition, type Contingency } from './contingency.js';

function entropy(sizes: number[], n: number): number {
  return sizes.reduce((sum, size) => sum - (size / n) * Math.log(size / n), 0);
}

/** How many classes have each size. There are fewer than √(2n) distinct sizes, however many classes there are. */
function tally(sizes: number[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const size of sizes) counts.set(size, (counts.get(size) ?? 0) + 1);
  return counts;
}

/** The mean mutual information over all shuffles of one labelling, under which each cell is hypergeometric. */
function expectedInformation({ n, rows, columns }: Contingency): number {
  const logFactorial = new Float64Array(n + 1).map((_, value) => logGamma(value + 1));
  const logChoose = (from: number, take: number): number =>
    logFactorial[from] - logFactorial[take] - logFactorial[from - take];
  const columnSizes = tally(columns.sizes);
  let sum = 0;
  for (const [a, rowCount] of tally(rows.sizes)) {
    for (const [b, columnCount] of columnSizes) {
      for (let shared = Math.max(1, a + b - n); shared <= Math.min(a, b); shared++) {
        const chance = Math.exp(logChoose(a, shared) + logChoose(n - a, b - shared) - logChoose(n, b));
        if (chance > 0) sum += rowCount * columnCount * chance * (shared / n) * Math.log((n * shared) / (a * b));
      }
    }
  }
  return sum;
}

/**
 * AMI (Vinh, Epps and Bailey, 2010), scaled by the mean of the two entropies as in scikit-learn: 1 for the same
 * partition, and 0 on average for unrelated ones.
 */
export function adjustedMutualInformation(truth: ArrayLike<number>, labels: ArrayLike<number>): number {
  const table = contingency(truth, labels);
  if (isSamePartition(table)) return 1;
  const { n, rows, columns, cells } = table;
  // Against one class, or a class for each node, every shuffle scores the same.
  if ([rows, columns].some(({ sizes }) => sizes.length === 1 || sizes.length === n)) return 0;
  const entropies = entropy(rows.sizes, n) + entropy(columns.sizes, n);
  const cellSizes = cells.map(({ nodes }) => nodes.length);
  const byChance = expectedInformation(table);
  return (entropies - entropy(cellSizes, n) - byChance) / (entropies / 2 - byChance);
}
