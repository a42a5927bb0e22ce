import type { BlockModel } from '@spabm/core';
import { describe, expect, it } from 'vitest';

import {
  chungLuModel,
  degreeCorrectedModel,
  expectedDegree,
  modelFromPopularity,
  paperModel,
  scaleToDegree,
  stochasticBlockModel,
  twoBlockModel,
} from '../src/index.js';
import { denseDegree, pairsOf, probability, smallModels } from './dense.js';
import fc from 'fast-check';

const sizesOf = ({ k, labels }: BlockModel) =>
  Array.from({ length: k }, (_, l) => labels.filter((z) => z === l).length);
const outward = ({ k, labels, popularity }: BlockModel) =>
  popularity.filter((_, at) => at % k !== labels[Math.floor(at / k)]);
const base = { n: 300, k: 4, sigma: 0.5, omega: 0.8 };

describe('paperModel', () => {
  it.each([
    [0.25, 900],
    [0.3, 840],
    [0.8, 240],
    [0.9, 120],
    [1, 0],
  ])('at σ = %d zeroes the %d smallest outward popularities and scales the rest by ω', (sigma, zeros) => {
    const full = outward(paperModel({ ...base, sigma: 1, omega: 1 }));
    const smallest = new Set(full.toSorted().slice(0, zeros));
    const model = paperModel({ ...base, sigma });
    expect(outward(model)).toEqual(full.map((value) => (smallest.has(value) ? 0 : value * 0.8)));
    expect(model.popularity.filter((value) => value === 0)).toHaveLength(zeros);
  });

  it('scrambles communities of equal sizes, or of sizes in the given proportions', () => {
    const model = paperModel({ ...base, n: 302 });
    expect(sizesOf(model)).toEqual([76, 76, 75, 75]);
    expect(model.labels).not.toEqual(model.labels.toSorted());
    expect(sizesOf(paperModel({ ...base, sizes: [1, 2, 3, 4] }))).toEqual([30, 60, 90, 120]);
    expect(sizesOf(paperModel({ ...base, sizes: [1, 7, 49, 243] }))).toEqual([1, 7, 49, 243]);
  });

  it.each([
    [{ sigma: 0.2 }, 'sigma must be at least 1/k = 1/4'],
    [{ omega: NaN }, 'omega must be a finite number from 0 to 1, got NaN'],
    [{ k: 301 }, 'k must be a whole number from 1 to 300, got 301'],
    [{ n: 1e12 }, 'n × k must be at most'],
    [{ sizes: [1, 2] }, 'sizes must have k = 4 numbers, got 2'],
    [{ sizes: [1, 1, 1, 1e6] }, 'leave a community empty'],
    [{ sizes: [0, 0, 0, 0] }, 'leave a community empty'],
  ])('refuses %j', (change, message) => {
    expect(() => paperModel({ ...base, ...change })).toThrow(message);
  });
});

describe('the other families', () => {
  const probabilities = [
    [0.5, 0.1],
    [0.1, 0.3],
  ];

  it('give two blocks a inside, and b between the nodes that link outwards', () => {
    const model = twoBlockModel({ n: 20, a: 0.49, b: 0.25, s: 0.3 });
    const count = (p: number) =>
      pairsOf(model).filter(([i, j]) => Math.abs(probability(model, i, j) - p) < 1e-12).length;
    expect([count(0.49), count(0.25), count(0)]).toEqual([90, 49, 51]);
  });

  it('let each of the two blocks have its own share of zeros', () => {
    const { labels, popularity } = twoBlockModel({ n: 20, a: 1, b: 1, s: [0.6, 0] });
    expect([...labels.filter((own, node) => popularity[2 * node + 1 - own] === 0)]).toEqual([0, 0, 0, 0, 0, 0]);
  });

  it('give the SBM its block probabilities, and the DCBM those times both weights', () => {
    const weights = [1, 0.5, 0.2, 1.2, 0, 0.9];
    const plain = stochasticBlockModel({ n: 6, probabilities });
    const corrected = degreeCorrectedModel({ n: 6, probabilities, weights });
    for (const [i, j] of pairsOf(plain)) {
      const block = probabilities[plain.labels[i]][plain.labels[j]];
      expect(probability(plain, i, j)).toBeCloseTo(block, 12);
      expect(probability(corrected, i, j)).toBeCloseTo(block * weights[i] * weights[j], 12);
    }
  });

  it('draw Chung–Lu weights with the tail asked for', () => {
    const weights = chungLuModel({ n: 20_000, degree: 5, tail: 2.5 }).popularity.toSorted();
    const meanLog = weights.reduce((sum, weight) => sum + Math.log(weight / weights[0]), 0) / weights.length;
    expect(1 + 1 / meanLog).toBeCloseTo(2.5, 1);
  });

  it('take any Λ', () => {
    const model = modelFromPopularity([Float64Array.of(1, 0.5), [0.2, 1]], [0, 1]);
    expect(probability(model, 0, 1)).toBe(0.1);
  });

  it('refuse matrices that are not models', () => {
    expect(() => stochasticBlockModel({ n: 4, probabilities: [probabilities[0], [0.2, 0.3]] })).toThrow('symmetric');
    expect(() => modelFromPopularity([[1, 1], [1]], [0, 1])).toThrow('node 1 must have 2 popularities, got 1');
    expect(() => modelFromPopularity([[1], [-1]], [0, 0])).toThrow('got -1');
    expect(() => modelFromPopularity([[1], [1]], [0, 0.5])).toThrow('the label of node 1');
  });
});

describe('mean degrees', () => {
  it('are those of the dense clipped matrix', () => {
    fc.assert(
      fc.property(smallModels, (model) => void expect(expectedDegree(model)).toBeCloseTo(denseDegree(model), 8)),
    );
  });

  it('can be scaled to anything that the zeros allow, and no further', () => {
    fc.assert(
      fc.property(smallModels, fc.constantFrom(0, 0.01, 0.5, 0.95, 1), (model, share) => {
        const most = denseDegree({ ...model, popularity: model.popularity.map(Math.sign) });
        expect(denseDegree(scaleToDegree(model, share * most))).toBeCloseTo(share * most, 4);
        expect(() => scaleToDegree(model, most + 0.01)).toThrow(/degree/);
      }),
      { numRuns: 300 },
    );
  });
});
