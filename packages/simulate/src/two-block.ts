// Example 1 of Noroozi, Pensky and Rimal, "Sparse Popularity Adjusted Stochastic Block Model".
import { InputError, requireNumber, type BlockModel } from '@spabm/core';
import { shuffle } from '@spabm/linalg';

import { membersOf, randomPartition } from './communities.js';
import { randomFor } from './streams.js';
import type { TwoBlockOptions } from './types.js';

/** Two equal communities with popularity √a inwards, and outwards 0 for a share s of the nodes and √b for the rest. */
export function twoBlockModel({ n, a, b, s, seed }: TwoBlockOptions): BlockModel {
  const inward = Math.sqrt(requireNumber('a', a, 0, 1));
  const outward = Math.sqrt(requireNumber('b', b, 0, 1));
  const shares = (typeof s === 'object' ? s : [s, s]).map((share) => requireNumber('s', share, 0, 1));
  if (shares.length !== 2) throw new InputError(`s must be one number or two, got ${shares.length}`);
  const partition = randomPartition(2, { n, seed });
  const random = randomFor('popularity', seed);
  const popularity = new Float64Array(2 * n);
  membersOf(partition).forEach((members, own) => {
    const closed = Math.round(shares[own] * members.length);
    shuffle(members, random).forEach((node, rank) => {
      popularity[2 * node + own] = inward;
      popularity[2 * node + 1 - own] = rank < closed ? 0 : outward;
    });
  });
  return { ...partition, popularity };
}
