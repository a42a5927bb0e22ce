import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

import { checkPenalty } from '../src/conformance.js';
import {
  empiricalPenalty,
  estimationErrorRate,
  nonSeparablePenalty,
  separablePenalty,
  type PenaltySizes,
  type PenaltyWeights,
} from '../src/index.js';

const ln = Math.log;
const sizes = { communities: [30, 20], supports: [30, 10, 0, 20], density: 0.1 };

describe('the penalties', () => {
  it("follow the paper's formulas, with 0 · ln(1/0) = 0", () => {
    const weights = { beta1: 2, beta2: 3 };
    const common = 3 * (50 * ln(2) + ln(50));
    expect(separablePenalty(weights).value(sizes)).toBeCloseTo(2 * (60 + 10 * ln(3)) + 6 * ln(600) + common, 10);
    expect(nonSeparablePenalty(weights).value(sizes)).toBeCloseTo(120 * (1 + ln(100 / 60)) + 6 * ln(50) + common, 10);
    expect(empiricalPenalty.value(sizes)).toBeCloseTo(10 * Math.sqrt(ln(50) * ln(2) ** 3), 10);
  });

  it('default to β₁ = ρ, and to β₂ = 24ρ if separable and 32ρ if not', () => {
    expect(separablePenalty().value(sizes)).toBeCloseTo(separablePenalty({ beta1: 0.1, beta2: 2.4 }).value(sizes), 9);
    expect(nonSeparablePenalty().value(sizes)).toBeCloseTo(
      nonSeparablePenalty({ beta1: 0.1, beta2: 3.2 }).value(sizes),
      9,
    );
  });

  it.each([separablePenalty, nonSeparablePenalty])(
    '%o scales its defaults with the density, but not given weights',
    (create) => {
      const denser = { ...sizes, density: 0.3 };
      expect(create().value(denser)).toBeCloseTo(3 * create().value(sizes), 10);
      expect(create({ beta1: 1, beta2: 1 }).value(denser)).toBe(create({ beta1: 1, beta2: 1 }).value(sizes));
      expect(() => create({ beta2: -1 })).toThrow('beta2 must be a finite number of at least 0, got -1');
    },
  );
});

describe('estimationErrorRate', () => {
  it('is about K / n without zeros, and about ln K / n with a support of n', () => {
    const [n, k] = [1e6, 50];
    expect(n * estimationErrorRate({ n, k, support: n * k })).toBeCloseTo(k + ln(k), 4);
    expect(n * estimationErrorRate({ n, k, support: n })).toBeCloseTo(1 + 2 * ln(k), 4);
    expect(() => estimationErrorRate({ n: 5, k: 2, support: 11 })).toThrow('from 0 to 10, got 11');
  });
});

describe('Lemma 3', () => {
  /** Sizes with n ≥ 8 and K ≤ √(n / ln n), rich in extremes: single nodes, and empty and full supports. */
  const eligible = fc
    .array(fc.oneof(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 1e5 })), { minLength: 1, maxLength: 8 })
    .filter((communities) => {
      const n = communities.reduce((sum, size) => sum + size);
      return n >= 8 && communities.length <= Math.sqrt(n / ln(n));
    })
    .chain((communities) => {
      const support = (size: number) => fc.oneof(fc.constantFrom(0, 1, size), fc.nat(size));
      const supports = fc.tuple(...communities.flatMap((size) => communities.map(() => support(size))));
      return fc.record({ communities: fc.constant(communities), supports, density: fc.constant(1) });
    });
  const weights = fc.integer({ min: -12, max: 12 }).map((power) => ({ beta1: 2 ** power, beta2: 1 }));

  function inequalities(sizes: PenaltySizes, weights: Required<PenaltyWeights>) {
    const separable = separablePenalty(weights).value(sizes);
    const whole = nonSeparablePenalty(weights).value(sizes);
    const factor = 2 + weights.beta1 / weights.beta2;
    return [whole < factor * separable, factor * separable < 2 * factor * whole];
  }

  it('bounds each penalty by a multiple of the other for a few communities', () => {
    fc.assert(
      fc.property(eligible, weights, (sizes, weights) => inequalities(sizes, weights).every(Boolean)),
      { numRuns: 3000 },
    );
  });

  it('fails in its first inequality for hundreds of communities whose blocks are full or empty', () => {
    // 512 communities in groups of 16, with links only inside a group.
    const [k, size] = [512, 100_000];
    const supports = Array.from({ length: k * k }, (_, block) =>
      Math.floor(block / k) >> 4 === (block % k) >> 4 ? size : 0,
    );
    const grouped = { communities: Array<number>(k).fill(size), supports, density: 1 };
    expect(k).toBeLessThan(Math.sqrt((k * size) / ln(k * size)));
    expect(inequalities(grouped, { beta1: 1.25, beta2: 1 })).toEqual([false, true]);
  });
});

describe('checkPenalty', () => {
  it.each([empiricalPenalty, separablePenalty(), nonSeparablePenalty()])('passes $name', async (penalty) => {
    expect(await checkPenalty(penalty)).toEqual([]);
  });

  it.each<[string, (sizes: PenaltySizes) => number]>([
    ['handles a graph with no edges', ({ density }) => 1 / density],
    ['ignores the order of the communities', ({ communities }) => communities[0]],
    [
      'never falls when a support grows',
      ({ supports }) => 1000 - Array.from(supports).reduce((sum, size) => sum + size),
    ],
    ['leaves them untouched', ({ supports }) => (supports as Float64Array).fill(1)[0]],
  ])('catches one that fails "%s"', async (problem, value) => {
    expect((await checkPenalty({ name: 'broken', value })).join()).toContain(problem);
  });
});
