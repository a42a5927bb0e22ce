import { sep } from 'node:path';
import { InputError } from '@spabm/core';
import { loadPlugins } from '@spabm/node';

import { printEntries, saveComparison } from '../compare/output.js';
import { peerContenders, runComparison } from '../compare/run.js';
import { networkFiles, type NetworkFiles } from '../datasets.js';
import { collect, listOf, parseCount, parseNumber } from '../options.js';
import { PEER_NAMES, PYTHON_HELP } from '../peers/peers.js';
import { journalCommand } from '../study/command.js';
import { recipesOf, withRecipeFlags, type RecipeOptions } from '../study/recipes.js';
import { openRunner } from '../study/run-study.js';
import type { JournalOptions } from '../study/types.js';

interface Options extends JournalOptions, RecipeOptions, NonNullable<NetworkFiles['read']> {
  truth?: string[];
  peer?: string[];
  weights: boolean;
  seeds: number;
  limit: number;
}

/** The path without the folders that all share. */
function shorten(path: string, all: readonly string[]): string {
  let shared = path.length;
  while (shared > 0 && !(path[shared - 1] === sep && all.every((other) => other.startsWith(path.slice(0, shared)))))
    shared--;
  return path.slice(shared);
}

function sourcesOf(paths: readonly string[], options: Options): NetworkFiles[] {
  const { truth = [], truthAttribute, format, threshold, density, directed, twoMode, weights } = options;
  if (truth.length > 1 && truth.length !== paths.length) {
    throw new InputError(`give one --truth, or one for each of the ${paths.length} networks, not ${truth.length}`);
  }
  const sources = paths.map((path, at) => ({
    ...(truth.length > 0 || truthAttribute
      ? { name: shorten(path, paths), edges: path, labels: truth[at] ?? truth[0] }
      : networkFiles(path)),
    read: { truthAttribute, format, threshold, density, directed, twoMode, weighted: weights ? undefined : false },
  }));
  // One graph may come with several truths.
  const isRepeated = (name: string): boolean => sources.filter((source) => source.name === name).length > 1;
  return sources.map((source, at) =>
    isRepeated(source.name) ? { ...source, name: `${source.name} (${at + 1})` } : source,
  );
}

async function compare(paths: string[], options: Options): Promise<void> {
  if (options.estimator || options.support) {
    throw new InputError('--estimator and --support change no label: compare them with "grid", where P is known');
  }
  const plugins = await loadPlugins(options.plugin ?? []);
  const sources = sourcesOf(paths, options);
  const contenders = [
    ...recipesOf(options, plugins).map((recipe) => ({ recipe })),
    ...peerContenders(options.peer ?? [], options.choose ?? [undefined], options.limit),
  ];
  const runner = openRunner('compare', options);
  const entries = await runComparison(runner, sources, contenders, { seeds: options.seeds, plugins });
  printEntries(entries);
  await saveComparison(runner.folder, 'compare', entries);
}

const flags = journalCommand('compare')
  .description('Fits every combination of the comma-separated lists below on your networks, and scores the labels.')
  .argument('<networks...>', 'graph files, or folders that hold edges.tsv and labels.tsv')
  .option('--seeds <count>', 'seeds, from 0 up', parseCount, 3)
  .option('--peer <list>', `other programs to run: ${PEER_NAMES.join(', ')}`, listOf(String))
  .option('--limit <seconds>', 'stop a peer after this long', parseCount, 120)
  .optionsGroup('Networks:')
  .option('--truth <file>', 'table of node and class: one for all graph files, or one for each in turn', collect)
  .option('--truth-attribute <name>', 'node attribute that gives the classes instead')
  .option('--format <name>', 'format of the graph files (default: told from their content and names)')
  .option('--no-weights', 'count every edge once, whatever its weight')
  .option('--directed', 'keep the direction of the edges')
  .option('--two-mode', 'sources and targets are different kinds of node, even where their ids agree')
  .option('--threshold <x>', 'keep the edges whose weight is at least this', parseNumber)
  .option('--density <share>', 'keep the heaviest edges, up to this share of all pairs', parseNumber)
  .addHelpText('after', PYTHON_HELP);

export const command = withRecipeFlags(flags, ['auto', 'paper', 'rsc']).action(compare);
