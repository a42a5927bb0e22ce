import { existsSync, readdirSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { beforeEach, describe, expect, it } from 'vitest';
import { clique, names, twoCliques } from '../../../packages/analysis/test/networks.js';
import { at, json, read, rowsOf, save, succeed, tree, useFolder } from './spabm.js';

useFolder();
beforeEach(() => void save('net.txt', twoCliques()));

const classes = (nodes: string[]) => nodes.map((id) => `${id}\t${id[0]}\n`).join('');
const ALL = [...names('a', 8), ...names('b', 8)];

describe('spabm fit', () => {
  it('chooses K, prints a summary and writes nothing', async () => {
    const { stdout, stderr } = await succeed(`fit net.txt --truth ${save('truth.tsv', classes(ALL))}`);
    expect(stdout).toContain('net.txt: 16 nodes, 57 edges\n2 communities');
    expect(stdout).toMatch(/^0 +8 +[\d.]+ +1\.000 +0\.016$/m);
    for (const part of ['Accuracy 1.000', 'K = 2 was chosen', 'observed zeros', 'Fit check']) {
      expect(stdout).toContain(part);
    }
    expect(stderr).not.toContain('\r');
    expect(readdirSync(at())).toEqual(['net.txt', 'truth.tsv']);
  });

  it('prints one JSON object, with the listed nodes and the classes that are known', async () => {
    save('nodes.txt', 'a0\nalone\n');
    save('truth.tsv', 'node\tclass\na1\tx\na2\tx\nb1\ty\nb2\tx\n');
    const result = await json('fit - --k 2 --nodes nodes.txt --truth truth.tsv', { input: gzipSync(twoCliques()) });
    expect(result).toMatchObject({ nodes: 17, edges: 57, k: 2, truth: { nodes: 4, classes: 2, accuracy: 0.75 } });
    expect(result.ids.toSorted()).toEqual([...ALL, 'alone'].sort());
    const labelOf = (id: string) => result.labels[result.ids.indexOf(id)];
    expect(ALL.map(labelOf)).toEqual(ALL.map((id) => (id[0] === 'a' ? labelOf('a0') : 1 - labelOf('a0'))));
    expect(result.hasEvidence).toEqual(result.ids.map((id: string) => id !== 'alone'));
    const { read, weights, fit } = result.seconds;
    expect([read > 0, weights >= 0, fit >= weights]).toEqual([true, true, true]);
  });

  it('counts what it drops on standard error', async () => {
    const { stderr } = await succeed('fit - --k 2', { input: `${twoCliques()}a1 a0\na2 a0\nb3 b3\n` });
    expect(stderr).toMatch(/note: .*2 repeated edges.*\nnote: .*1 self-loop/);
  });

  it('writes tables that agree with the JSON and with the saved model', async () => {
    const result = await json(
      'fit net.txt --k 2 --estimator rank-one --out deep/out --export a.graphml --export b.GEXF',
    );
    const files = ['communities.csv', 'model.json', 'popularity.csv', 'report.html', 'zeros.csv'];
    expect(readdirSync(at('deep/out'))).toEqual(files);

    const [header, ...communities] = rowsOf(read('deep/out/communities.csv'));
    expect(header).toEqual(['node', 'community', 'confidence', 'evidence']);
    expect(communities.map(([id, label]) => [id, Number(label)])).toEqual(
      result.ids.map((id: string, node: number) => [id, result.labels[node]]),
    );

    const popularity = new Map(rowsOf(read('deep/out/popularity.csv')).map(([id, ...row]) => [id, row.map(Number)]));
    const [[ownA, ...a], [ownB, ...b]] = ['a0', 'a3'].map((id) => popularity.get(id)!);
    const { links } = await json('predict deep/out --pairs -', { input: 'a0 a3\n' });
    expect(a[ownB] * b[ownA]).toBeCloseTo(links[0].probability, 5);

    const zeros = rowsOf(read('deep/out/zeros.csv')).slice(1);
    expect(zeros.map(([id]) => id)).toEqual(result.ids.filter((id: string) => !id.endsWith('0')));
    expect(read('a.graphml')).toMatch(/<graphml[^]*popularity_1/);
    expect(read('b.GEXF')).toMatch(/<gexf[^]*popularity_1/);
  });

  it('takes its own communities.csv back as --init, awkward ids and isolated nodes included', async () => {
    const odd = ['007', '7', '1234567890123456789', '__proto__', '=SUM(A1)', '"Doe, J."', '<b>'];
    const edges = odd.flatMap((a, i) => odd.slice(i + 1).map((b) => `${a},${b}\n`)).join('');
    save('odd.csv', `source,target\n${edges}${clique(names('n', 6)).replaceAll(' ', ',')}7,n0\n`);
    save('one/report.html', 'of an earlier fit');
    const first = await json(`fit odd.csv --k 2 --nodes ${save('nodes.txt', 'n1\nalone\n')} --out one --no-report`);
    expect(first.ids).toEqual(expect.arrayContaining(odd.map((id) => id.replaceAll('"', ''))));
    expect(read('one/communities.csv')).not.toMatch(/^=/m);
    expect(existsSync(at('one/report.html'))).toBe(false);

    const second = await json('fit odd.csv --init one/communities.csv --truth one/communities.csv');
    expect(second).toMatchObject({ k: 2, ids: first.ids });
    expect(second.truth.accuracy).toBeGreaterThanOrEqual(13 / 14);
  });

  it('holds pinned nodes against the evidence, and calls communities by their names', async () => {
    save('pin.csv', 'node,community\na0,left\na1,left\nb0,right\nb1,right\nb7,left\n');
    await succeed('fit net.txt --k 2 --pin pin.csv --out out --no-report');
    const community = Object.fromEntries(rowsOf(read('out/communities.csv')));
    expect(community).toMatchObject({ a5: 'left', b5: 'right', b7: 'left' });
    expect(read('out/popularity.csv')).toContain('popularity_left');
  });

  it('scores against an attribute of the graph file', async () => {
    const nodes = ALL.map((id) => ({ id, side: id[0] }));
    const links = rowsOf(twoCliques(), ' ').map(([source, target]) => ({ source, target }));
    const result = await json(`fit ${save('net.json', JSON.stringify({ nodes, links }))} --k 2 --truth-attribute side`);
    expect(result.truth).toMatchObject({ nodes: 16, accuracy: 1, ari: 1 });
  });

  it('passes the choice of each step on', async () => {
    const steps = '--solver lars --l1 0.5 --l2 5 --partitioner qr --scaling shi-malik --refiner local-search';
    const model = '--estimator shrunk --penalty separable --beta1 0.1 --beta2 0.1 --support trimmed --fdr 0.2';
    const result = await json(`fit net.txt --method paper --k 2..3 --seed 4 ${steps} ${model} --out out --no-report`);
    expect(result).toMatchObject({ method: 'paper', seed: 4, weights: { solver: 'lars' }, zeros: { fdr: 0.2 } });
    expect(result.selection.curve.map(({ k }: { k: number }) => k)).toEqual([2, 3]);
    expect(JSON.parse(read('out/model.json')).estimator).toBe('shrunk');
  });

  it('writes the same files when the report of a large network is drawn on a thread', async () => {
    const args = `fit net.txt --nodes ${save('nodes.txt', names('n', 20_000).join('\n'))} --k 1`;
    await Promise.all([1, 2].map((threads) => succeed(`${args} --threads ${threads} --out ${threads}`)));
    const [one, two] = ['1', '2'].map((folder) =>
      JSON.stringify(tree(folder)).replace(/[\d.]+\s(s|ms|seconds)\b/g, ''),
    );
    expect([one.includes('report.html'), one === two]).toEqual([true, true]);
  });

  it('keeps the summary within a page at a large K', async () => {
    const ring = names('c', 40).map((c, i) => `${clique(names(`${c}_`, 5))}${c}_0 c${(i + 1) % 40}_1\n`);
    const { stdout } = await succeed('fit - --k 40 --method rsc', { input: ring.join('') });
    expect(stdout).toMatch(/inside +outside +closest[^]*and 15 more communities/);
    expect(Math.max(...stdout.split('\n').map((line) => line.length))).toBeLessThanOrEqual(80);
  });
});
