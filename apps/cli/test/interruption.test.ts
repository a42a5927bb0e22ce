import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { twoCliques } from '../../../packages/analysis/test/networks.js';
import { at, BIN, save, start, succeed, tree, useFolder } from './spabm.js';

useFolder();

const ENDLESS = `
  import { writeSync } from 'node:fs';
  export const clusterers = [{ name: 'endless', prepare() { writeSync(2, 'computing'); for (;;); } }];`;

describe('Ctrl-C', () => {
  it.each(['fit', 'batch'])('stops %s in the middle of synchronous work, and writes nothing', async (command) => {
    save('net.txt', twoCliques());
    const running = start(
      `${command} net.txt --k 2 --plugin ${save('endless.mjs', ENDLESS)} --method endless --out out`,
    );
    await running.says('computing');
    running.child.kill('SIGINT');
    expect((await running.ended).signal).toBe('SIGINT');
    expect(existsSync(at('out'))).toBe(false);
  });

  it('keeps the old outputs, and nothing else, when it comes in the middle of writing', async () => {
    await succeed('simulate --n 30 --out out');
    const old = tree('out');
    const running = start('simulate --n 200000 --degree 20 --out out');
    await vi.waitUntil(() => readdirSync(at('out')).length > 3, { timeout: 60_000, interval: 2 });
    running.child.kill('SIGINT');
    expect((await running.ended).signal).toBe('SIGINT');
    expect(tree('out')).toEqual(old);
  });
});

describe('streams', () => {
  it('ends quietly when the reader of its output goes away', async () => {
    const running = start('simulate --n 2000');
    running.child.stdout.once('data', () => running.child.stdout.destroy());
    expect(await running.ended).toMatchObject({ status: 0, stderr: '' });
  });

  it('still writes its files when both of its outputs are closed', async () => {
    const running = start('fit - --k 2 --out out --no-report', { input: `${twoCliques()}a0 a0\n` });
    running.child.stdout.destroy();
    running.child.stderr.destroy();
    expect((await running.ended).status).toBe(0);
    expect(readdirSync(at('out'))).toHaveLength(4);
  });
});

// util-linux's `script` gives the command a terminal.
describe.skipIf(spawnSync('script', ['--version']).status !== 0)('a terminal', () => {
  function onTerminal(args: string) {
    const options = { cwd: at(), encoding: 'utf8', env: { ...process.env, TERM: 'xterm' } } as const;
    const command = `"${process.execPath}" "${BIN}" ${args}`;
    return spawnSync('script', ['-qec', command, 'typescript'], options).stdout.split('\r\x1b[K');
  }

  it.each(['net.txt', '- < net.txt'])('shows the progress of fit %s, and erases it', (input) => {
    save('net.txt', twoCliques());
    const redraws = onTerminal(`fit ${input} --k 2`);
    expect(redraws).toContainEqual(expect.stringMatching(/\d+%/));
    expect(redraws.at(-1)).toMatch(/^(net.txt|standard input): 16 nodes/);
  });

  it('gets no escape sequence from an id, while a pipe gets the id as it is', async () => {
    const id = 'a\x1b]0;title\x07\x9b2J';
    await succeed(
      `fit ${save('net.txt', `${twoCliques()}${id} a1\n${id} a2\n${id} a3\n`)} --k 2 --out out --no-report`,
    );
    expect((await succeed('predict out')).stdout).toContain(id);
    for (const args of ['predict out', 'simulate --from out']) {
      expect(onTerminal(args).at(-1)).toContain('a\\x1b]0;title\\x07\\u009b2J');
    }
    const json = onTerminal('predict out --json').at(-1)!;
    expect([json.includes('\x9b'), JSON.stringify(JSON.parse(json)).includes(JSON.stringify(id))]).toEqual([
      false,
      true,
    ]);
  });
});
