import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { settingsSchema } from '@spabm/analysis/settings';
import { expect, it } from 'vitest';

import { commandLine, FIELDS, KINDS } from '../src/fields.js';

const CLI = fileURLToPath(new URL('../../cli/bin/spabm.js', import.meta.url));

it('offers only settings that the library takes, under flags that the command has', () => {
  const { stdout: help } = spawnSync(process.execPath, [CLI, 'fit', '--help'], { encoding: 'utf8' });
  for (const { name, step, menu, kind = 'text' } of FIELDS) {
    const values = menu ? menu.slice(1).map(({ value }) => value) : [KINDS[kind].parse('2')];
    for (const value of values.length > 0 ? values : ['name']) {
      expect(settingsSchema.shape[step].safeParse({ [name]: value }).error).toBeUndefined();
      expect(help).toContain(`${commandLine('a', {}, { [name]: value }).split(' ')[3]} `);
    }
  }
});

it('can set every way of reading, so that any choice of an ambiguous file shows in the form', () => {
  const names = FIELDS.filter(({ step }) => step === 'read').map(({ name }) => name);
  expect(names.sort()).toEqual(Object.keys(settingsSchema.shape.read.shape).sort());
});

it('writes a command line that a shell reads as meant', () => {
  expect(commandLine('-$a b.csv', { truth: { name: "it's" } }, { k: { min: 2, max: 8 }, delimiter: ';' })).toBe(
    String.raw`spabm fit './-$a b.csv' --truth 'it'\''s' --k 2..8 --delimiter ';' --out results`,
  );
});
