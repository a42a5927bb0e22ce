import { Command } from 'commander';

import { parseCount, parseNumber } from '../options.js';

/** A command with the flags of `StudyOptions`. */
export function studyCommand(name: string, defaultRuns: number): Command {
  return new Command(name)
    .option('--runs <count>', 'networks for each cell', parseCount, defaultRuns)
    .option('--seed <number>', 'the seed from which those of the networks are derived', parseNumber, 0)
    .option('--threads <count>', 'fits at once (default: one for each core)', parseCount)
    .option('--queue <url>', 'run the fits on the `spabm worker` processes that serve this redis:// URL')
    .option('--plugin <module>', 'a plug-in file or package; may be repeated', (one, all?: string[]) => [
      ...(all ?? []),
      one,
    ])
    .option('--out <folder>', `where results go and are resumed from (default: apps/bench/results/${name})`)
    .option('--fresh', 'forget the finished fits in that folder');
}
