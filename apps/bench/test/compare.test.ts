import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { describe, expect, it } from 'vitest';

import { bench, temporaryFolder } from './bench.js';

/** Two cliques of 12, the even and the odd nodes, joined by an edge. */
function cliques() {
  const folder = temporaryFolder();
  const save = (name: string, text: string) => (writeFileSync(join(folder, name), text), join(folder, name));
  const nodes = Array.from({ length: 24 }, (_, node) => node);
  const edges = nodes.flatMap((i) => nodes.filter((j) => j < i && (i - j) % 2 === 0).map((j) => `${i},${j}\n`));
  const truth = (name: string, count: number, classOf: (node: number) => unknown) =>
    save(
      name,
      nodes
        .slice(0, count)
        .map((node) => `${node},${classOf(node)}\n`)
        .join(''),
    );
  return { folder, graph: save('graph.csv', `${edges.join('')}0,1\n`), truth };
}

describe('compare', () => {
  it('scores plug-ins from any folder beside the built-in steps, on the nodes that have a class', async () => {
    const { folder, graph, truth } = cliques();
    const plugins = ['solver', 'clusterer'].flatMap((kind) => {
      cpSync(new URL(`../../../examples/plugins/${kind}.mjs`, import.meta.url), join(folder, `${kind}.mjs`));
      return ['--plugin', join(folder, `${kind}.mjs`)];
    });
    const truths = [truth('part.csv', 10, (node) => node % 2), truth('halves.csv', 24, (node) => node < 12)];
    const { stdout, stderr, status } = await bench([
      ...['compare', graph, graph, ...truths.flatMap((file) => ['--truth', file]), ...plugins, '--out', folder],
      ...'--method paper,light-cut --solver coordinate,nearest --seeds 2'.split(' '),
    ]);
    expect(status, stderr).toBe(0);
    const cells = (text: string) => text.split('|').map((cell) => cell.trim());
    const rows = stdout.trim().split('\n').slice(2).map(cells);
    expect(rows.map((row) => row[3]).slice(0, 3)).toEqual([
      'paper, solver coordinate',
      'paper, solver nearest',
      'light-cut',
    ]);
    expect(rows.filter((row) => row[3] === 'light-cut').map((row) => row[5])).toEqual(['1.000', '0.500', '0.750']);
    expect(stderr).toMatch(/solver coordinate: Every weight of the elastic net is 0/);
    expect(stderr).not.toContain('no effect');
    expect(readFileSync(join(folder, 'compare-runs.csv'), 'utf8').trim().split('\n')).toHaveLength(13);
    expect(readFileSync(join(folder, 'compare.svg'), 'utf8')).toContain('>paper, solver nearest<');
  });

  it('says what a network lacks', async () => {
    const { folder, graph } = cliques();
    writeFileSync(join(folder, 'other.csv'), 'ann,a\nbob,b\n');
    const refusals = await Promise.all([
      bench(['compare', graph, '--out', folder]),
      bench(['compare', graph, '--truth', join(folder, 'other.csv'), '--out', folder]),
    ]);
    expect(refusals).toMatchObject([
      { status: 2, stderr: expect.stringContaining('give --truth FILE') },
      { status: 2, stderr: expect.stringContaining('no node with an edge') },
    ]);
  });
});
