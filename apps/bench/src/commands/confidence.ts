import { fit } from '@spabm/fit';
import type { Graph } from '@spabm/graph';
import { matchCommunities } from '@spabm/metrics';
import { paperModel, sampleGraph, scaleToDegree } from '@spabm/simulate';
import { Command } from 'commander';

import { ACCURACY_NETWORKS, loadNetwork, networkFiles } from '../datasets.js';
import { parseCount } from '../options.js';
import { END_NETWORKS } from '../paper/settings.js';
import { showProgress } from '../progress.js';
import { mean, range } from '../statistics.js';
import { paperNetworks } from '../study/cells.js';
import type { PaperNetwork } from '../study/types.js';
import { fixed, printTable } from '../table.js';

/** The bands of confidence; each includes its upper end. */
const EDGES = [0, 0.6, 0.8, 0.95, 0.99, 1];

const SIMULATIONS: Record<string, readonly PaperNetwork[]> = {
  "the paper's, n = 300": END_NETWORKS.filter(({ n }) => n === 300),
  'mean degree 12': paperNetworks({ n: [1000], k: [3, 5], sigma: [0.5, 0.7], omega: [0.5], degree: [12] }),
  'mean degree 6': paperNetworks({ n: [1000], k: [3, 5], sigma: [0.5, 0.7], omega: [0.5], degree: [6] }),
};

interface Label {
  readonly confidence: number;
  readonly right: boolean;
}

/** Fits at the true K, and marks the label of each node that has an edge. */
async function markLabels(
  graph: Graph,
  truth: Int32Array,
  k: number,
  seed: number,
): Promise<{ labels: Label[]; fits: boolean }> {
  const { labels, confidence, hasEvidence, check } = await fit(graph, { k, seed });
  const renamed = matchCommunities(truth, labels);
  const marked = range(labels.length)
    .filter((node) => hasEvidence[node])
    .map((node) => ({ confidence: confidence[node], right: renamed.get(labels[node]) === truth[node] }));
  return { labels: marked, fits: check.fits };
}

async function onSimulations(name: string, networks: readonly PaperNetwork[], runs: number): Promise<Label[]> {
  const progress = showProgress(name, networks.length * runs);
  const marked = [];
  for (const seed of range(networks.length * runs)) {
    const network = networks[seed % networks.length];
    const drawn = paperModel({ ...network, seed });
    const model = network.degree === undefined ? drawn : scaleToDegree(drawn, network.degree);
    marked.push(await markLabels(sampleGraph(model, { seed }), model.labels, model.k, seed));
    progress.step();
  }
  progress.close();
  return marked.flatMap(({ labels }) => labels);
}

/** One fit of each real network, pooled by the verdict of its fit check. */
async function onRealNetworks(): Promise<[string, Label[]][]> {
  const marked: { labels: Label[]; fits: boolean }[] = [];
  for (const name of ACCURACY_NETWORKS) {
    const { graph, truth, k } = await loadNetwork(name);
    marked.push(await markLabels(graph, truth, k, 0));
  }
  return [true, false].map((verdict) => {
    const some = marked.filter(({ fits }) => fits === verdict);
    const name = `real, the model ${verdict ? 'fits' : 'does not fit'} (${some.length})`;
    return [name, some.flatMap(({ labels }) => labels)];
  });
}

function describeBand(labels: readonly Label[], low: number, high: number): string {
  const band = labels.filter(({ confidence }) => confidence > low && Math.min(confidence, 1) <= high);
  if (band.length === 0) return '–';
  const right = mean(band.map((label) => +label.right));
  return `${fixed(right, 3)} / ${fixed(mean(band.map(({ confidence }) => confidence)), 3)} (${band.length})`;
}

async function measureConfidence({ runs, real }: { runs: number; real: boolean }): Promise<void> {
  if (real) ACCURACY_NETWORKS.forEach(networkFiles);
  const groups: [string, Label[]][] = [];
  for (const [name, networks] of Object.entries(SIMULATIONS))
    groups.push([name, await onSimulations(name, networks, runs)]);
  if (real) groups.push(...(await onRealNetworks()));

  const bands = EDGES.slice(1).map((high, at) => [EDGES[at], high]);
  console.log(
    'For the labels in each band of confidence: the share that are right / their mean confidence (their number).\n',
  );
  printTable(
    ['networks', ...bands.map((band) => band.join(' to '))],
    groups.map(([name, labels]) => [name, ...bands.map(([low, high]) => describeBand(labels, low, high))]),
  );
}

export const command = new Command('confidence')
  .description('Measures how often labels are right, by the confidence that the default method gives them.')
  .option('--runs <count>', 'networks for each simulated cell', parseCount, 5)
  .option('--no-real', 'leave out the real networks, which need data')
  .action(measureConfidence);
