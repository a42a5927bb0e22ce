import { runTrials } from '@spabm/core/conformance';

import type { Penalty, PenaltySizes } from './types.js';

/** The problems of a penalty; none if it conforms. */
export function checkPenalty(penalty: Penalty): Promise<string[]> {
  const typical = { communities: [30, 20], supports: [30, 12, 5, 19], density: 0.1 };
  const isUsable = (sizes: PenaltySizes) => (): boolean => {
    const value = penalty.value(sizes);
    return Number.isFinite(value) && value >= 0;
  };
  return runTrials(penalty, ['value'], {
    'gives a finite value of at least 0': isUsable(structuredClone(typical)),
    'handles K = 1': isUsable({ communities: [10], supports: [10], density: 0.3 }),
    'handles K = n': isUsable({ communities: [1, 1], supports: [0, 1, 1, 0], density: 0.5 }),
    'handles a graph with no edges': isUsable({ communities: [3, 2], supports: [0, 0, 0, 0], density: 0 }),
    'handles an empty community': isUsable({ communities: [5, 0], supports: [4, 0, 0, 0], density: 0.2 }),
    'gives the same value again for typed arrays, and leaves them untouched': () => {
      const communities = Int32Array.from(typical.communities);
      const supports = Float64Array.from(typical.supports);
      const same = penalty.value({ ...typical, communities, supports }) === penalty.value(structuredClone(typical));
      return same && String([communities, supports]) === String([typical.communities, typical.supports]);
    },
    'ignores the order of the communities': () => {
      const swapped = { ...typical, communities: [20, 30], supports: typical.supports.toReversed() };
      return Math.abs(penalty.value(swapped) - penalty.value(typical)) <= 1e-9 * Math.abs(penalty.value(typical));
    },
    'never falls when a support grows': () =>
      typical.supports.every((_, block) => {
        const supports = typical.supports.with(block, typical.communities[block >> 1]);
        return penalty.value({ ...typical, supports }) >= penalty.value(typical);
      }),
  });
}
