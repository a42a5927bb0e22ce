import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { checkOutputs, writeFilesAtomically } from '../src/index.js';

let folder: string;
const at = (name: string) => join(folder, name);
const contents = () => Object.fromEntries(fs.readdirSync(folder).map((n) => [n, fs.readFileSync(at(n), 'utf8')]));
beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'spabm-write-'));
  fs.writeFileSync(at('a'), 'old a');
  fs.writeFileSync(at('b'), 'old b');
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

describe('writeFilesAtomically', () => {
  it('writes the pieces in order, in place of the old files and beside nothing else', async () => {
    await fc.assert(
      fc.asyncProperty(fc.array(fc.string({ unit: 'grapheme' })), fc.nat(100_000), async (words, repeats) => {
        const pieces = words.map((word, index) => (index % 4 === 0 ? word.repeat(repeats) : word));
        await writeFilesAtomically([
          { path: at('a'), content: pieces },
          { path: at('b'), content: Buffer.from('bytes') },
        ]);
        expect(contents()).toEqual({ a: pieces.join(''), b: 'bytes' });
      }),
      { numRuns: 10 },
    );
  });

  it('makes missing folders, and writes through a symbolic link', async () => {
    fs.symlinkSync(at('a'), at('link'));
    await writeFilesAtomically([
      { path: at('x/y/z'), content: 'deep' },
      { path: at('link'), content: 'new a' },
    ]);
    expect(['x/y/z', 'a'].map((name) => fs.readFileSync(at(name), 'utf8'))).toEqual(['deep', 'new a']);
  });

  it('removes a file whose content is null, if it is there', async () => {
    await writeFilesAtomically(['a', 'absent'].map((name) => ({ path: at(name), content: null })));
    expect(contents()).toEqual({ b: 'old b' });
  });

  it('keeps every old file when a later content fails', async () => {
    function* failing() {
      yield 'half';
      throw new Error('broken');
    }
    const files = [
      { path: at('a'), content: 'new a' },
      { path: at('b'), content: failing() },
    ];
    await expect(writeFilesAtomically(files)).rejects.toThrow('broken');
    expect(contents()).toEqual({ a: 'old a', b: 'old b' });
  });

  it('puts the old files back when a rename fails', async () => {
    function* losingTheFirstDraft() {
      fs.rmSync(at(fs.readdirSync(folder).find((name) => name.startsWith('.a.'))!));
      yield 'new b';
    }
    const files = [
      { path: at('a'), content: 'new a' },
      { path: at('b'), content: losingTheFirstDraft() },
    ];
    await expect(writeFilesAtomically(files)).rejects.toThrow('ENOENT');
    expect(contents()).toEqual({ a: 'old a', b: 'old b' });
  });

  it.each(['SIGINT', 'SIGTERM'] as const)('leaves only the old files when %s comes mid-write', async (signal) => {
    const program = `
      import { writeFilesAtomically } from '${new URL('../dist/write-files.js', import.meta.url)}';
      async function* slow() { yield 'half'; console.log('writing'); await new Promise((r) => setTimeout(r, 60000)); }
      await writeFilesAtomically([{ path: 'a', content: 'new a' }, { path: 'b', content: slow() }]);`;
    const child = spawn(process.execPath, ['--input-type=module', '-e', program], { cwd: folder });
    await once(child.stdout, 'data');
    expect(fs.readdirSync(folder)).toHaveLength(4);
    child.kill(signal);
    expect(await once(child, 'exit')).toEqual([null, signal]);
    expect(contents()).toEqual({ a: 'old a', b: 'old b' });
  });

  it('stops listening for signals afterwards', async () => {
    const before = process.listenerCount('SIGINT');
    await Promise.all(['a', 'b'].map((name) => writeFilesAtomically([{ path: at(name), content: '' }])));
    expect(process.listenerCount('SIGINT')).toBe(before);
  });
});

describe('checkOutputs', () => {
  it('accepts an old output and a new folder, and leaves nothing behind', () => {
    checkOutputs([at('a'), at('new/c')], { inputs: [at('b'), at('absent')] });
    expect(fs.readdirSync(folder)).toEqual(['a', 'b']);
  });

  it('recognises an input under another name', () => {
    fs.linkSync(at('a'), at('alias'));
    expect(() => checkOutputs([at('alias')], { inputs: [at('a')] })).toThrow('which is an input');
  });

  it('refuses a dangling link as a folder, too long a name, and an output inside another', () => {
    fs.symlinkSync(at('absent'), at('link'));
    expect(() => checkOutputs([at('link/c')])).toThrow('link is not a folder');
    expect(() => checkOutputs([at(`${'x'.repeat(300)}/c`)])).toThrow('too long');
    expect(() => checkOutputs([at('c'), at('c/d')])).toThrow('also the folder of another output');
  });

  // In a deleted folder, making another fails with ENOENT even for root, though the parent seems to exist.
  it('refuses a folder in which nothing can be made', () => {
    const program = `
      import { rmdirSync } from 'node:fs';
      import { checkOutputs } from '${new URL('../dist/check-outputs.js', import.meta.url)}';
      rmdirSync(process.cwd());
      checkOutputs(['new/c']);`;
    fs.mkdirSync(at('gone'));
    const options = { cwd: at('gone'), encoding: 'utf8', timeout: 60_000 } as const;
    const { stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', program], options);
    expect(stderr).toContain('cannot write new/c: the folder . is not writable');
  });

  it('refuses a folder, a path below a file, and one path for two outputs', () => {
    expect(() => checkOutputs([folder])).toThrow('it is a folder');
    expect(() => checkOutputs([at('a/x/y')])).toThrow(`${at('a')} is not a folder`);
    expect(() => checkOutputs([at('c'), `${folder}/./c`])).toThrow('two outputs');
  });
});
