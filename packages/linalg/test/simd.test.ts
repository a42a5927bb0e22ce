import { afterEach, describe, expect, it, vi } from 'vitest';

import { centreSearch, createRandom, nearestCentres, sparseOperator } from '../src/index.js';
import { openSimd } from '../src/simd.js';

afterEach(() => vi.unstubAllGlobals());

describe.each([true, false])('with WebAssembly: %s', (present) => {
  const arrange = () => {
    if (!present) vi.stubGlobal('WebAssembly', undefined);
    expect(openSimd(64) !== undefined).toBe(present);
  };

  it('finds the nearest centre of each point', () => {
    arrange();
    const random = createRandom(1);
    const [data, centres] = [37, 4].map((rows) => new Float64Array(rows * 5).map(() => 1e-30 * random.normal()));
    const nearest = nearestCentres({ rows: 37, columns: 5, data });
    for (let centre = 0; centre < 4; centre++) nearest.offer(centres, centre);
    nearest.labels.forEach((label, i) => {
      const gaps = [0, 1, 2, 3].map((c) =>
        Math.hypot(...data.slice(5 * i, 5 * i + 5).map((x, j) => x - centres[5 * c + j])),
      );
      expect(gaps[label]).toBe(Math.min(...gaps));
    });
  });

  it('totals the distances with each candidate, and assigns other points', () => {
    arrange();
    const data = Float64Array.of(0, 0.25, 1);
    const search = centreSearch({ rows: 3, columns: 1, data }, 2);
    search.offer(data, 0);
    expect(search.totalsWith(data, [1, 2])).toEqual([0.75 ** 2, 0.25 ** 2]);
    search.load(Float64Array.of(0.9, 0.1, 0.6));
    search.assign(Float64Array.of(0, 1));
    expect([...search.labels]).toEqual([1, 0, 1]);
  });

  it('multiplies a block', () => {
    arrange();
    const swap = { rows: 2, columns: 2, offsets: Int32Array.of(0, 1, 2), indices: Int32Array.of(1, 0) };
    const y = new Float64Array(4);
    sparseOperator(swap, { precision: 'single' }).apply(Float64Array.of(1, 2, 3, 4), y, 2);
    expect([...y]).toEqual([3, 4, 1, 2]);
  });
});
