import type { BlockModel } from '@spabm/core';
import { describe, expect, it } from 'vitest';

import { estimationError, supportErrors } from '../src/index.js';
import fc from 'fast-check';

function models(n: number): fc.Arbitrary<BlockModel> {
  const exactly = (length: number) => ({ minLength: length, maxLength: length });
  return fc.integer({ min: 1, max: 4 }).chain((k) =>
    fc.record({
      k: fc.constant(k),
      labels: fc.int32Array({ min: 0, max: k - 1, ...exactly(n) }),
      popularity: fc.array(fc.nat(4), exactly(n * k)).map((values) => Float64Array.from(values, (value) => value / 3)),
      support: fc.option(fc.uint8Array({ max: 1, ...exactly(n * k) }), { nil: undefined, freq: 2 }),
    }),
  );
}

const pairs = fc.integer({ min: 1, max: 12 }).chain((n) => fc.tuple(models(n), models(n)));

/** The n² entries of P, with `values` in the role of Λ. */
function dense({ k, labels }: BlockModel, values: ArrayLike<number>): number[] {
  return [...labels].flatMap((a, i) => [...labels].map((b, j) => values[i * k + b] * values[j * k + a]));
}

const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);

describe('scores of models', () => {
  it('give the estimation error of the dense matrices', () => {
    fc.assert(
      fc.property(pairs, ([truth, estimate]) => {
        const [p, q] = [truth, estimate].map((model) => dense(model, model.popularity));
        expect(estimationError(truth, estimate)).toBeCloseTo(sum(p.map((v, at) => (v - q[at]) ** 2)) / p.length, 12);
      }),
    );
  });

  it('give the support errors of the dense matrices, going by `support` where there is one', () => {
    fc.assert(
      fc.property(pairs, ([truth, estimate]) => {
        const [inP, inQ] = [truth, estimate].map((model) => dense(model, model.support ?? model.popularity));
        const squares = dense(truth, truth.popularity).map((value, at) => (inP[at] ? value ** 2 : 0));
        const atZeros = inQ.filter((_, at) => inP[at] === 0);
        const { falsePositive, falseNegative } = supportErrors(truth, estimate);
        expect(falsePositive).toBeCloseTo(atZeros.filter(Boolean).length / atZeros.length || 0, 12);
        expect(falseNegative).toBeCloseTo(Math.sqrt(sum(squares.filter((_, at) => !inQ[at])) / sum(squares)) || 0, 12);
      }),
      { numRuns: 300 },
    );
  });

  it('work where the dense matrices would not fit in memory', () => {
    const n = 200_000;
    const labels = Int32Array.from({ length: n }, (_, node) => node % 2);
    const blocks = { k: 2, labels, popularity: new Float64Array(2 * n).map((_, at) => +(at % 2 === labels[at >> 1])) };
    const full = { k: 1, labels: new Int32Array(n), popularity: new Float64Array(n).fill(1) };
    expect(estimationError(blocks, full)).toBe(0.5);
    expect(supportErrors(blocks, full)).toEqual({ falsePositive: 1, falseNegative: 0 });
    expect(supportErrors(full, blocks)).toEqual({ falsePositive: 0, falseNegative: Math.sqrt(0.5) });
  });

  it('refuse a model of the wrong shape', () => {
    const model = { k: 1, labels: Int32Array.of(0, 0), popularity: Float64Array.of(1, 1) };
    expect(() => estimationError(model, { ...model, k: 2 })).toThrow('must be 2 × 2, got 2 numbers');
    expect(() => supportErrors(model, { ...model, labels: Int32Array.of(0, 1) })).toThrow('from 0 to 0, got 1');
  });
});
