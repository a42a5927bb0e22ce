import { InputError } from '@spabm/core';
import { Command, Option } from 'commander';

import { ACCURACY_NETWORKS, loadNetwork, type Network } from '../datasets.js';
import { listOf, parseCount } from '../options.js';
import { ourMethod, peerMethod, scoreMethod, type Method, type Score, type Scores } from '../peers/accuracy.js';
import { printTarget } from '../peers/cells.js';
import { findPeers, PEER_NAMES, PYTHON_HELP } from '../peers/peers.js';
import { showProgress } from '../progress.js';
import { mean, range } from '../statistics.js';
import { fixed, printTable } from '../table.js';

interface Options {
  methods: string[];
  networks: string[];
  seeds: number;
  k: 'given' | 'chosen' | 'both';
  limit: number;
  fresh?: boolean;
}

/** For each method's name, its scores on each network in turn. */
type Results = Map<string, Scores[]>;

interface Measure {
  readonly field: keyof Score;
  readonly title: string;
  readonly digits: number;
}

const OUR_METHODS = ['auto', 'paper', 'osc', 'rsc'];
const METHODS = [...OUR_METHODS, ...PEER_NAMES];
const EGO_NETWORK = 'fb1684_paper';
const MEASURES: readonly Measure[] = [
  { field: 'accuracy', title: 'accuracy', digits: 3 },
  { field: 'ami', title: 'AMI', digits: 3 },
  { field: 'cpuSeconds', title: 'CPU seconds', digits: 3 },
];
const FOUND_K: Measure = { field: 'k', title: 'K found', digits: 1 };

function meanOf(scores: Scores | undefined, field: keyof Score): number {
  return typeof scores === 'object' ? mean(scores.map((score) => score[field])) : NaN;
}

function chooseMethods({ methods, limit }: Options): Method[] {
  const unknown = methods.find((name) => !METHODS.includes(name));
  if (unknown !== undefined) throw new InputError(`no method '${unknown}': choose from ${METHODS.join(', ')}`);
  const peers = findPeers(methods.filter((name) => PEER_NAMES.includes(name)));
  const ours = methods.filter((name) => OUR_METHODS.includes(name));
  return [...ours.map(ourMethod), ...peers.map((peer) => peerMethod(peer, limit))];
}

async function scoreAll(methods: Method[], networks: Network[], givenK: boolean, options: Options): Promise<Results> {
  const able = methods.filter(({ kUse }) => givenK || kUse !== 'needs K');
  const progress = showProgress(givenK ? 'K given' : 'K chosen', able.length * networks.length);
  const results: Results = new Map();
  for (const method of able) {
    const run = { givenK: givenK && method.kUse !== 'chooses K', seeds: range(options.seeds), fresh: options.fresh };
    const column: Scores[] = [];
    for (const network of networks) {
      column.push(await scoreMethod(method, network, run));
      progress.step();
    }
    results.set(method.name, column);
  }
  progress.close();
  return results;
}

function printMeasure(networks: Network[], results: Results, { field, title, digits }: Measure, limit: number): void {
  const columns = [...results.values()];
  const cell = (scores: Scores): string => {
    if (typeof scores === 'object') return fixed(meanOf(scores, field), digits);
    return scores === 'failed' ? scores : `> ${limit} s`;
  };
  printTable(
    [title, 'K', ...results.keys()],
    [
      ...networks.map(({ name, k }, at) => [name, k, ...columns.map((column) => cell(column[at]))]),
      ['mean', '', ...columns.map((column) => fixed(mean(column.map((scores) => meanOf(scores, field))), digits))],
    ],
  );
}

function printTargets(networks: Network[], results: Results): void {
  const accuracies = (method: string): number[] =>
    networks.map((_, at) => meanOf(results.get(method)?.[at], 'accuracy'));
  const [auto, paper] = [accuracies('auto'), accuracies('paper')];
  const names = networks.map(({ name }) => name);
  const isWholeSet = String(names.toSorted()) === String(ACCURACY_NETWORKS.toSorted());
  printTarget(`auto's mean accuracy on the ${ACCURACY_NETWORKS.length} networks`, isWholeSet ? mean(auto) : NaN, {
    atLeast: 0.86,
  });
  printTarget(`auto's accuracy on ${EGO_NETWORK}`, auto[names.indexOf(EGO_NETWORK)] ?? NaN, { atLeast: 0.85 });
  printTarget("auto's largest loss to paper", Math.max(...paper.map((value, at) => value - auto[at])), {
    atMost: 0.05,
  });
  console.log();
}

async function compareMethods(options: Options): Promise<void> {
  const methods = chooseMethods(options);
  const networks = await Promise.all(options.networks.map(loadNetwork));
  console.log(`Means over ${options.seeds} seeds, on one thread. Times cover the clustering alone.\n`);
  if (options.k !== 'chosen') {
    const results = await scoreAll(methods, networks, true, options);
    console.log('At the true K. Leiden and Louvain cannot be told K, which accuracy punishes.\n');
    for (const measure of MEASURES) printMeasure(networks, results, measure, options.limit);
    printTargets(networks, results);
  }
  if (options.k !== 'given') {
    const results = await scoreAll(methods, networks, false, options);
    console.log('With K not given.\n');
    for (const measure of [FOUND_K, ...MEASURES]) printMeasure(networks, results, measure, options.limit);
  }
}

export const command = new Command('real')
  .description('Accuracy, AMI and time on labelled networks. A run is kept, and repeated only when its code changes.')
  .option('--methods <names>', 'methods and peers', listOf(String), METHODS)
  .option('--networks <names>', 'networks', listOf(String), [...ACCURACY_NETWORKS])
  .option('--seeds <count>', 'seeds, from 0 up', parseCount, 5)
  .addOption(
    new Option('--k <mode>', 'whether methods are told K').choices(['given', 'chosen', 'both']).default('both'),
  )
  .option('--limit <seconds>', 'stop a peer after this long a seed', parseCount, 120)
  .option('--fresh', 'run again what is kept')
  .addHelpText('after', PYTHON_HELP)
  .action(compareMethods);
