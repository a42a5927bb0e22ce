import { describe, expect, it } from 'vitest';

import { checkEstimator } from '../src/conformance.js';
import { rankOneEstimator, shrunkEstimator, type Estimator } from '../src/index.js';

function mapped(change: (popularity: number) => number): Estimator['estimate'] {
  return (...given) => {
    const estimate = rankOneEstimator.estimate(...given);
    return { ...estimate, popularity: estimate.popularity.map(change) };
  };
}

describe('checkEstimator', () => {
  it.each([rankOneEstimator, shrunkEstimator])('passes $name', async (estimator) => {
    expect(await checkEstimator(estimator)).toEqual([]);
  });

  it.each<[string, Estimator['estimate']]>([
    ['finds the densities', mapped((value) => 2 * value)],
    ['handles an isolated node', mapped((value) => (value * value) / value)],
    ['gives 0 outside options.support', (graph, partition) => rankOneEstimator.estimate(graph, partition)],
  ])('catches one that fails "%s"', async (problem, estimate) => {
    expect((await checkEstimator({ name: 'broken', estimate })).join()).toContain(problem);
  });
});
