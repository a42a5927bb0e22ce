import { serialExecutor } from '@spabm/core';
import { coordinateSolver, type SolveOptions } from '@spabm/elastic-net';
import { paperModel, sampleGraph } from '@spabm/simulate';
import { describe, expect, it } from 'vitest';

import { findCommunities, fit, graphFromEdges, isInputError, type SparseMatrix } from '../src/index.js';

const graph = sampleGraph(paperModel({ n: 90, k: 2, sigma: 0.8, omega: 0.5, seed: 1 }), { seed: 1 });
const paper = (options: object) => fit(graph, { k: 2, method: 'paper', ...options });
const refusal = (options: object) =>
  paper(options).then(
    () => 'accepted',
    (error) => (isInputError(error) ? error.message : error),
  );

const parity = (count: number) => Int32Array.from({ length: count }, (_, node) => node % 2);
const spoilt = (change: (weights: SparseMatrix) => object) => ({
  name: 'mine',
  async solve(points: SparseMatrix, options: SolveOptions) {
    const solved = await coordinateSolver.solve(points, options);
    return { ...solved, weights: { ...solved.weights, ...change(solved.weights) } };
  },
});

describe('what a plug-in returns', () => {
  it.each<[string, object, RegExp]>([
    ['solver', spoilt(({ indices }) => ({ indices: indices.map((index) => index + 1) })), /indexed from 0.* got 90/],
    ['solver', spoilt(({ indices }) => ({ indices: indices.toReversed() })), /ascending/],
    ['solver', spoilt(({ values }) => ({ values: values!.with(3, NaN) })), /finite/],
    ['solver', { solve: () => [[0]] }, /sparse 90 × 90/],
    ['method', { prepare: async () => parity(90) }, /a function from prepare/],
    ['method', { prepare: () => () => parity(90).map((label) => label + 1) }, /0 to 1, got the label 2/],
    ['partitioner', { partition: () => ({ labels: parity(90) }) }, /labels that use each/],
    ['partitioner', { partition: ({ rows }: SparseMatrix) => new Int32Array(rows) }, /that use 1$/],
    ['refiner', { refine: () => parity(90) }, /90 labels/],
    ['eigenSolver', { solve: () => ({ values: [1, 0], vectors: [[], []] }) }, /90 × 2 matrix/],
    [
      'eigenSolver',
      { solve: () => ({ values: [0, 1], vectors: { rows: 90, columns: 2, data: new Float64Array(180) } }) },
      /descending/,
    ],
    ['estimator', { estimate: async () => ({}) }, /without a promise/],
    ['estimator', { estimate: (_: unknown, given: object) => ({ ...given, popularity: [1] }) }, /90 × 2 entries/],
    ['penalty', { value: () => undefined }, /finite number/],
  ])('is refused by name for a wrong %s (%#)', async (option, plugin, reason) => {
    const support = option === 'penalty' ? 'trimmed' : undefined;
    const message = await refusal({ [option]: { name: 'mine', ...plugin }, support });
    expect(message).toMatch(new RegExp(`^the ${option} "?mine`));
    expect(message).toMatch(reason);
  });

  it('may hold plain arrays', async () => {
    const solver = spoilt(({ offsets, indices, values }) => ({
      offsets: [...offsets],
      indices: [...indices],
      values: [...values!],
    }));
    expect((await paper({ solver })).labels).toEqual((await paper({})).labels);
  });

  it('comes from a call that has its own `this` and an executor', async () => {
    class Solver {
      readonly name = 'mine';
      seen?: SolveOptions;
      solve(points: SparseMatrix, options: SolveOptions) {
        return coordinateSolver.solve(points, (this.seen = options));
      }
    }
    const solver = new Solver();
    await paper({ solver });
    expect(solver.seen?.executor).toBe(serialExecutor);
  });
});

describe('slips in the options', () => {
  it.each<[object, string]>([
    [{ k: '2' }, 'k must be a whole number of at least 1, got the text "2"'],
    [{ k: [2, 4] }, 'a range such as { min: 2, max: 6 }'],
    [{ method: 'auto', pin: { 0: 'a' } }, 'pin must be a Map or a list of [id, community] pairs'],
    [{ method: 'auto', init: [0, 1] }, 'got the item 0'],
  ])('refuses %o', async (options, message) => {
    expect(await refusal(options)).toContain(message);
  });

  it('warns of an unknown option', async () => {
    expect((await paper({ K: 5 })).warnings).toEqual(['The unknown option K was ignored: did you mean k?']);
  });

  it('warns of just those options that the method did not use', async () => {
    const steps = { solver: 'lars', l1: 1, l2: 9, partitioner: 'qr', scaling: 'shi-malik', penalty: 'separable' };
    const blind = { name: 'blind', prepare: async () => async () => parity(90) };
    expect((await paper({ ...steps, support: 'trimmed' })).ignored).toEqual([]);
    expect((await paper({ ...steps, method: 'auto' })).ignored).toEqual(['penalty']);
    expect((await paper({ ...steps, method: 'rsc' })).ignored).toEqual(['solver', 'l1', 'l2', 'penalty']);
    const { ignored, warnings } = await paper({ ...steps, method: blind });
    expect(ignored).toEqual(Object.keys(steps));
    expect(warnings[0]).toBe('The option solver had no effect: the method blind did not use it here.');
  });

  it('says when every weight is 0, and its advice works', async () => {
    const edges = [];
    for (let i = 0; i < 20; i++) for (let j = i % 2; j < i; j += 2) edges.push([i, j] as const);
    const cliques = graphFromEdges(edges);
    expect((await findCommunities(cliques, { k: 2, method: 'paper' })).warnings.join()).toMatch(/Every weight .* l1/);
    expect(await findCommunities(cliques, { k: 2, method: 'paper', l1: 7 })).toMatchObject({
      labels: parity(20),
      warnings: [],
    });
  });
});
