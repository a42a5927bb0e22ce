import { InputError } from '@spabm/core';
import { Command } from 'commander';

import { say } from './terminal/streams.js';
import { VERSION } from './version.js';

const COMMANDS = new Map<string, () => Promise<{ command: Command }>>([
  ['fit', () => import('./commands/fit.js')],
  ['info', () => import('./commands/info.js')],
  ['predict', () => import('./commands/predict.js')],
  ['score', () => import('./commands/score.js')],
  ['simulate', () => import('./commands/simulate.js')],
  ['batch', () => import('./commands/batch.js')],
  ['worker', () => import('./commands/worker.js')],
]);

const EXAMPLES = `
Examples:
  spabm fit network.csv                      choose K and print a summary
  spabm fit network.csv --k 5 --out results  write tables, a model and a report
  spabm predict results --top 10             list the likeliest missing links
  spabm fit --help                           list every option of a command`;

export async function runProgram(args: readonly string[]): Promise<void> {
  const program = new Command('spabm')
    .description('Communities, popularities and structural zeros of a network')
    .version(VERSION)
    .addHelpText('after', EXAMPLES);

  const asked = COMMANDS.get(args[0]);
  if (!asked && /\.\w+$/.test(args[0] ?? '') && !args[0].startsWith('-')) {
    throw new InputError(`a command must come before the file, as in "spabm fit ${args[0]}"`);
  }
  // Only help and a mistyped name need every command loaded.
  for (const load of asked ? [asked] : COMMANDS.values()) {
    program.addCommand((await load()).command);
  }
  for (const command of [program, ...program.commands]) {
    command.exitOverride().configureOutput({ outputError: (text) => say(text.trim().replaceAll('\n', ' ')) });
  }
  await program.parseAsync(args, { from: 'user' });
}
