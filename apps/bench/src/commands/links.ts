import { findCommunities } from '@spabm/fit';
import { findEntry, subgraph, type Graph } from '@spabm/graph';
import { createRandom, type Random } from '@spabm/linalg';
import { Command } from 'commander';

import { ACCURACY_NETWORKS, loadNetwork, networkFiles, type Network } from '../datasets.js';
import { areaUnderCurve, SCORERS, type Score } from '../model/link-scores.js';
import { columnMeans } from '../model/samples.js';
import { NETWORK_SETS } from '../network-sets.js';
import { listOf, parseCount } from '../options.js';
import { showProgress } from '../progress.js';
import { range } from '../statistics.js';
import { fixed, printTable } from '../table.js';

type Pair = readonly [number, number];
type Comparison = (seen: Graph, options: { k: number; seed: number }) => Promise<Score[]>;

const HIDDEN_SHARE = 0.1;
/** Pairs drawn at random; those that are not edges stand for all such pairs. */
const DRAWS = 50_000;

/** Hides edges, or with direction arcs. */
function hideLinks(graph: Graph, random: Random): { seen: Graph; hidden: Pair[] } {
  const hidden: Pair[] = [];
  const link = (source: number, target: number): boolean => {
    const hides = random.uniform() < HIDDEN_SHARE;
    if (hides) hidden.push([source, target]);
    return !hides;
  };
  return { seen: subgraph(graph, { link }), hidden };
}

function drawAbsentPairs({ ids, arcs, adjacency }: Graph, random: Random): Pair[] {
  const pairs = range(DRAWS).map((): Pair => [random.integer(ids.length), random.integer(ids.length)]);
  return pairs.filter(([i, j]) => i !== j && findEntry(arcs ?? adjacency, i, j) < 0);
}

/** The communities are found without the hidden edges, and serve all the block models. */
const compareScorers: Comparison = async (seen, options) => {
  const partition = await findCommunities(seen, options);
  return Object.values(SCORERS).map((scorer) => scorer(seen, partition));
};

/** Each model finds its own communities. */
const compareDirections: Comparison = async (seen, options) => {
  const scores = [];
  for (const graph of [seen, { ...seen, arcs: undefined }]) {
    scores.push(SCORERS.shrunk(graph, await findCommunities(graph, options)));
  }
  return scores;
};

async function scoreSplit({ graph, k }: Network, seed: number, compare: Comparison): Promise<number[]> {
  const random = createRandom(seed);
  const { seen, hidden } = hideLinks(graph, random);
  const absent = drawAbsentPairs(graph, random);
  return (await compare(seen, { k, seed })).map((score) => {
    const scores = (pairs: Pair[]): Float64Array => Float64Array.from(pairs, ([i, j]) => score(i, j));
    return areaUnderCurve(scores(hidden), scores(absent));
  });
}

async function comparePredictions(options: { runs: number; networks?: string[]; directed?: true }): Promise<void> {
  const { runs, directed, networks = directed ? NETWORK_SETS.directed.networks : ACCURACY_NETWORKS } = options;
  const sources = networks.map((name) => ({ ...networkFiles(name), read: { directed: directed ?? false } }));
  const progress = showProgress('links', networks.length * runs);
  const means = [];
  for (const source of sources) {
    const network = await loadNetwork(source);
    const splits = [];
    for (const seed of range(runs)) {
      splits.push(await scoreSplit(network, seed, directed ? compareDirections : compareScorers));
      progress.step();
    }
    means.push(columnMeans(splits));
  }
  progress.close();
  const links = directed ? 'arcs against ordered pairs with no arc' : 'edges against pairs with no edge';
  console.log(`AUC of hidden ${links}, at the true K; means of ${runs} splits.\n`);
  printTable(
    ['network', ...(directed ? ['directed', 'undirected'] : Object.keys(SCORERS))],
    [...means, columnMeans(means)].map((row, at) => [sources[at]?.name ?? 'mean', ...row.map((auc) => fixed(auc, 3))]),
  );
}

export const command = new Command('links')
  .description('Hides a tenth of the edges of real networks, and compares ways of finding them again.')
  .option('--runs <count>', 'splits of each network', parseCount, 3)
  .option('--networks <names>', 'comma-separated', listOf(String))
  .option('--directed', 'hide arcs, and compare the directed model with the undirected one')
  .action(comparePredictions);
