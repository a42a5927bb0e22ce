import { Command } from 'commander';

import { collect, parseCount, parseNumber, PLUGIN_FLAG } from '../options.js';

/** A command with the flags of `JournalOptions`. */
export function journalCommand(name: string): Command {
  return new Command(name)
    .option('--threads <count>', 'fits at once (default: one for each core)', parseCount)
    .option(...PLUGIN_FLAG, collect)
    .option('--out <folder>', `where results go and are resumed from (default: ${name} in the folder of results)`)
    .option('--fresh', 'forget the finished fits in that folder');
}

/** A command with the flags of `StudyOptions`. */
export function studyCommand(name: string, defaultRuns: number): Command {
  return journalCommand(name)
    .option('--runs <count>', 'networks for each cell', parseCount, defaultRuns)
    .option('--seed <number>', 'the seed from which those of the networks are derived', parseNumber, 0)
    .option('--queue <url>', 'run the fits on the `spabm worker` processes that serve this redis:// URL');
}
