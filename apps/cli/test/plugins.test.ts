import { readFileSync } from 'node:fs';
import { checkSolver } from '@spabm/elastic-net/conformance';
import { graphFromEdges } from '@spabm/graph';
import { describe, expect, it } from 'vitest';
import { twoCliques } from '../../../packages/analysis/test/networks.js';
import { inRepository, json, read, refuse, rowsOf, run, save, succeed, useFolder } from './spabm.js';

useFolder();

const OMP = inRepository('examples/plugins/omp.mjs');
const source = readFileSync(OMP, 'utf8');
const [solver] = (await import(OMP)).solvers;

describe('the example solver', () => {
  it('conforms', async () => {
    expect(await checkSolver(solver)).toEqual([]);
  });

  it('leaves a remainder orthogonal to the points that it chose', async () => {
    const { adjacency } = graphFromEdges(rowsOf(twoCliques(14), ' ') as [string, string][]);
    const point = (i: number) => adjacency.indices.subarray(adjacency.offsets[i], adjacency.offsets[i + 1]);
    const { offsets, indices, values } = (await solver.solve(adjacency, {})).weights;
    for (let target = 0; target < adjacency.rows; target++) {
      const chosen: number[] = [...indices.subarray(offsets[target], offsets[target + 1])];
      const rest = new Float64Array(adjacency.columns);
      for (const column of point(target)) rest[column] = 1;
      chosen.forEach((i, at) => point(i).forEach((column) => (rest[column] -= values[offsets[target] + at])));
      expect(chosen).toHaveLength(10);
      for (const i of chosen) expect(point(i).reduce((sum, column) => sum + rest[column], 0)).toBeCloseTo(0, 9);
    }
  });

  it('runs from a file in fit, and from a package on the threads of a batch', async () => {
    for (const seed of [1, 2]) await succeed(`simulate --n 150 --k 2 --omega 0.3 --seed ${seed} --out ${seed}`);
    const flags = '--k 2 --method paper --solver omp --threads 2 --no-report';
    const result = await json(
      `fit 1/edges.tsv --truth 1/labels.tsv ${flags} --plugin ${save('omp.mjs', source)} --out one`,
    );
    expect(result.weights.solver).toBe('omp');
    expect(result.truth.accuracy).toBeGreaterThan(0.9);

    save('node_modules/spabm-omp/package.json', '{ "type": "module", "exports": "./omp.js" }');
    save('node_modules/spabm-omp/omp.js', source);
    await succeed(`batch 1/edges.tsv 2/edges.tsv --nodes 1/labels.tsv ${flags} --plugin spabm-omp --out all`);
    expect(read('all/1_edges/communities.csv')).toBe(read('one/communities.csv'));
  });

  it("runs in the benchmark's grid beside the built-in solvers", async () => {
    const flags = `--plugin ${save('omp.mjs', source)} --solver omp,coordinate,lars --k 2 --n 100 --runs 2 --out grid`;
    const { stdout } = await succeed(`grid ${flags}`, { program: inRepository('apps/bench/bin/bench.js') });
    for (const name of ['omp', 'coordinate', 'lars']) expect(stdout).toMatch(new RegExp(`${name}\\W+2\\W+0\\.\\d`));
  });
});

describe('--plugin', () => {
  const EVERY_KIND = `
    const parity = (n, k) => Int32Array.from({ length: n }, (_, i) => i % k);
    export default {
      clusterers: [{ name: 'mine', prepare: async (graph) => async (k) => parity(graph.ids.length, k) }],
      partitioners: [{ name: 'mine', partition: async (points, k) => parity(points.rows, k) }],
      refiners: [{ name: 'mine', refine: async (graph, { k }) => ({ k, labels: parity(graph.ids.length, k), converged: true }) }],
      penalties: [{ name: 'mine', value: ({ communities }) => (communities.length === 3 ? 0 : 1e6) }],
      estimators: [{ name: 'mine', estimate: (graph, { k, labels }) =>
        ({ k, labels, popularity: new Float64Array(k * labels.length).fill(0.5), converged: true }) }],
      eigenSolvers: [{ name: 'mine', solve() { throw new Error('my eigensolver was called'); } }],
      readers: [{ name: 'mine', read: async (input, sink) => sink.edge(sink.node('x'), sink.node('y')) }],
    };`;
  const flags = (choice: string) =>
    `${save('net.txt', twoCliques())} --plugin ${save('mine.mjs', EVERY_KIND)} ${choice}`;

  it.each(['--method mine', '--method paper --partitioner mine', '--method paper --refiner mine'])(
    'lets %s decide the labels',
    async (choice) => {
      const { labels } = await json(`fit ${flags(choice)} --k 2 --threads 2`);
      expect(labels).toEqual(labels.map((_: number, node: number) => (labels[0] + node) % 2));
    },
  );

  it('adds a penalty, an estimator and a reader', async () => {
    const choices = '--method paper --k 2..4 --penalty mine --estimator mine';
    expect((await json(`fit ${flags(choices)} --out out --no-report`)).k).toBe(3);
    expect((await json('predict out --top 1')).links[0].probability).toBeCloseTo(0.25);
    expect(await json(`info ${flags('--format mine')}`)).toMatchObject({ nodes: 2, edges: 1, format: 'mine' });
  });

  it("shows where a plug-in's code failed, with status 1", async () => {
    const { status, stderr } = await run(`fit ${flags('--method paper --k 3 --eigen-solver mine')}`);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/my eigensolver was called\n.*mine\.mjs/)]);
  });

  it('names what a wrong shape lacks', () =>
    refuse(
      `fit net.txt --plugin ${save('bad.mjs', 'export const solvers = [{ name: "bad" }];')}`,
      'solvers[0] ("bad") is missing the method solve(points, options)',
    ));
});
