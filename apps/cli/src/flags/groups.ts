// The flags that commands share. Each function makes new ones, since a flag belongs to one command.
import type { FitSettings, ReadSettings } from '@spabm/analysis';
import { Command, type Option } from 'commander';
import { communityCount, finiteNumber, flag, listOf, repeatable, wholeNumber } from './parse.js';

/** The reading flags as Commander names them. */
export interface ReadFlags extends Omit<ReadSettings, 'weighted'> {
  readonly weights?: boolean;
  readonly oneMode?: boolean;
}

export interface RunFlags {
  readonly plugin?: readonly string[];
  readonly threads?: number;
}

/** A command whose help lists its flags under the given headings. */
export function commandWith(name: string, groups: Record<string, readonly Option[]>): Command {
  const command = new Command(name);
  for (const [heading, options] of Object.entries(groups)) {
    for (const option of options) command.addOption(option.helpGroup(`${heading}:`));
  }
  return command;
}

export const seedFlag = (): Option => flag('--seed <n>', 'seed of every random choice (default: 0)', wholeNumber(0));
export const jsonFlag = (): Option => flag('--json', 'print one JSON object in place of the text');
export const nodesFlag = (): Option =>
  flag('--nodes <file>', 'table whose first column lists nodes, so that isolated ones exist');
export const reportFlag = (): Option => flag('--no-report', 'leave out report.html');
export const pluginFlag = (): Option =>
  repeatable('--plugin <module>', 'file or installed package that adds solvers, readers and more (repeatable)');
export const threadsFlag = (what: string): Option =>
  flag('--threads <n>', `${what} (default: one for each core)`, wholeNumber(1, 1024));
export const queueFlag = (description: string): Option => flag('--queue <url>', description).env('SPABM_QUEUE');

export function fitFlags(): Option[] {
  return [
    flag(
      '-k, --k <k>',
      'number of communities, or a range such as 2..8 to choose from (default: chosen)',
      communityCount,
    ),
    flag('--column-k <k>', 'with two modes, another number of communities for the columns', wholeNumber(1)),
    flag('--method <name>', 'auto (default), leiden, paper, osc or rsc'),
    seedFlag(),
  ];
}

export function labelFlags(): Option[] {
  return [
    nodesFlag(),
    flag('--truth <file>', 'table of node and class to score the result against; adds its nodes').conflicts(
      'truthAttribute',
    ),
    flag('--init <file>', 'table of node and community to start from; adds its nodes'),
    flag('--pin <file>', 'table of node and community to hold fixed'),
  ];
}

export function penaltyFlags(): Option[] {
  return [
    flag('--penalty <name>', 'empirical, separable or non-separable'),
    flag('--beta1 <x>', 'β₁ of the separable or non-separable penalty', finiteNumber(0)),
    flag('--beta2 <x>', 'β₂ of the same', finiteNumber(0)),
    flag('--support <kind>', 'whether to drop popularities that do not pay their penalty').choices([
      'observed',
      'trimmed',
    ]),
  ];
}

export function stepFlags(): Option[] {
  return [
    flag('--solver <name>', 'elastic net: coordinate, proximal, lars or candidates'),
    flag('--l1 <x>', 'weight of ‖w‖₁ (default: 30ρ, with ρ the density)', finiteNumber(0)),
    flag('--l2 <x>', 'weight of ½‖w‖² (default: 125(1 − ρ))', finiteNumber(0)),
    flag('--eigen-solver <name>', "chebyshev, or a plug-in's"),
    flag('--scaling <kind>', 'how eigenvectors become points').choices(['unit-rows', 'shi-malik']),
    flag('--partitioner <name>', 'kmeans, lloyd or qr'),
    flag('--refiner <name>', "gibbs or local-search, applied to the method's labels"),
    flag('--estimator <name>', 'shrunk (default under auto) or rank-one'),
    ...penaltyFlags(),
    flag(
      '--fdr <rate>',
      'false discovery rate at which a zero is called structural (default: 0.05)',
      finiteNumber(0, 1),
    ),
  ];
}

export function readingFlags(): Option[] {
  return [
    flag('--no-weights', 'count every edge once, whatever its weight or its repeats'),
    flag('--distances', 'the values are distances, so the smallest make the strongest links'),
    flag('--directed', 'keep the direction of the edges, from source to target or from row to column'),
    flag('--two-mode', 'sources and targets are different kinds of node, even where their ids agree'),
    flag('--one-mode', 'all nodes are of one kind, even if sources and targets share no id').conflicts('twoMode'),
    flag('--format <name>', 'format of the graph file (default: told from its content and name)'),
    flag(
      '--threshold <x>',
      'keep the edges whose weight is at least this, or whose distance is at most this',
      finiteNumber(),
    ).conflicts('density'),
    flag('--density <share>', 'keep the heaviest edges, up to this share of all pairs', finiteNumber(0, 1)),
    flag('--variable <name>', 'variable, array, sheet or network to read from a file with several'),
    flag('--id-attribute <name>', 'node attribute that gives the ids'),
    flag('--truth-attribute <name>', 'node attribute that gives the true classes'),
    flag('--columns <list>', 'source,target[,weight] by name or by position from 1', listOf(String)),
    flag('--header', 'the first row holds names'),
    flag('--no-header', 'the first row is data'),
    flag('--delimiter <char>', 'one character, "tab" or "space"'),
    flag('--skip <n>', 'lines to skip at the top', wholeNumber(0)),
    flag('--no-comments', 'rows that start with #, % or // are data'),
    flag('--encoding <name>', 'text encoding of every input, such as windows-1250'),
  ];
}

/** The values of those of `options` that were given, in a fixed order. */
function pick(flags: object, options: readonly Option[]): object {
  const values = flags as Record<string, unknown>;
  const names = options.map((option) => option.attributeName()).filter((name) => values[name] !== undefined);
  return Object.fromEntries(names.map((name) => [name, values[name]]));
}

export function readSettings(flags: ReadFlags): ReadSettings {
  const { weights, comments, oneMode, ...settings }: ReadFlags = pick(flags, readingFlags());
  // Commander makes a negated flag true by default, where the readers want to know that it was not given.
  return {
    ...settings,
    ...(weights === false && { weighted: false }),
    ...(comments === false && { comments }),
    ...(oneMode && { twoMode: false }),
  };
}

export function fitSettings(flags: FitSettings): FitSettings {
  return pick(flags, [...fitFlags(), ...stepFlags()]);
}
