import { otherThreads } from '#test-threads';
import type { SparseMatrix } from '@spabm/core';
import { createRandom } from '@spabm/linalg';
import { describe, expect, it } from 'vitest';

import { checkPartitioner } from '../src/conformance.js';
import {
  cutEmbedding,
  diffusionCut,
  embed,
  kmeansPartitioner,
  lloydPartitioner,
  normalizedCut,
  qrPartitioner,
} from '../src/index.js';
import fc from 'fast-check';

function affinity(n: number, linked: (i: number, j: number) => boolean): SparseMatrix {
  const rows = Array.from({ length: n }, (): number[] => []);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < i; j++) {
      if (!linked(i, j)) continue;
      rows[i].push(j);
      rows[j].push(i);
    }
  }
  const offsets = [0];
  for (const row of rows) offsets.push(offsets.at(-1)! + row.length);
  return { rows: n, columns: n, offsets: Int32Array.from(offsets), indices: Int32Array.from(rows.flat()) };
}

function expectGroupsByRemainder(labels: Int32Array, k: number) {
  expect(new Set(labels).size).toBe(k);
  expect(labels.every((label, i) => label === labels[i % k])).toBe(true);
}

describe.each([kmeansPartitioner, lloydPartitioner, qrPartitioner])('the $name partitioner', (partitioner) => {
  it('conforms', async () => expect(await checkPartitioner(partitioner)).toEqual([]));

  it.each(['unit-rows', 'shi-malik'] as const)('recovers planted groups with %s scaling', async (scaling) => {
    const random = createRandom(5);
    const planted = affinity(120, (i, j) => random.uniform() < (i % 4 === j % 4 ? 0.7 : 0.05));
    expectGroupsByRemainder((await normalizedCut(planted, 4, { partitioner, scaling })).labels, 4);
  });

  it('uses every label on any graph', async () => {
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 1, max: 24 }), fc.nat(), async (n, seed) => {
        const random = createRandom(seed);
        const [k, density] = [1 + random.integer(n), random.uniform() ** 3];
        const graph = affinity(n, () => random.uniform() < density);
        const { labels } = await normalizedCut(graph, k, { partitioner });
        expect([...new Set(labels)].sort((a, b) => a - b)).toEqual([...Array(k).keys()]);
      }),
      { numRuns: 40 },
    );
  });

  it('separates many tiny points', async () => {
    const random = createRandom(2);
    const data = new Float64Array(9000).map(
      (_, at) => Number(at % 3 === Math.floor(at / 3) % 3) + random.uniform() / 5,
    );
    const points = { rows: 3000, columns: 3, data: data.map((value) => value * 1e-9) };
    expectGroupsByRemainder(await partitioner.partition(points, 3), 3);
  });
});

describe('the normalized cut', () => {
  it('finds the eigenvalue 1 once for each component', async () => {
    const { values } = await embed(
      affinity(70, (i, j) => i - j === 7 || i - j === 14),
      8,
      { tolerance: 1e-9 },
    );
    for (const value of values.subarray(0, 7)) expect(value).toBeCloseTo(1, 10);
    expect(values[7]).toBeLessThan(0.9);
  });

  it('puts a node with no affinity with its neighbours, or else in the largest community', async () => {
    const cliques = affinity(12, (i, j) => i < 10 && i < 4 === j < 4);
    const neighbours = affinity(12, (i, j) => i === 10 && j === 0);
    const { labels } = await normalizedCut(cliques, 2, { neighbours });
    expect(labels[0]).not.toBe(labels[9]);
    expect([labels[10], labels[11]]).toEqual([labels[0], labels[9]]);
  });

  it('refuses negative affinities and a partitioner that returns no labels', async () => {
    const pair = affinity(2, () => true);
    await expect(normalizedCut({ ...pair, values: Float64Array.of(-1, -1) }, 2)).rejects.toThrow('got -1');
    const partitioner = { name: 'idle', partition: async () => new Int32Array(0) };
    await expect(normalizedCut(pair, 2, { partitioner })).rejects.toThrow('idle must return 2 labels');
    expect(await checkPartitioner(partitioner)).toHaveLength(2);
  });
});

describe('a cut of many nodes by lloyd', () => {
  const [rows, k] = [60_000, 12];
  const random = createRandom(1);
  const data = new Float64Array(rows * k).map(
    (_, at) => Number(at % k === Math.floor(at / k) % k) + random.uniform() / 4,
  );
  const embedding = {
    ...{ values: new Float64Array(k).fill(0.5), vectors: { rows, columns: k, data } },
    ...{ scale: new Float64Array(rows).fill(1), residual: 0, converged: true, products: 0 },
  };

  it('is the same from a table of all the points, and on other threads', async () => {
    const labels = await cutEmbedding(embedding, k, { partitioner: lloydPartitioner });
    expectGroupsByRemainder(labels, k);
    const options = { partitioner: { ...lloydPartitioner }, executor: otherThreads() };
    expect(String(await diffusionCut([embedding], k, options))).toBe(String(labels));
    expect(options.executor.tasks).toContain('spectral/restart');
  });

  it('uses every label when the points coincide', async () => {
    const vectors = { rows, columns: k, data: new Float64Array(rows * k).fill(1) };
    expect(new Set(await cutEmbedding({ ...embedding, vectors }, 3, { partitioner: lloydPartitioner })).size).toBe(3);
  });
});
