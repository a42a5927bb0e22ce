import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

import { elasticNet } from '../src/index.js';
import { toSparse } from '../src/problem/matrix.js';
import { normalRows, solveByEnumeration } from './helpers.js';

describe.each(['coordinate', 'lars'] as const)('elasticNet by %s', (method) => {
  it('matches a search over all signs, on small whole numbers that often tie', () => {
    const entries = (length: number) =>
      fc.array(fc.integer({ min: -2, max: 2 }), { minLength: length, maxLength: length });
    const design = fc.array(entries(4), { minLength: 3, maxLength: 3 });
    fc.assert(
      fc.property(design, entries(3), fc.constantFrom(0, 0.5, 1), fc.constantFrom(0.25, 1), (x, y, l1, l2) => {
        const { coefficients, converged } = elasticNet(x, y, { l1, l2, method });
        expect(converged).toBe(true);
        solveByEnumeration(x, y, l1, l2).forEach((weight, at) => expect(coefficients[at]).toBeCloseTo(weight, 5));
      }),
    );
  });

  it('recovers a linear law and its intercept with no penalty', () => {
    const x = normalRows(30, 3).map((row) => [...row.map((value) => value + 5), 1]);
    const y = x.map(([a, , c]) => 7 + 2 * a - 3 * c);
    const { coefficients, intercept } = elasticNet(x, y, { l1: 0, l2: 0, intercept: true, method });
    [2, 0, -3, 0].forEach((weight, at) => expect(coefficients[at]).toBeCloseTo(weight, 5));
    expect(intercept).toBeCloseTo(7, 5);
  });

  it('keeps no more variables than observations under the lasso', () => {
    const { coefficients, converged } = elasticNet(normalRows(8, 40), normalRows(1, 8, 2)[0], {
      l1: 0.2,
      l2: 0,
      method,
    });
    expect(converged).toBe(true);
    expect(coefficients.filter((weight) => weight !== 0).length).toBeLessThanOrEqual(8);
  });
});

describe('elasticNet', () => {
  const options = { l1: 0.1, l2: 1 };
  const x = normalRows(5, 3);
  const y = [1, 2, 3, 4, 5];

  it('takes rows, a dense matrix or a sparse one alike', () => {
    const expected = elasticNet(x, y, options);
    expect(elasticNet({ rows: 5, columns: 3, data: Float64Array.from(x.flat()) }, y, options)).toEqual(expected);
    expect(elasticNet(toSparse(x), y, options)).toEqual(expected);
  });

  it('names what is wrong with its input', () => {
    expect(() => elasticNet([[1]], [1], undefined as never)).toThrow('needs its penalties as a third argument');
    expect(() => elasticNet(x, [1, 2], options)).toThrow('each of the 5 rows of x, got 2');
    expect(() => elasticNet(x, y.with(3, NaN), options)).toThrow('y[3] must be a finite number, got NaN');
    expect(() => elasticNet(x.with(2, [1]), y, options)).toThrow('row 2 must be a list of numbers');
    expect(() => elasticNet(x.with(1, [1, Infinity, 1]), y, options)).toThrow('row 1, column 1');
    expect(() => elasticNet(x, y, { ...options, method: 'newton' as 'lars' })).toThrow('got "newton"');
  });
});
