import { loadPlugins, type LoadedPlugins } from '@spabm/node';
import { Option } from 'commander';

import type { Contender } from '../compare/job.js';
import { printMeasure, saveComparison } from '../compare/output.js';
import { peerContenders, runComparison, type Entry } from '../compare/run.js';
import { printAccuracyTargets } from '../compare/targets.js';
import { ACCURACY_NETWORKS, networkFiles } from '../datasets.js';
import { HELD_OUT, NETWORK_SETS, type NetworkSet } from '../network-sets.js';
import { BASELINE_FLAG, listOf, oneOf, parseCount } from '../options.js';
import { PEER_NAMES, PYTHON_HELP } from '../peers/peers.js';
import { journalCommand } from '../study/command.js';
import { recipesOf } from '../study/recipes.js';
import { openRunner, type Runner } from '../study/run-study.js';
import type { JournalOptions } from '../study/types.js';

interface Options extends JournalOptions {
  sets: string[];
  networks?: string[];
  heldOut: boolean;
  methods?: string[];
  baseline?: string;
  seeds: number;
  k: 'given' | 'chosen' | 'both';
  limit: number;
  keptPeers?: boolean;
}

/** Means over a part of the plain networks. */
const GROUPS = {
  'the first 17': (name: string) => ACCURACY_NETWORKS.includes(name),
  'developed on': (name: string) => !HELD_OUT.includes(name),
  'held out': (name: string) => HELD_OUT.includes(name),
};

function contendersOf(
  set: NetworkSet,
  choose: 'any' | undefined,
  options: Options,
  plugins: LoadedPlugins,
): Contender[] {
  const { methods = ['auto', ...set.peers], baseline, limit } = options;
  const method = methods.filter((name) => !PEER_NAMES.includes(name));
  const peers = peerContenders(
    methods.filter((name) => PEER_NAMES.includes(name)),
    [choose],
    limit,
  );
  return [
    ...recipesOf({ method, choose: choose && [choose] }, plugins).map((recipe) => ({ recipe })),
    ...(baseline === undefined ? [] : [{ recipe: { method: 'auto', choose }, checkout: baseline }]),
    ...peers.filter(({ recipe }) => recipe.choose === choose),
  ];
}

async function measureSet(name: string, set: NetworkSet, runner: Runner, options: Options): Promise<void> {
  const { seeds, k, heldOut, keptPeers } = options;
  const plugins = await loadPlugins(options.plugin ?? []);
  const run = (networks: readonly string[], choose?: 'any'): Promise<Entry[]> => {
    const sources = networks.filter((network) => heldOut || !HELD_OUT.includes(network)).map(networkFiles);
    return runComparison(runner, sources, contendersOf(set, choose, options, plugins), { seeds, plugins, keptPeers });
  };
  const given = k === 'chosen' ? [] : await run(set.networks);
  const chosen = k === 'given' || set.chosen.length === 0 ? [] : await run(set.chosen, 'any');

  const groups = name === 'plain' && heldOut ? GROUPS : {};
  if (given.length > 0) {
    console.log(`## The ${name} networks, at the true K\n`);
    printMeasure('accuracy', given, groups, ['ami', 'seconds']);
  }
  if (chosen.length > 0) {
    console.log(`## The ${name} networks, with K chosen\n`);
    printMeasure('ami', chosen, groups, ['levelAmi', 'k', 'accuracy', 'seconds']);
  }
  if (heldOut || name !== 'plain') printAccuracyTargets(name, given, chosen);
  await saveComparison(runner.folder, name, [...given, ...chosen]);
}

async function measureSets(options: Options): Promise<void> {
  const { networks, sets, seeds } = options;
  const runner = openRunner('real', options);
  console.log(`Means over ${seeds} seeds; graph-tool and Infomap have one. Times cover the clustering alone.\n`);
  if (networks) return measureSet('named', { ...NETWORK_SETS.plain, networks, chosen: networks }, runner, options);
  for (const name of sets) await measureSet(name, NETWORK_SETS[name], runner, options);
}

const SETS = Object.keys(NETWORK_SETS);

export const command = journalCommand('real')
  .description("Accuracy at the true K and AMI with K chosen on the project's labelled networks, against its targets.")
  .option('--sets <names>', `sets of networks: ${SETS.join(', ')}`, listOf(oneOf(SETS)), SETS)
  .option('--networks <names>', 'these networks instead, such as karate or weighted/hospital', listOf(String))
  .option('--no-held-out', 'leave out the held-out networks, as when developing a method')
  .option(
    '--methods <names>',
    `methods and peers: ${PEER_NAMES.join(', ')} (default: auto and each set's peers)`,
    listOf(String),
  )
  .option(...BASELINE_FLAG)
  .option('--seeds <count>', 'seeds, from 0 up', parseCount, 3)
  .addOption(
    new Option('--k <mode>', 'whether methods are told K').choices(['given', 'chosen', 'both']).default('both'),
  )
  .option('--limit <seconds>', 'stop a peer after this long a seed', parseCount, 600)
  .option('--kept-peers', 'run no peer, and show the results that the folder has of them')
  .addHelpText('after', PYTHON_HELP)
  .action(measureSets);
