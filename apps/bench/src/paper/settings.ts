import type { Recipe } from '@spabm/queue/simulation';

import { paperNetworks } from '../study/cells.js';
import type { PaperNetwork } from '../study/types.js';

export const PAPER_RECIPE: Recipe = { method: 'paper', estimator: 'rank-one' };

/** The 90 cells of Figures 2 and 3. */
export const FIGURE_NETWORKS: readonly PaperNetwork[] = paperNetworks({
  k: [4, 5, 6],
  n: [300, 360, 420, 480, 540],
  omega: [0.5, 0.8],
  sigma: [0.3, 0.5, 0.7],
});

/** The 36 of them at the smallest and the largest n. */
export const END_NETWORKS: readonly PaperNetwork[] = FIGURE_NETWORKS.filter(({ n }) => n === 300 || n === 540);

/** The 36 cells of Table 1. */
export const TABLE_NETWORKS: readonly PaperNetwork[] = paperNetworks({
  n: [360, 480],
  k: [3, 4, 5],
  omega: [0.5, 0.8],
  sigma: [0.4, 0.6, 0.8],
});

/** How often the paper finds the true K, as printed in its Table 1, in the order of `TABLE_NETWORKS`. */
export const PUBLISHED_RIGHT_K: readonly number[] = [
  [0.49, 0.62, 0.62, 0.54, 0.79, 0.76],
  [0.66, 0.74, 0.66, 0.72, 0.85, 0.81],
  [0.7, 0.69, 0.54, 0.74, 0.84, 0.84],
  [0.64, 0.62, 0.6, 0.54, 0.73, 0.76],
  [0.64, 0.68, 0.76, 0.69, 0.74, 0.83],
  [0.65, 0.78, 0.65, 0.77, 0.89, 0.86],
].flat();
