// The defaults and limits that decide results. After a deliberate change, record them again with `vitest -u`.
import { createRandom } from '@spabm/linalg';
import { expect, it } from 'vitest';

import { candidateSolver, exactCost, representPoints } from '../src/index.js';
import { toSparse } from '../src/problem/matrix.js';
import { defineProblem } from '../src/problem/problem.js';

// Degrees fall off as a power, so that hubs meet the limits of the candidates' scan.
const random = createRandom(1);
const rows = Array.from({ length: 1500 }, () => new Uint8Array(1500));
for (let edge = 0; edge < 12_000; edge++) {
  const [i, j] = [random.integer(1500), Math.floor(1500 * random.uniform() ** 4)];
  if (i !== j) rows[i][j] = rows[j][i] = 1;
}
const graph = { ...toSparse(rows), values: undefined };

it('the tolerance is 1% of the larger of l1 and 1 on a graph, within 10,000 iterations', () => {
  expect(defineProblem(graph, { l1: 0.5, l2: 1 })).toMatchObject({ tolerance: 0.01, maxIterations: 10_000 });
  expect(defineProblem(graph, { l1: 4, l2: 1 }).tolerance).toBe(0.04);
});

it('points get l1 = l2 = 0.05', async () => {
  const solver = { name: 'echo', solve: async (_, options) => options };
  expect(await representPoints([[1]], { solver })).toMatchObject({ l1: 0.05, l2: 0.05 });
});

it('the cost, which decides between the exact and the limited solver, is as recorded', () => {
  const { seconds, bytes } = exactCost(graph, { l2: 125 });
  expect([seconds.toPrecision(6), bytes]).toMatchInlineSnapshot(`
    [
      "0.114364",
      45000000,
    ]
  `);
});

it('the candidates are as recorded', async () => {
  const { weights } = await candidateSolver.solve(graph, { l1: 0.1, l2: 125 });
  expect(weights.indices.reduce((sum, index) => sum + index, 0)).toMatchInlineSnapshot(`84986190`);
});
