import { describe, expect, it } from 'vitest';

import { coordinateSolver, exactCost } from '../src/index.js';
import { graph, plantedGraph, range } from './helpers.js';

/** Only the offsets matter. */
function regular(rows: number, degree: number) {
  const offsets = Int32Array.from(range(rows + 1), (row) => row * degree);
  return { rows, columns: rows, offsets, indices: new Int32Array(0) };
}

describe('exactCost', () => {
  it('is nothing for a graph with no edges', () => {
    expect(
      exactCost(
        graph(5, () => false),
        { l2: 0 },
      ),
    ).toEqual({ seconds: 0, bytes: 0 });
  });

  it('grows at least as nodes times edges, and as the ridge weakens', () => {
    const seconds = (rows: number, l2: number) => exactCost(regular(rows, 20), { l2 }).seconds;
    expect(seconds(16_000, 125) / seconds(1600, 125)).toBeGreaterThanOrEqual(100);
    expect(seconds(1600, 0)).toBeGreaterThan(seconds(1600, 125));
    expect(seconds(1600, 0)).toBeLessThan(Infinity);
  });

  it('allows for the memory that the weights take', async () => {
    const [points, penalties] = [plantedGraph(200, 0.3, 0.05), { l1: 4, l2: 108 }];
    const { weights } = await coordinateSolver.solve(points, penalties);
    expect(exactCost(points, penalties).bytes).toBeGreaterThan(40 * weights.indices.length);
  });
});
