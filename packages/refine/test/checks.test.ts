import { graphFromEdges } from '@spabm/graph';
import { degreeCorrectedModel, paperModel, sampleGraph, scaleToDegree, stochasticBlockModel } from '@spabm/simulate';
import { describe, expect, it } from 'vitest';

import { assortativity, compareModels, measureMisfit } from '../src/index.js';
import { planted } from './oracle.js';

const probabilities = [
  [0.15, 0.03],
  [0.03, 0.15],
];
const models = {
  sbm: stochasticBlockModel({ n: 400, probabilities, seed: 1 }),
  dcbm: degreeCorrectedModel({ n: 400, probabilities, tail: 2.2, seed: 1 }),
  pabm: paperModel({ n: 400, k: 4, sigma: 0.5, omega: 0.8, seed: 1 }),
};

describe('the comparison of models', () => {
  it.each(['sbm', 'dcbm', 'pabm'] as const)('favours %s on its own networks', (name) => {
    const model = name === 'dcbm' ? degreeCorrectedModel({ n: 400, probabilities, tail: 4, seed: 1 }) : models[name];
    const evidence = compareModels(sampleGraph(model, { seed: 2 }), model);
    expect(Math.max(...Object.values(evidence))).toBe(evidence[name]);
  });
});

describe('the misfit', () => {
  it.each(Object.entries({ ...models, sparse: scaleToDegree(models.pabm, 5) }))('is near 1 on %s', async (_, model) => {
    const misfit = await measureMisfit(sampleGraph(model, { seed: 2 }), model);
    expect(misfit.fits).toBe(true);
    expect(Math.abs(misfit.structure - 1)).toBeLessThan(0.12);
  });

  it('sees two communities taken for one', async () => {
    const merged = { k: 3, labels: models.pabm.labels.map((label) => Math.min(label, 2)) };
    expect((await measureMisfit(sampleGraph(models.pabm), merged)).excess.structure).toBe(true);
  });

  it('passes many small cliques', async () => {
    const cliques = stochasticBlockModel({ n: 120, probabilities: planted(20, 1, 0.002) });
    expect((await measureMisfit(sampleGraph(cliques), cliques)).fits).toBe(true);
  });

  it.each([
    [0.15, true],
    [0.55, false],
  ])('with two groups of contrast %d taken for one, fits is %s', async (contrast, fits) => {
    const probabilities = planted(2, 1, (1 - contrast) / (1 + contrast));
    const graph = sampleGraph(scaleToDegree(stochasticBlockModel({ n: 1000, probabilities }), 16));
    expect((await measureMisfit(graph, { k: 1, labels: new Int32Array(1000) })).fits).toBe(fits);
  });

  it('sees the squares of a two-mode ring', async () => {
    const edges = Array.from({ length: 800 }, (_, at) => [`r${at >> 2}`, `c${((at >> 2) + (at & 3)) % 200}`] as const);
    const ring = graphFromEdges(edges, undefined, { twoMode: true });
    expect((await measureMisfit(ring, { k: 1, labels: new Int32Array(400) })).excess.triangles).toBe(true);
  });

  it('sees the triangles of a sparse ring', async () => {
    const ring = graphFromEdges(Array.from({ length: 800 }, (_, at) => [at >> 1, ((at >> 1) + 1 + (at & 1)) % 400]));
    const misfit = await measureMisfit(ring, { k: 1, labels: new Int32Array(400) });
    expect(misfit.excess.triangles).toBe(true);
    expect(misfit.triangles).toBeGreaterThan(5);
  });
});

describe('assortativity', () => {
  it('scores two triangles joined by an edge', () => {
    const graph = graphFromEdges(['01', '12', '02', '34', '45', '35', '23'].map((pair) => [pair[0], pair[1]]));
    const { normalizedCut, modularity } = assortativity(graph, { k: 2, labels: Int32Array.of(0, 0, 0, 1, 1, 1) });
    expect(normalizedCut).toBeCloseTo(2 / 7, 12);
    expect(modularity).toBeCloseTo(6 / 7 - 1 / 2, 12);
  });

  it('finds evidence for planted groups and against arbitrary ones', () => {
    const graph = sampleGraph(models.sbm);
    expect(assortativity(graph, models.sbm).evidence).toBeGreaterThan(100);
    expect(assortativity(graph, { k: 2, labels: models.sbm.labels.map((_, node) => node % 2) }).evidence).toBeLessThan(
      -100,
    );
  });
});
