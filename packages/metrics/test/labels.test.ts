import { readFileSync } from 'node:fs';

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

import { adjustedMutualInformation, adjustedRandIndex, clusteringError, matchCommunities } from '../src/index.js';

const reference: { truth: number[]; labels: number[]; err: number; ami: number; ari: number }[] = JSON.parse(
  readFileSync(new URL('fixtures/scikit-learn.json', import.meta.url), 'utf8'),
);

const labellings = fc
  .array(fc.tuple(fc.nat(4), fc.nat(5)), { minLength: 1, maxLength: 25 })
  .map((pairs) => ({ truth: pairs.map(([a]) => a), labels: pairs.map(([, b]) => b) }));

/** Tries every one-to-one renaming. */
function mostAgreeing(truth: number[], labels: number[], label = 0, taken: number[] = []): number {
  if (label > 5) return 0;
  const free = [0, 1, 2, 3, 4].filter((name) => !taken.includes(name));
  return Math.max(
    mostAgreeing(truth, labels, label + 1, taken),
    ...free.map(
      (name) =>
        truth.filter((value, node) => value === name && labels[node] === label).length +
        mostAgreeing(truth, labels, label + 1, [...taken, name]),
    ),
  );
}

describe('scores of labels', () => {
  it.each(reference)('agree with scikit-learn and SciPy (case %#)', ({ truth, labels, err, ami, ari }) => {
    expect(clusteringError(truth, labels)).toBeCloseTo(err, 12);
    expect(adjustedMutualInformation(truth, labels)).toBeCloseTo(ami, 9);
    expect(adjustedRandIndex(truth, labels)).toBeCloseTo(ari, 12);
  });

  it('take Err at the best renaming, which matchCommunities returns', () => {
    fc.assert(
      fc.property(labellings, ({ truth, labels }) => {
        const best = mostAgreeing(truth, labels);
        expect(clusteringError(truth, labels)).toBeCloseTo(1 - best / truth.length, 12);
        const renamed = matchCommunities(truth, labels);
        expect(new Set(renamed.values()).size).toBe(renamed.size);
        expect(truth.filter((value, node) => renamed.get(labels[node]) === value)).toHaveLength(best);
      }),
    );
  });

  it('are symmetric, and blind to the names of classes', () => {
    fc.assert(
      fc.property(labellings, ({ truth, labels }) => {
        const renamed = labels.map((label) => 1e9 - 7 * label);
        for (const score of [clusteringError, adjustedMutualInformation, adjustedRandIndex]) {
          expect(score(renamed, truth)).toBeCloseTo(score(truth, labels), 9);
        }
      }),
    );
  });

  it.each([[[]], [[3]], [[1, 1, 1]], [[0, 1, 2]]])('are perfect for %j against itself', (labels: number[]) => {
    expect(clusteringError(labels, labels)).toBe(0);
    expect(adjustedMutualInformation(labels, labels)).toBe(1);
    expect(adjustedRandIndex(labels, labels)).toBe(1);
  });

  it('handle tens of thousands of classes on both sides', () => {
    const truth = Int32Array.from({ length: 60_000 }, (_, node) => Math.floor(node / 3));
    const labels = truth.map((label, node) => (node % 3 === 0 ? -1 - label : label));
    expect(clusteringError(truth, labels)).toBeCloseTo(1 / 3, 12);
    expect(adjustedRandIndex(truth, labels)).toBeCloseTo(0.5, 3);
    expect(adjustedMutualInformation(truth, labels)).toBeGreaterThan(0.4);
  });

  it('refuse an assignment problem too large to hold', () => {
    const chain = (shift: number) => Int32Array.from({ length: 20_000 }, (_, node) => (node + shift) >> 1);
    expect(() => clusteringError(chain(0), chain(1))).toThrow('10000 against 10001');
  });

  it('refuse labellings of different lengths', () => {
    expect(() => clusteringError([0, 1], [0])).toThrow('got 2 and 1 labels');
  });
});
