import { existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { twoCliques } from '../../../packages/analysis/test/networks.js';
import { at, refuse, run, save, start, useFolder } from './spabm.js';

useFolder();

const SMALL_HEAP = { env: { NODE_OPTIONS: '--max-old-space-size=32' } };
const fitWith = (command: string, body: string) => {
  save('plugin.mjs', `export const clusterers = [{ name: 'own', async prepare() { ${body} } }];`);
  return `${command} ${save('net.txt', twoCliques())} --k 2 --plugin plugin.mjs --method own --out out`;
};
const FILL_HEAP = 'for (const kept = []; ; ) kept.push(new Array(1000).fill(0.5));';

describe('running out of memory gives one line', () => {
  it.each([
    ['a full heap', 'fit', FILL_HEAP, SMALL_HEAP],
    ["a full heap on a batch's thread", 'batch', FILL_HEAP, SMALL_HEAP],
    ['an array that cannot be had', 'fit', 'new Float64Array(2 ** 50);', {}],
    ['a kill by the system', 'fit', 'process.kill(process.pid, "SIGKILL");', SMALL_HEAP],
  ])('%s', async (_, command, body, options) => {
    const { status, stderr } = await run(fitWith(command, body), options);
    expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringMatching(/^error: .* of memory.*\n$/) });
  });

  it('and a refusal where the sizes show it', () =>
    refuse('simulate --n 10000000 --k 1000000', /10,000,000 nodes and K = 1,000,000 need at least [\d,]+ GB/));
});

it.each(['SIGINT', 'SIGKILL'] as const)('%s to the supervisor of a run ends the run too', async (signal) => {
  const running = start(
    fitWith('fit', 'console.error("waiting"); await new Promise(() => setInterval(Date, 1000));'),
    SMALL_HEAP,
  );
  await running.says('waiting');
  running.child.kill(signal);
  // Its output closes only when both processes have ended.
  expect((await running.ended).signal).toBe(signal);
  expect(existsSync(at('out'))).toBe(false);
});
