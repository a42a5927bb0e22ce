import { afterEach, describe, expect, it, vi } from 'vitest';

import { createRandom, nearestCentres, sparseOperator } from '../src/index.js';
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

  it('multiplies a block', () => {
    arrange();
    const swap = { rows: 2, columns: 2, offsets: Int32Array.of(0, 1, 2), indices: Int32Array.of(1, 0) };
    const y = new Float64Array(4);
    sparseOperator(swap, { precision: 'single' }).apply(Float64Array.of(1, 2, 3, 4), y, 2);
    expect([...y]).toEqual([3, 4, 1, 2]);
  });
});
