import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

import { affinityFromWeights, clusterPoints, larsSolver, representPoints } from '../src/index.js';
import { toRows, toSparse } from '../src/problem/matrix.js';
import { largestDifference, normalRows, range } from './helpers.js';

/** Point i lies near the (i mod 4)-th of four random 3-dimensional subspaces of 12 dimensions. */
function nearSubspaces(count: number, noise: number): number[][] {
  const [bases, mixes, errors] = [normalRows(12, 12, 1), normalRows(count, 3, 2), normalRows(count, 12, 3)];
  return mixes.map((mix, point) =>
    errors[point].map((error, axis) =>
      mix.reduce((sum, share, at) => sum + share * bases[3 * (point % 4) + at][axis], noise * error),
    ),
  );
}

describe('clusterPoints', () => {
  it('finds noisy subspaces with its defaults', async () => {
    const { labels, converged } = await clusterPoints(nearSubspaces(160, 0.05), 4);
    expect(converged).toBe(true);
    expect(new Set(labels).size).toBe(4);
    expect([...labels]).toEqual(range(160).map((point) => labels[point % 4]));
  });

  it('labels a point at the origin too', async () => {
    const { labels } = await clusterPoints([...nearSubspaces(40, 0), range(12).fill(0)], 4);
    expect(labels[40]).toBeGreaterThanOrEqual(0);
  });

  it('refuses more groups than points', async () => {
    await expect(clusterPoints([[1], [2]], 3)).rejects.toThrow('k must be a whole number from 1 to 2, got 3');
  });
});

describe('representPoints', () => {
  it('ignores the lengths of the points unless told not to', async () => {
    const points = nearSubspaces(20, 0.1);
    const stretched = points.map((point, at) => point.map((value) => value * (at + 1)));
    const change = async (normalize: boolean) => {
      const solve = async (rows: number[][]) =>
        (await representPoints(rows, { solver: larsSolver, normalize })).weights;
      return largestDifference(await solve(points), await solve(stretched));
    };
    expect(await change(true)).toBeLessThan(1e-9);
    expect(await change(false)).toBeGreaterThan(0.1);
  });
});

describe('affinityFromWeights', () => {
  it('is |W| + |W|ᵀ, with sorted rows', () => {
    const five = { minLength: 5, maxLength: 5 };
    fc.assert(
      fc.property(fc.array(fc.array(fc.constantFrom(0, 0, 0, -1.5, 2), five), five), (rows) => {
        const expected = toSparse(rows.map((row, i) => row.map((value, j) => Math.abs(value) + Math.abs(rows[j][i]))));
        const affinity = affinityFromWeights(toSparse(rows));
        expect(toRows(affinity)).toEqual(toRows(expected));
        expect([...affinity.indices]).toEqual([...expected.indices]);
      }),
    );
  });
});
