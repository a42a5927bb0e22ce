import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { twoCliques } from './networks.js';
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

  // util-linux's `script` gives the command a terminal.
  it.skipIf(spawnSync('script', ['--version']).status !== 0)('shows progress on a terminal, and erases it', () => {
    const command = `"${process.execPath}" "${BIN}" fit ${save('net.txt', twoCliques())} --k 2`;
    const options = { cwd: at(), encoding: 'utf8', env: { ...process.env, TERM: 'xterm' } } as const;
    const redraws = spawnSync('script', ['-qec', command, 'typescript'], options).stdout.split('\r\x1b[K');
    expect(redraws).toContainEqual(expect.stringMatching(/\d+%/));
    expect(redraws.at(-1)).toMatch(/^net.txt: 16 nodes/);
  });
});
