import { rmSync, statSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { folderNames } from '../src/batch/folders.js';
import { twoCliques } from '../../../packages/analysis/test/networks.js';
import { at, json, read, rowsOf, run, save, succeed, tree, useFolder } from './spabm.js';

useFolder();

describe('spabm batch', () => {
  it('gives each file the outputs of spabm fit, and carries on past bad files', async () => {
    save('one/net.txt', twoCliques(6));
    save('two/net.txt', twoCliques(7));
    save('empty.txt', '');
    const { status, stdout, stderr } = await run('batch empty.txt one/net.txt absent.txt two/net.txt --k 2 --out out');
    expect([status, stdout]).toEqual([2, expect.stringContaining('4 files: 2 fitted, 0 up to date, 2 failed')]);
    expect(stderr).toContain('error: absent.txt: no such file');
    expect(stderr).toContain('error: empty.txt: ');
    expect(rowsOf(read('out/summary.csv')).map((row) => row.slice(0, 6).join(' ').trim())).toEqual([
      'file status folder nodes edges k',
      'empty.txt failed',
      'one/net.txt ok one_net 12 31 2',
      'absent.txt failed',
      'two/net.txt ok two_net 14 43 2',
    ]);

    await succeed('fit two/net.txt --k 2 --out alone --no-report');
    expect(tree('out/two_net')).toMatchObject({ ...tree('alone'), 'report.html': expect.stringContaining('<svg') });
  });

  it('resumes, and fits again only what a changed file, a lost output or an option affects', async () => {
    const files = [5, 6, 7].map((size) => save(`${size}.txt`, twoCliques(size))).join(' ');
    const batch = (flags = '') => json(`batch ${files} --k 2 --no-report --threads 1 --out out${flags}`);
    expect(await batch()).toMatchObject({ fitted: 3, kept: 0 });
    const [before, written] = [tree('out'), statSync(at('out/7/model.json')).mtimeMs];
    expect(await batch()).toMatchObject({ fitted: 0, kept: 3 });
    expect(tree('out')).toEqual(before);

    save('5.txt', twoCliques(9));
    rmSync(at('out/6/zeros.csv'));
    expect(await batch()).toMatchObject({ fitted: 2, kept: 1 });
    expect(read('out/summary.csv')).toContain('5.txt,ok,5,18,');
    expect(statSync(at('out/7/model.json')).mtimeMs).toBe(written);
    expect(await batch(' --seed 1')).toMatchObject({ fitted: 3, kept: 0 });
  });
});

describe('the folders of a batch', () => {
  it('are named for the file, with as much of its path as tells it apart', () => {
    const paths = ['/s/a.csv.gz', '/s/b.csv', '/s/b.mat', '/s/1/func/net.txt', '/s/2/func/net.txt'];
    expect(folderNames(paths)).toEqual(['a', 'b.csv', 'b.mat', '1_func_net', '2_func_net']);
  });

  it('never clash, in any letter case or order, and never leave the output folder', () => {
    const part = fc.constantFrom(
      'a',
      'A',
      'a_a',
      'a.csv',
      'a.csv.gz',
      '...',
      '.a',
      'a:',
      'summary.csv',
      'summary.csv.x',
    );
    const path = fc.array(part, { minLength: 1, maxLength: 6 }).map((parts) => `/${parts.join('/')}`);
    fc.assert(
      fc.property(fc.uniqueArray(path), (paths) => {
        const names = folderNames(paths);
        expect(new Set(['summary.csv', ...names.map((name) => name.toLowerCase())]).size).toBe(paths.length + 1);
        expect(folderNames(paths.toReversed())).toEqual(names.toReversed());
        for (const name of names) expect(name).toMatch(/^[^./][^/:]*$/);
      }),
    );
  });
});
