import { readdirSync } from 'node:fs';
import { beforeEach, describe, expect, it } from 'vitest';
import { twoCliques } from '../../../packages/analysis/test/networks.js';
import { at, read, refuse, run, save, succeed, useFolder } from './spabm.js';

useFolder();
beforeEach(() => void save('net.txt', twoCliques()));

describe('bad input gets one line and status 2', () => {
  it.each([
    ['fit absent.txt', /absent.txt.*no such file/i],
    ['info .', /folder|directory/],
    ['fit net.txt --k 17', /17/],
    ['fit net.txt --k 0', /--k.*'0'/],
    ['fit net.txt --k 5..2', /rising range/],
    ['fit net.txt --l1 NaN', /--l1.*finite/],
    ['fit net.txt --l2 1e999', /--l2.*finite/],
    ['fit net.txt --threads 0', /--threads/],
    ['fit net.txt --solver simplex', /unknown --solver "simplex".*lars/],
    ['fit net.txt --beta1 1', /need --penalty/],
    ['fit net.txt --treshold 1', /Did you mean --threshold/],
    ['fit net.txt --truth absent.tsv', /absent.tsv/],
    ['fit net.txt --export net.pdf', /graphml or .gexf/],
    ['fit - --nodes -', /only one input/],
    ['fit absent.txt --out net.txt', /net.txt is not a folder/],
    ['fit', /missing required argument/],
    ['fit net.txt net.txt', /spabm batch/],
    ['net.txt', /spabm fit net.txt/],
    ['fitt net.txt', /Did you mean fit/],
    ['predict net.txt', /net.txt: /],
    ['predict absent.json', /absent.json: no such file/],
    ['simulate --model sbm --sigma 0.5', /sbm has no --sigma/],
    ['simulate --k 4 --sigma 0.1', /sigma/],
    ['batch net.txt', /--out/],
    ['batch net.txt --out out --method best', /unknown --method/],
    ['worker --queue localhost', /must be a URL like redis:/],
  ])('%s', async (args, cause) => {
    await refuse(args, cause);
    expect(readdirSync(at())).toEqual(['net.txt']);
  });

  it('an empty file', () => refuse(`fit ${save('empty.txt', '')} --out out`, /empty.txt.*(empty|no nodes)/));

  it('a malformed line', () => refuse('fit -', /line 58/, { input: `${twoCliques().replaceAll(' ', ',')}"a1,b1\n` }));

  it('a table about another network', () =>
    refuse(`fit net.txt --truth ${save('other.tsv', '1\tx\n2\ty\n')}`, /no node of --truth.*"1".*"a0"/));

  it('a pinned node that does not exist', () =>
    refuse(`fit net.txt --k 2 --pin ${save('pin.tsv', 'a1\tx\nb1\ty\nc1\ty\n')}`, /c1/));

  it('an output that is an input', async () => {
    const labels = save('out/communities.csv', 'node,community\na0,0\nb0,1\n');
    await refuse(`fit net.txt --init ${labels} --out ./out/`, /will not overwrite/);
    expect(read(labels)).toBe('node,community\na0,0\nb0,1\n');
  });
});

describe('help', () => {
  it('lists every command, and each has its own', async () => {
    const { stdout } = await succeed('--help');
    for (const name of ['fit', 'info', 'predict', 'score', 'simulate', 'batch', 'worker']) {
      expect(stdout).toMatch(new RegExp(`^  ${name} `, 'm'));
    }
    expect((await succeed('help simulate')).stdout).toContain('--sigma');
    expect((await succeed('--version')).stdout).toMatch(/^\d+\.\d+\.\d+/);
  });

  it('goes to standard error, with status 2, when no command is given', async () => {
    expect(await run([])).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('Usage') });
  });
});
