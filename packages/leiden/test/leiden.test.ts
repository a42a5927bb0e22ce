import { otherThreads } from '#test-threads';
import { communitySizes, type Partition, type SparseMatrix } from '@spabm/core';
import { adjacencyFromPairs, connectedComponents } from '@spabm/graph';
import { createRandom } from '@spabm/linalg';
import { adjustedRandIndex } from '@spabm/metrics';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

import { cutMergers, wardMergers } from '../src/consensus/ward.js';
import { buildHierarchy, cutHierarchy, labelStability, leiden, polish, runEnsemble } from '../src/index.js';

const upTo = (count: number) => [...Array(count).keys()];

function build(n: number, chance: (i: number, j: number) => number, seed = 1) {
  const random = createRandom(seed);
  const ends = upTo(n).flatMap((i) => upTo(i).flatMap((j) => (random.uniform() < chance(i, j) ? [i, j] : [])));
  return adjacencyFromPairs(n, Int32Array.from(ends));
}

const entries = ({ rows, offsets, indices, values }: SparseMatrix) =>
  upTo(rows).flatMap((i) =>
    upTo(offsets[i + 1] - offsets[i]).map((step) => [i, indices[offsets[i] + step], values?.[offsets[i] + step] ?? 1]),
  );

function modularity(matrix: SparseMatrix, labels: ArrayLike<number>) {
  const strengths = new Array(matrix.rows).fill(0);
  let [inside, total] = [0, 0];
  for (const [i, j, weight] of entries(matrix)) {
    strengths[labels[i]] += weight;
    total += weight;
    if (labels[i] === labels[j]) inside += weight;
  }
  return inside / total - strengths.reduce((sum, strength) => sum + (strength / total) ** 2, 0);
}

function* allPartitions(n: number, start = [0]): Generator<number[]> {
  if (start.length === n) return yield start;
  for (const label of upTo(Math.max(...start) + 2)) yield* allPartitions(n, [...start, label]);
}

/** Four groups of 60, each of three groups of 20. */
const nested = build(240, (i, j) => (i % 12 === j % 12 ? 0.7 : i % 4 === j % 4 ? 0.15 : 0.005));
const agreement = ({ labels }: Partition, k: number) =>
  adjustedRandIndex(
    labels,
    labels.map((_, node) => node % k),
  );

describe('leiden', () => {
  it('comes close to the highest modularity, found by trying every partition', async () => {
    let gaps = 0;
    for (const seed of upTo(12)) {
      const matrix = build(7, () => 0.45, seed);
      const best = Math.max(...[...allPartitions(7)].map((labels) => modularity(matrix, labels)));
      gaps += best - modularity(matrix, (await leiden(matrix, { seed })).labels);
    }
    expect(gaps / 12).toBeLessThan(0.005);
  });

  it('gives connected communities, and exactly k when asked, on any graph', async () => {
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 1, max: 40 }), fc.nat(), async (n, seed) => {
        const matrix = build(n, () => ((seed % 10) / 10) ** 2, seed);
        const { k, labels } = await leiden(matrix, { seed });
        const inside = entries(matrix).flatMap(([i, j]) => (labels[i] === labels[j] ? [i, j] : []));
        expect(connectedComponents(adjacencyFromPairs(n, Int32Array.from(inside))).k).toBe(k);
        const told = await leiden(matrix, { seed, k: 1 + (seed % n) });
        expect([told.k, new Set(told.labels).size]).toEqual([1 + (seed % n), 1 + (seed % n)]);
      }),
    );
  });

  it('finds either level of a nested network, by resolution or by k', async () => {
    expect(agreement(await leiden(nested, { resolution: 0.5 }), 4)).toBe(1);
    expect(agreement(await leiden(nested, { resolution: 4 }), 12)).toBe(1);
    for (const k of [4, 12]) expect(agreement(await leiden(nested, { k }), k)).toBe(1);
  });

  it.each([1e-200, 1, 1e200])('follows the weights of a complete graph, in units of %d', async (unit) => {
    const complete = build(12, () => 1);
    const values = Float64Array.from(entries(complete), ([i, j]) => (i % 3 === j % 3 ? 5 : 1) * unit);
    expect(agreement(await leiden({ ...complete, values }), 3)).toBe(1);
  });

  it('finds the groups of a network too large for the cache, whose numbers tell nothing of them', async () => {
    const [n, k, random] = [70_000, 7, createRandom(1)];
    const partner = (node: number) =>
      random.uniform() < 0.9 ? (node % k) + k * random.integer(n / k) : random.integer(n);
    const ends = new Int32Array(16 * n).map((_, at) => (at % 2 ? partner(at >> 4) : at >> 4));
    expect(agreement(await leiden(adjacencyFromPairs(n, ends)), k)).toBeGreaterThan(0.99);
  });

  it('refuses a negative weight', async () => {
    const pair = { ...build(2, () => 1), values: Float64Array.of(-1, -1) };
    await expect(leiden(pair)).rejects.toThrow('weights must be finite and not negative, got -1');
  });
});

describe('the consensus', () => {
  it("merges as Ward's method does when every pair is tried at every step", () => {
    const random = createRandom(2);
    const points = upTo(20).map(() => [random.normal(), random.normal()]);
    const sizes = points.map(() => 1 + random.integer(9));
    const products = Float32Array.from(points.flatMap((a) => points.map((b) => a[0] * b[0] + a[1] * b[1])));
    const spread = (group: number[]) => {
      const total = group.reduce((sum, i) => sum + sizes[i], 0);
      const [x, y] = [0, 1].map((axis) => group.reduce((sum, i) => sum + sizes[i] * points[i][axis], 0) / total);
      return group.reduce((sum, i) => sum + sizes[i] * ((points[i][0] - x) ** 2 + (points[i][1] - y) ** 2), 0);
    };
    const mergers = wardMergers(products, sizes);
    for (let groups = upTo(20).map((i) => [i]); groups.length > 2;) {
      const pairs = groups.flatMap((a, at) => groups.slice(0, at).map((b) => [a, b]));
      const cost = ([a, b]: number[][]) => spread([...a, ...b]) - spread(a) - spread(b);
      const [a, b] = pairs.reduce((best, pair) => (cost(pair) < cost(best) ? pair : best));
      groups = [...groups.filter((group) => group !== a && group !== b), [...a, ...b]];
      const labels = points.map((_, i) => groups.findIndex((group) => group.includes(i)));
      expect(adjustedRandIndex(labels, cutMergers(mergers, groups.length))).toBe(1);
    }
  });

  it('holds both levels of a nested network, and is surer of them than of a K in between', async () => {
    const ensemble = await runEnsemble(nested);
    const hierarchy = buildHierarchy(ensemble);
    const cutAt = (k: number) => polish(ensemble, nested, cutHierarchy(hierarchy, k));
    const leastStability = (k: number) => Math.min(...labelStability(hierarchy, nested, cutAt(k)));
    expect([agreement(cutAt(4), 4), agreement(cutAt(12), 12)]).toEqual([1, 1]);
    expect(Math.min(leastStability(4), leastStability(12))).toBeGreaterThan(0.95);
    expect(leastStability(20)).toBeLessThan(0.7);
  });

  it('closes in on the resolutions at which a dense matrix has groups', async () => {
    const complete = build(60, () => 1);
    const values = Float64Array.from(
      entries(complete),
      ([i, j]) => 1 + 0.2 * +(i % 2 === j % 2) + 0.1 * +(i % 6 === j % 6),
    );
    const hierarchy = buildHierarchy(await runEnsemble({ ...complete, values }, { k: 6 }), 6);
    expect([2, 6].map((k) => agreement(cutHierarchy(hierarchy, k), k))).toEqual([1, 1]);
  });

  it('uses every label for any k on any graph', async () => {
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 1, max: 40 }), fc.nat(), async (n, seed) => {
        const [matrix, k] = [build(n, () => ((seed % 11) / 10) ** 2, seed), 1 + (seed % n)];
        const ensemble = await runEnsemble(matrix, { k, seed, runs: 3 });
        const partition = polish(ensemble, matrix, cutHierarchy(buildHierarchy(ensemble, k), k));
        expect(Math.min(...communitySizes(partition))).toBeGreaterThan(0);
      }),
    );
  });

  it('gives the same runs whatever order an executor does them in', async () => {
    const dense = build(420, (i, j) => (i % 3 === j % 3 ? 1 : 0.7));
    const executor = otherThreads();
    expect(await runEnsemble(dense, { executor })).toEqual(await runEnsemble(dense));
    expect(executor.tasks).toContain('leiden/ensemble');
  });
});
