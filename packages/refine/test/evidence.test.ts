import { logGamma } from '@spabm/linalg';
import { paperModel, sampleGraph, scaleToDegree } from '@spabm/simulate';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

import { fitPrior } from '../src/evidence/prior.js';
import { quickRising } from '../src/evidence/rising.js';
import { partitionEvidence } from '../src/index.js';
import { countBlocks } from '../src/network/counts.js';
import { labelRows } from '../src/network/network.js';
import { networkOf } from '../src/network/weights.js';
import { startChain } from '../src/sampler/chain.js';
import { Conditional } from '../src/sampler/conditional.js';
import { LinearScores } from '../src/sampler/linear-scores.js';
import { move } from '../src/sampler/moves.js';
import { directEvidence, normalize, randomCase, upTo } from './oracle.js';

describe('the evidence of a network of any kind', () => {
  it('is the formula, at concentrations that no nearby ones beat', () => {
    fc.assert(
      fc.property(fc.nat(), fc.constantFrom(0, 1), (seed, degreePower) => {
        const { graph, partition } = randomCase(seed);
        const network = networkOf(graph);
        const prior = fitPrior(countBlocks(network, labelRows(graph, partition)), degreePower);
        const evidence = partitionEvidence(graph, partition, { degreePower });
        expect(evidence).toBeCloseTo(directEvidence(network, partition, prior), 4);
        for (const factor of [0.7, 1.4]) {
          const alphas = prior.alphas.map((alpha) => Math.min(1e6, Math.max(0.01, alpha * factor)));
          expect(directEvidence(network, partition, { ...prior, alphas })).toBeLessThan(evidence + 0.1);
        }
      }),
      { numRuns: 30, seed: 1 },
    );
  });

  it("gives a node's chances, after any moves, in proportion to the evidence of each choice", () => {
    fc.assert(
      fc.property(fc.nat(), fc.constantFrom(0, 1), (seed, power) => {
        const { random, graph, partition } = randomCase(seed);
        const network = networkOf(graph);
        const { k } = partition;
        const counts = countBlocks(network, labelRows(graph, partition));
        const fitted = fitPrior(counts, power);
        const prior = { ...fitted, alphas: fitted.alphas.map(() => 10 ** (6 * random.uniform() - 2)) };
        const chain = startChain(counts, prior);
        for (let step = 0; step < 20; step++)
          move({ chain, resting: new Uint8Array(network.nodes) }, random.integer(network.nodes), random.integer(k));
        const node = random.integer(network.nodes);
        const labels = chain.labels.slice(0, network.nodes);
        fc.pre(chain.sizes[network.sides[node] * k + labels[node]] > 1);

        const conditional = new Conditional(chain);
        const candidates = upTo(conditional.weigh(node)).map((slot) => conditional.candidates[slot]);
        const logs = candidates.map((c) => directEvidence(network, { k, labels: labels.with(node, c) }, prior, true));
        normalize(logs).forEach((chance, slot) =>
          expect(Math.abs(conditional.chances[slot] - chance)).toBeLessThan(network.counts ? 0.07 : 0.02),
        );
      }),
      { numRuns: 80, seed: 1 },
    );
  });
});

describe.each([undefined, 1])('a large network with counts = %s', (counts) => {
  const model = scaleToDegree(paperModel({ n: 9000, k: 3, sigma: 0.8, omega: 0.8, seed: 1 }), 8);
  const graph = sampleGraph(model, { counts, dispersion: counts && 100 });
  const network = networkOf(graph);
  const blocks = countBlocks(network, model);
  const prior = fitPrior(blocks, 1);

  it('has the evidence of the formula, although like terms are gathered', () => {
    expect(Math.abs(partitionEvidence(graph, model) - directEvidence(network, model, prior))).toBeLessThan(5);
  });

  it('has linear scores that give the exact chances', () => {
    const chain = startChain(blocks, prior);
    const scores = new LinearScores(chain);
    const [linear, exact] = [new Conditional(chain, scores), new Conditional(chain)];
    expect(upTo(100).filter((node) => scores.serves(node)).length).toBeGreaterThan(50);
    for (const node of upTo(100)) {
      exact.weigh(node);
      for (const slot of upTo(linear.weigh(node))) {
        expect(Math.abs(linear.chances[slot] - exact.chances[slot])).toBeLessThan(0.02);
      }
    }
  });
});

it('has a quick rising factorial that is good to 0.005', () => {
  const power = (max: number) => fc.double({ min: -3, max, noNaN: true }).map((exponent) => 10 ** exponent);
  fc.assert(
    fc.property(power(6), fc.oneof(power(2.5), fc.nat(70)), (x, count) => {
      expect(Math.abs(quickRising(x, count) - logGamma(x + count) + logGamma(x))).toBeLessThan(0.005);
    }),
    { numRuns: 1000, seed: 1 },
  );
});
