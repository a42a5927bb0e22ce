import { describe, expect, it } from 'vitest';

import { checkSolver } from '../src/conformance.js';
import { candidateSolver, coordinateSolver, larsSolver, proximalSolver, type ElasticNetSolver } from '../src/index.js';
import { toRows, toSparse } from '../src/problem/matrix.js';

/** The LARS solver, with each weight changed afterwards. */
function altered(change: (weight: number, row: number, column: number) => number): ElasticNetSolver {
  return {
    name: 'altered',
    async solve(points, options) {
      const solved = await larsSolver.solve(points, options);
      const rows = toRows(solved.weights).map((row, i) => row.map((weight, j) => change(weight, i, j)));
      return { ...solved, weights: toSparse(rows) };
    },
  };
}

describe('checkSolver', () => {
  it.each([coordinateSolver, proximalSolver, larsSolver, candidateSolver])('passes $name', async (solver) => {
    expect(await checkSolver(solver, { exact: solver !== candidateSolver })).toEqual([]);
  });

  it('passes weights that are not the minimum unless it is asked to be exact', async () => {
    const doubled = altered((weight) => 2 * weight);
    expect(await checkSolver(doubled)).toEqual([]);
    expect(String(await checkSolver(doubled, { exact: true }))).toContain('minimises the elastic net');
  });

  it('catches a point that uses itself, another subspace, or nothing', async () => {
    expect(String(await checkSolver(altered((weight, i, j) => (i === j ? 1 : weight))))).toContain('empty diagonal');
    expect(String(await checkSolver(altered((_, i, j) => Number(i !== j))))).toContain('its own subspace');
    expect(String(await checkSolver(altered(() => 0)))).toContain('its own clique');
  });

  it('names a missing method', async () => {
    expect(await checkSolver({ name: 'empty' } as ElasticNetSolver)).toEqual(['has no solve()']);
  });
});
