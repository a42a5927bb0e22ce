import type { BlockModel } from '@spabm/core';
import fc from 'fast-check';

export function probability({ k, labels, popularity }: BlockModel, i: number, j: number): number {
  return Math.min(popularity[i * k + labels[j]] * popularity[j * k + labels[i]], 1);
}

export function pairsOf({ labels }: BlockModel): [number, number][] {
  return [...labels.keys()].flatMap((i) => Array.from({ length: i }, (_, j): [number, number] => [i, j]));
}

export function denseDegree(model: BlockModel): number {
  return (2 * pairsOf(model).reduce((sum, [i, j]) => sum + probability(model, i, j), 0)) / model.labels.length;
}

/** Small models with zeros, empty communities, extreme scales and probabilities above 1. */
export const smallModels: fc.Arbitrary<BlockModel> = fc
  .tuple(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 4 }))
  .chain(([n, k]) =>
    fc.record({
      k: fc.constant(k),
      labels: fc.int32Array({ min: 0, max: k - 1, minLength: n, maxLength: n }),
      popularity: fc
        .array(fc.constantFrom(0, 1e-3, 0.1, 0.5, 0.55, 0.6, 1, 2, 300), { minLength: n * k, maxLength: n * k })
        .map((values) => Float64Array.from(values)),
    }),
  );
