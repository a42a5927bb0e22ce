import { builtInNames } from '@spabm/fit';
import { loadPlugins } from '@spabm/node';
import { Option } from 'commander';

import { meanOf, printMeasure, saveComparison } from '../compare/output.js';
import { peerContenders, runComparison, type Entry } from '../compare/run.js';
import { ACCURACY_NETWORKS, networkFiles } from '../datasets.js';
import { listOf, parseCount } from '../options.js';
import { printTarget } from '../peers/cells.js';
import { PEER_NAMES, PYTHON_HELP } from '../peers/peers.js';
import { journalCommand } from '../study/command.js';
import { recipesOf } from '../study/recipes.js';
import { openRunner } from '../study/run-study.js';
import type { JournalOptions } from '../study/types.js';

interface Options extends JournalOptions {
  methods: string[];
  networks?: string[];
  seeds: number;
  k: keyof typeof CHOICES;
  limit: number;
}

const CHOICES = { given: [undefined], chosen: ['any'], both: [undefined, 'any'] } as const;
const EGO_NETWORK = 'fb1684_paper';

function printTargets(entries: readonly Entry[]): void {
  const accuracy = (method: string, networks = ACCURACY_NETWORKS): number =>
    meanOf(
      'accuracy',
      entries.filter(({ fit, network }) => fit === method && networks.includes(network.name)),
    );
  const losses = ACCURACY_NETWORKS.map((name) => accuracy('paper', [name]) - accuracy('auto', [name]));
  printTarget(`auto's mean accuracy on the ${ACCURACY_NETWORKS.length} networks`, accuracy('auto'), { atLeast: 0.86 });
  printTarget(`auto's accuracy on ${EGO_NETWORK}`, accuracy('auto', [EGO_NETWORK]), { atLeast: 0.85 });
  printTarget("auto's largest loss to paper", Math.max(...losses), { atMost: 0.05 });
  console.log();
}

async function compareMethods(options: Options): Promise<void> {
  const { methods, networks, seeds, k, limit } = options;
  const plugins = await loadPlugins(options.plugin ?? []);
  const ours = { method: methods.filter((name) => !PEER_NAMES.includes(name)), choose: CHOICES[k] as ['any'] };
  const peers = peerContenders(
    methods.filter((name) => PEER_NAMES.includes(name)),
    CHOICES[k],
    limit,
  );
  const contenders = [
    ...recipesOf(ours, plugins).map((recipe) => ({ recipe })),
    ...peers.filter(({ recipe }) => k !== 'chosen' || recipe.choose),
  ];
  const runner = openRunner('real', options);
  const entries = await runComparison(runner, (networks ?? ACCURACY_NETWORKS).map(networkFiles), contenders, {
    seeds,
    plugins,
  });

  console.log(`Means over ${seeds} seeds. Times cover the clustering alone. "choose any" is not told K.\n`);
  for (const measure of ['accuracy', 'ami', 'k', 'seconds'] as const) printMeasure(measure, entries);
  if (!networks && k !== 'chosen') printTargets(entries);
  await saveComparison(runner.folder, 'real', entries);
}

export const command = journalCommand('real')
  .description("Accuracy, AMI and time on the project's labelled networks, against its targets.")
  .option('--methods <names>', 'methods and peers', listOf(String), [...builtInNames.clusterers, ...PEER_NAMES])
  .option('--networks <names>', 'networks, which are then held to no target (default: all)', listOf(String))
  .option('--seeds <count>', 'seeds, from 0 up', parseCount, 5)
  .addOption(new Option('--k <mode>', 'whether methods are told K').choices(Object.keys(CHOICES)).default('both'))
  .option('--limit <seconds>', 'stop a peer after this long a seed', parseCount, 120)
  .addHelpText('after', PYTHON_HELP)
  .action(compareMethods);
