import { graphFromEdges } from '@spabm/graph';
import { sampleGraph, stochasticBlockModel } from '@spabm/simulate';
import { testZeros } from '@spabm/spabm-model';
import { describe, expect, it } from 'vitest';

import { confidenceSentences, zeroSentences } from '../src/sentences.js';
import { resultFor, simulatedResult } from './results.js';

describe('zeroSentences', () => {
  it('leads with the observed zeros, and names a pair of communities with no link', () => {
    const probabilities = [
      [0.3, 0, 0.3],
      [0, 0.3, 0],
      [0.3, 0, 0.3],
    ];
    const truth = stochasticBlockModel({ n: 300, probabilities });
    const graph = sampleGraph(truth);
    const result = resultFor(graph, truth, { zeros: testZeros(graph, truth), communityNames: ['cats', 'dogs', null] });
    const [observed, proof, pairs] = zeroSentences(result);
    expect(observed).toMatch(/^In 400 of 600 cases/);
    expect(proof).toMatch(/^Each is proven structural/);
    expect(pairs).toContain('cats and dogs');
    expect(pairs).toContain('dogs and 2');
  });

  it('does not report a lack of proof as an absence', () => {
    const result = simulatedResult(60, 3, 6);
    const zeros = { ...result.zeros, structural: result.zeros.structural.map(() => 0) };
    expect(zeroSentences({ ...result, zeros })[1]).toMatch(/^None is proven .* may be structural/);
  });

  it('counts only the cases that two modes allow', () => {
    const graph = graphFromEdges(
      [
        ['a', 'x'],
        ['b', 'y'],
        ['c', 'y'],
        ['c', 'x'],
      ],
      [],
      { twoMode: true },
    );
    // Of rows a, b and c, the last has no columns of its own number.
    const result = resultFor(graph, { k: 3, labels: Int32Array.of(0, 1, 2, 0, 1) });
    expect(zeroSentences(result)[0]).toMatch(/^In 4 of 8 cases/);
  });
});

it('says what confidence means', () => {
  const result = simulatedResult(60, 3, 20);
  expect(confidenceSentences(result)[0]).toContain('probability, under the model');
  expect(confidenceSentences({ ...result, confidenceMeaning: 'stability' })[0]).toContain('survives a refit');
});
