import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';

import { root } from '../workspace.js';
import { run } from './run.js';

/** Uses the `spabm` that is installed in a project, so that each lazy chunk and each kind of thread has to load. */
export async function expectWorkingCli(cwd) {
  const spabm = (args, env) => run(join(cwd, 'node_modules/.bin/spabm'), args, { cwd, env });
  const example = join(root, 'examples/network.tsv');

  const { nodes, k, labels } = JSON.parse(await spabm(['fit', example, '--out', 'fitted', '--json']));
  expect(k).toBeGreaterThan(1);
  expect(labels).toHaveLength(nodes);
  expect(readdirSync(join(cwd, 'fitted'))).toEqual(expect.arrayContaining(['communities.csv', 'model.json']));
  expect(readFileSync(join(cwd, 'fitted/report.html'), 'utf8')).toContain(`${nodes} nodes fall into ${k} communities`);

  await spabm('simulate --n 1500 --k 3 --degree 40 --out simulated'.split(' '));
  await spabm('fit simulated/edges.tsv --k 3 --method paper --solver coordinate --threads 2'.split(' '), {
    NODE_OPTIONS: '--require ./watch-threads.cjs',
  });
  expect(existsSync(join(cwd, 'kernel-ran-in-worker')), 'a worker thread ran a WebAssembly kernel').toBe(true);

  await spabm(['batch', example, '--k', '2', '--plugin', join(root, 'examples/plugins/omp.mjs'), '--out', 'batch']);
  expect(readFileSync(join(cwd, 'batch/summary.csv'), 'utf8')).toContain('network');
}
