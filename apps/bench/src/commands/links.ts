import { findCommunities } from '@spabm/fit';
import { adjacencyFromPairs, type Graph } from '@spabm/graph';
import { createRandom, shuffle, type Random } from '@spabm/linalg';
import { Command } from 'commander';

import { ACCURACY_NETWORKS, loadNetwork, networkFiles, type Network } from '../datasets.js';
import { areaUnderCurve, neighbours, SCORERS } from '../model/link-scores.js';
import { columnMeans } from '../model/samples.js';
import { listOf, parseCount } from '../options.js';
import { showProgress } from '../progress.js';
import { range } from '../statistics.js';
import { fixed, printTable } from '../table.js';

type Pair = readonly [number, number];

const HIDDEN_SHARE = 0.1;
/** Pairs drawn at random; those that are not edges stand for all such pairs. */
const DRAWS = 50_000;

function hideEdges(graph: Graph, random: Random): { seen: Graph; hidden: Pair[] } {
  const { ids } = graph;
  const arcs = ids.flatMap((_, i) => Array.from(neighbours(graph, i), (j): Pair => [i, j]));
  const kept = shuffle(
    arcs.filter(([i, j]) => i < j),
    random,
  );
  const hidden = kept.splice(0, Math.ceil(HIDDEN_SHARE * kept.length));
  const adjacency = adjacencyFromPairs(ids.length, Int32Array.from(kept.flat()));
  return { seen: { ids, adjacency, edges: kept.length }, hidden };
}

function drawAbsentPairs(graph: Graph, random: Random): Pair[] {
  const pairs = range(DRAWS).map((): Pair => [random.integer(graph.ids.length), random.integer(graph.ids.length)]);
  return pairs.filter(([i, j]) => i !== j && !neighbours(graph, i).includes(j));
}

/** The AUC of each scorer. The communities are found without the hidden edges, and serve all the block models. */
async function scoreSplit({ graph, k }: Network, seed: number): Promise<number[]> {
  const random = createRandom(seed);
  const { seen, hidden } = hideEdges(graph, random);
  const absent = drawAbsentPairs(graph, random);
  const partition = await findCommunities(seen, { k, seed });
  return Object.values(SCORERS).map((scorer) => {
    const score = scorer(seen, partition);
    const scores = (pairs: Pair[]): Float64Array => Float64Array.from(pairs, ([i, j]) => score(i, j));
    return areaUnderCurve(scores(hidden), scores(absent));
  });
}

async function comparePredictions({ runs, networks }: { runs: number; networks: string[] }): Promise<void> {
  networks.forEach(networkFiles);
  const progress = showProgress('links', networks.length * runs);
  const means = [];
  for (const name of networks) {
    const network = await loadNetwork(name);
    const splits = [];
    for (const seed of range(runs)) {
      splits.push(await scoreSplit(network, seed));
      progress.step();
    }
    means.push(columnMeans(splits));
  }
  progress.close();
  console.log(`AUC of hidden edges against pairs with no edge, at the true K; means of ${runs} splits.\n`);
  printTable(
    ['network', ...Object.keys(SCORERS)],
    [...means, columnMeans(means)].map((row, at) => [networks[at] ?? 'mean', ...row.map((auc) => fixed(auc, 3))]),
  );
}

export const command = new Command('links')
  .description('Hides a tenth of the edges of real networks, and compares ways of finding them again.')
  .option('--runs <count>', 'splits of each network', parseCount, 3)
  .option('--networks <names>', 'comma-separated', listOf(String), [...ACCURACY_NETWORKS])
  .action(comparePredictions);
