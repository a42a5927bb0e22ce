import { logCount, sum } from './terms.js';
import type { Penalty } from './types.js';

/** ρ n K √(ln n · (ln K)³), with which the paper chooses K. It ignores the support, so it trims nothing. */
export const empiricalPenalty: Penalty = {
  name: 'empirical',
  value({ communities, density }) {
    const nodes = sum(communities);
    const k = communities.length;
    return density * nodes * k * Math.sqrt(logCount(nodes) * logCount(k) ** 3);
  },
};
