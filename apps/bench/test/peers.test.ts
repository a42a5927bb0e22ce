import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { describe, expect, it, vi } from 'vitest';

import { bench, temporaryFolder } from './bench.js';

const canImport = (modules: string) =>
  spawnSync(process.env.SPABM_PYTHON ?? '/usr/bin/python3', ['-c', `import ${modules}`]).status === 0;

/** The settings for a data folder with one network, `cliques`: two cliques of 12 joined by an edge. */
function twoCliques() {
  const folder = temporaryFolder();
  const network = join(folder, 'networks', 'cliques');
  mkdirSync(network, { recursive: true });
  const nodes = Array.from({ length: 24 }, (_, node) => node);
  const edges = nodes.flatMap((i) => nodes.filter((j) => j < i && (i - j) % 2 === 0).map((j) => `${i}\t${j}\n`));
  writeFileSync(join(network, 'edges.tsv'), `${edges.join('')}0\t1\n`);
  writeFileSync(join(network, 'labels.tsv'), nodes.map((node) => `${node}\t${node % 2}\n`).join(''));
  return { SPABM_DATA: folder, SPABM_RESULTS: join(folder, 'results') };
}

describe('bench real', () => {
  const flags = ['real', '--networks', 'cliques', '--k', 'chosen', '--methods', 'rsc,louvain,graph-tool'];

  it('scores what is installed, skips the rest, and runs only the seeds that it lacks', async () => {
    const env = { ...twoCliques(), SPABM_PYTHON: 'no-such-python' };
    const { stdout, stderr, status } = await bench([...flags, '--seeds', '1'], env);
    expect(status).toBe(0);
    expect(stderr).toContain('graph-tool is skipped');
    expect(stdout).toMatch(/\| cliques +\| +2 \| 1\.000 \| +1\.000 \|/);
    expect(stdout).not.toContain('at least');
    expect((await bench([...flags, '--seeds', '2'], env)).stderr).toContain('2 of 4 fits are already done');
  });
});

describe.skipIf(!canImport('igraph, scipy'))('Leiden told K', () => {
  it('merges a ring of six cliques, in pairs that heavy edges tie, down to three', async () => {
    const folder = temporaryFolder();
    const nodes = Array.from({ length: 36 }, (_, node) => node);
    const cliques = nodes.flatMap((i) => nodes.slice(i - (i % 6), i).map((j) => `${i}\t${j}\t1\n`));
    const ring = [0, 1, 2, 3, 4, 5].map((at) => `${6 * at}\t${(6 * at + 7) % 36}\t${at % 2 ? 0.5 : 4}\n`);
    writeFileSync(join(folder, 'edges.tsv'), ['source\ttarget\tweight\n', ...cliques, ...ring].join(''));
    writeFileSync(join(folder, 'labels.tsv'), nodes.map((node) => `${node}\t${Math.floor(node / 12)}\n`).join(''));
    const flags = ['--networks', folder, ...'--methods leiden-k --k given --seeds 1'.split(' ')];
    expect((await bench(['real', ...flags], { SPABM_RESULTS: folder })).stdout).toMatch(/mean accuracy.* 1\.000/);
  });
});

describe.skipIf(!canImport('sklearn'))('bench weights', () => {
  it('finds that scikit-learn solves the same problem, and matches its residual', async () => {
    const { stdout } = await bench(['weights', '--networks', 'cliques', '--repeats', '1', '--no-kernel'], twoCliques());
    const residualOf = (solver: string) =>
      Number(
        stdout
          .split('\n')
          .find((line) => line.includes(`| ${solver} `))!
          .split('|')[5],
      );
    expect(residualOf('scikit-learn')).toBeLessThan(0.05);
    expect(residualOf('coordinate (default)')).toBeLessThanOrEqual(residualOf('scikit-learn'));
  });
});

describe('runProcess', () => {
  it('stops a process at the limit, and tells that from a failure', async () => {
    vi.stubEnv('SPABM_RESULTS', temporaryFolder());
    const complaint = vi.spyOn(console, 'error').mockImplementation(() => {});
    const { runProcess } = await import('../src/peers/process.js');
    const run = (script: string, limit?: number) => runProcess([process.execPath, '-e', script], { limit });
    expect(run('console.log(1)')).toMatchObject({ outcome: 'done', output: '1\n' });
    expect(run('setInterval(() => {}, 1000)', 0.2).outcome).toBe('over the limit');
    expect(run('console.error("broken"); process.exit(3)').outcome).toBe('failed');
    expect(complaint).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/failed: broken$/));
  });
});
