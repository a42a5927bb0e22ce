import { fit } from '@spabm/fit';
import { clusteringError, estimationError, supportErrors } from '@spabm/metrics';
import { loadPlugins } from '@spabm/node';
import { paperModel, sampleGraph } from '@spabm/simulate';
import { describe, expect, it } from 'vitest';

import { simulationJob, type Recipe, type SimulatedNetwork, type SimulationResult } from '../src/simulation.js';

const plugins = await loadPlugins([]);
const network = { family: 'paper', n: 150, k: 3, sigma: 0.6, omega: 0.8 } as const;

function run(recipe: Recipe, drawn: SimulatedNetwork = network) {
  return simulationJob.run({ network: drawn, recipe, seed: 7 }, plugins) as Promise<SimulationResult>;
}

describe('the simulation job', () => {
  it.each<Recipe>([
    { method: 'paper', estimator: 'rank-one' },
    { method: 'paper', estimator: 'rank-one', support: 'trimmed' },
    { method: 'auto' },
  ])('scores what a full fit returns, with %j', async (recipe) => {
    const truth = paperModel({ ...network, seed: 7 });
    const { model } = await fit(sampleGraph(truth, { seed: 7 }), { ...recipe, k: 3, seed: 7 });
    expect(await run(recipe)).toMatchObject({
      clusteringError: expect.closeTo(clusteringError(truth.labels, model.labels), 12),
      estimationError: expect.closeTo(estimationError(truth, model), 9),
      ...supportErrors(truth, model),
    });
  });

  it('keeps the true K from the fit when asked to choose', async () => {
    expect((await run({ method: 'paper', choose: { min: 4, max: 5 } })).k).toBeGreaterThan(3);
  });

  it.each<SimulatedNetwork>([
    { ...network, n: 200, degree: 10 },
    { family: 'two-block', n: 200, a: 0.1, b: 0.1, s: [1, 1] },
    { family: 'erdos-renyi', n: 200, degree: 10 },
    { family: 'chung-lu', n: 200, degree: 10, tail: 2.5 },
  ])('draws the $family family at the density asked for', async (drawn) => {
    expect((await run({ method: 'rsc', estimator: 'rank-one' }, drawn)).edges / 1000).toBeCloseTo(1, 0.5);
  });

  it('refuses fields that it does not know, such as a module to load', async () => {
    await expect(run({ plugins: ['./solver.mjs'] } as Recipe)).rejects.toThrow('malformed job data at recipe');
  });
});
