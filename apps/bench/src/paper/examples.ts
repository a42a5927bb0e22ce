// The two real networks of section 5.2.
import { findCommunities, type FitOptions } from '@spabm/fit';
import { writeCsv } from '@spabm/io';
import { clusteringError } from '@spabm/metrics';
import { createThreadPool } from '@spabm/node';
import { adjacencyFigure } from '@spabm/report';

import { loadNetwork } from '../datasets.js';
import { showProgress } from '../progress.js';
import { mean } from '../statistics.js';
import { saveFiles } from '../study/files.js';
import { describeCounts } from '../study/scores.js';
import type { StudyOptions } from '../study/types.js';
import { fixed, printTable, type TableCell } from '../table.js';

interface Example {
  readonly name: string;
  readonly network: string;
  readonly range: { min: number; max: number };
  /** What the paper reports. */
  readonly published: { accuracy: number; rightK: number };
}

export const EXAMPLES: readonly Example[] = [
  { name: 'ego', network: 'fb1684_paper', range: { min: 2, max: 6 }, published: { accuracy: 0.85, rightK: 1 } },
  // The paper's brain labels are unpublished. These are computed by the same method on the same matrix.
  {
    name: 'brain',
    network: 'brain_top6_standin',
    range: { min: 2, max: 10 },
    published: { accuracy: 0.94, rightK: 0.64 },
  },
];

/** Writes the example's picture and runs, and returns its row of the table. */
async function reproduce(example: Example, folder: string, seeds: number[], options: FitOptions): Promise<TableCell[]> {
  const { name, range, published } = example;
  const { graph, truth, k } = await loadNetwork(example.network);
  const progress = showProgress(`${name} network`, seeds.length);
  const runs = [];
  for (const seed of seeds) {
    const { labels } = await findCommunities(graph, { ...options, seed, k });
    const chosen = await findCommunities(graph, { ...options, seed, k: range });
    runs.push({ seed, labels, accuracy: 1 - clusteringError(truth, labels), chosen: chosen.k });
    progress.step();
  }
  progress.close();

  await saveFiles(folder, {
    [`${name}.svg`]: adjacencyFigure(graph, { k, labels: runs[0].labels }, { title: `The ${name} network, clustered` }),
    [`${name}-runs.csv`]: writeCsv(
      ['seed', 'accuracy', 'k_found'],
      runs.map((run) => [run.seed, run.accuracy, run.chosen]),
    ),
  });
  const accuracies = runs.map(({ accuracy }) => accuracy);
  return [
    example.network,
    k,
    `${fixed(mean(accuracies), 3)} (${published.accuracy})`,
    fixed(Math.min(...accuracies), 3),
    `${range.min}..${range.max}`,
    `${fixed(mean(runs.map(({ chosen }) => +(chosen === k))), 2)} (${fixed(published.rightK, 2)})`,
    describeCounts(runs.map(({ chosen }) => chosen)),
  ];
}

export async function reproduceExamples(folder: string, { runs, seed, threads }: StudyOptions): Promise<void> {
  const seeds = Array.from({ length: runs }, (_, run) => seed + run);
  const executor = createThreadPool({ threads });
  const rows = [];
  try {
    for (const example of EXAMPLES) rows.push(await reproduce(example, folder, seeds, { method: 'paper', executor }));
  } finally {
    await executor.close();
  }
  console.log(`## Real networks, seeds ${seed} to ${seeds.at(-1)} (the paper's figures in brackets)\n`);
  printTable(['network', 'K', 'accuracy', 'lowest', 'range of K', 'right K', 'K chosen'], rows);
}
