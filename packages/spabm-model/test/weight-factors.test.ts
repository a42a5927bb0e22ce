import { inBands } from '@spabm/core';
import { linksFromPairs } from '@spabm/graph';
import { createRandom } from '@spabm/linalg';
import { expect, it } from 'vitest';

import { fitFactors } from '../src/weight-factors.js';

it('recovers the factors of heavy and light groups whose members lie in different bands', () => {
  const [n, groups, random] = [40_000, 800, createRandom(1)];
  const ofGroups = Array.from({ length: groups }, () => Math.exp(0.5 * random.normal()));
  const truth = new Float64Array(n).map((_, node) => ofGroups[node % groups] * Math.exp(0.3 * random.normal()));
  const partnerOf = (node: number, step: number) => (step < 7 ? node + groups * (1 + 7 * step) : random.integer(n)) % n;
  const ends = new Int32Array(16 * n).map((_, at) => (at % 2 ? partnerOf(at >> 4, (at >> 1) % 8) : at >> 4));
  const given = new Float64Array(8 * n).map((_, edge) => truth[ends[2 * edge]] * truth[ends[2 * edge + 1]]);
  const { adjacency, weights } = linksFromPairs(n, ends, { weights: given });

  const network = { adjacency, weights: weights!, cap: Infinity, unit: 1, k: 1, labels: new Uint8Array(n) };
  const errors = fitFactors(network, inBands(n)).map((factor, node) => Math.abs(Math.log(factor / truth[node])));
  expect(errors.reduce((a, b) => a + b) / n).toBeLessThan(0.02);
});
