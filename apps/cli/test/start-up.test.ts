import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { at, inRepository, save, succeed, useFolder } from './spabm.js';

useFolder();

it('has bytecode that V8 accepts', () => {
  const code = `require(process.argv[1]).compile().script.cachedDataRejected`;
  const env = { ...process.env, NODE_OPTIONS: undefined };
  const answer = execFileSync(process.execPath, ['-p', code, inRepository('apps/cli/bin/start.cjs')], { env });
  expect(String(answer)).toContain('false');
});

it('runs its script, and writes nothing, if the bytecode is stale, cut short or missing', async () => {
  cpSync(inRepository('apps/cli/bin'), at('bin'), { recursive: true });
  const cache = `dist/${readdirSync(inRepository('apps/cli/dist')).find((name) => name.endsWith('.cache'))}`;
  const [script, bytecode] = ['dist/command.cjs', cache].map((name) => readFileSync(inRepository(`apps/cli/${name}`)));
  const expectHelp = async (text: string) =>
    expect((await succeed('--help', { program: at('bin/spabm.js') })).stdout).toContain(text);

  // Another build of the same length, which V8 alone would not tell from this one.
  save('dist/command.cjs', String(script).replace(/\w/, '_').replace('zeros of a network")', 'zeros of a NETWORK")'));
  save(cache, bytecode);
  await expectHelp('NETWORK');
  save('dist/command.cjs', script);
  save(cache, bytecode.subarray(0, 5000));
  await expectHelp('zeros of a network');
  rmSync(at(cache));
  await expectHelp('zeros of a network');
  expect(readdirSync(at('dist'))).toEqual(['command.cjs']);
});
