import { rmSync } from 'node:fs';

import { paperModel, sampleGraph, scaleToDegree } from '@spabm/simulate';
import { Command } from 'commander';

import { listOf, parseCount } from '../options.js';
import { megabytesCell, printTarget, secondsCell, speedUp } from '../peers/cells.js';
import { writeByNode, writeGraphFile, type GraphFile } from '../peers/graph-file.js';
import { findPeers, PYTHON_HELP, type Peer } from '../peers/peers.js';
import { runSpabm, runWholePeer, type WholeRun } from '../peers/whole-runs.js';
import { showProgress } from '../progress.js';
import { fixed, printTable } from '../table.js';

interface Options {
  sizes: number[];
  limit: number;
  peer: boolean;
}

interface Step {
  readonly nodes: number;
  readonly ours: WholeRun;
  readonly fromTruth: WholeRun;
  readonly leiden?: WholeRun;
}

const MODEL = { k: 10, sigma: 0.5, omega: 0.5, seed: 0 };
const MEAN_DEGREE = 20;

function simulate(nodes: number): { file: GraphFile; labels: string; truth: Int32Array } {
  const model = scaleToDegree(paperModel({ ...MODEL, n: nodes }), MEAN_DEGREE);
  const file = writeGraphFile(`scale-${nodes}`, sampleGraph(model, { seed: MODEL.seed }).adjacency);
  const labels = writeByNode(`scale-${nodes}-labels.tsv`, nodes, (node) => `${node}\t${model.labels[node]}\n`);
  return { file, labels, truth: model.labels };
}

function runStep(nodes: number, leiden: Peer | undefined, limit: number): Step {
  const { file, labels, truth } = simulate(nodes);
  const files = { edges: file.path, labels };
  const step = {
    nodes,
    ours: runSpabm(files, ['--k', String(MODEL.k)], truth),
    fromTruth: runSpabm(files, ['--init', labels], truth),
    leiden: leiden && runWholePeer(leiden, file, MODEL.k, truth, limit),
  };
  for (const path of Object.values(files)) rmSync(path);
  return step;
}

function printSteps(steps: readonly Step[]): void {
  const rows = steps.flatMap(({ nodes, ours, fromTruth, leiden }) =>
    Object.entries({ spabm: ours, 'spabm, started from the truth': fromTruth, leiden }).flatMap(([method, run]) =>
      run ? [[nodes, method, secondsCell(run), megabytesCell(run), fixed(run.error, 4)]] : [],
    ),
  );
  printTable(['nodes', 'method', 'seconds', 'MB', 'Err'], rows);

  const excess = steps.map(({ ours, fromTruth }) => (ours.error ?? NaN) - (fromTruth.error ?? NaN));
  const growth = steps.slice(1).map(({ nodes, ours }, at) => {
    const decades = Math.log10(nodes / steps[at].nodes);
    return speedUp(ours, steps[at].ours) ** (1 / decades);
  });
  const { ours, leiden } = steps[steps.length - 1];
  printTarget('Err above that from the truth, at every size', Math.max(...excess), { atMost: 0.01 });
  printTarget('Growth in time for ten times the nodes, at every step', Math.max(...growth), { atMost: 15 });
  printTarget('GB at the largest size', (ours.peakBytes ?? NaN) / 1e9, { atMost: 4 });
  printTarget('Times faster than Leiden at the largest size', speedUp(leiden, ours), { atLeast: 1 });
  if (steps.some((step) => step.ours.outcome !== 'done' || step.fromTruth.outcome !== 'done')) process.exitCode = 1;
}

export const command = new Command('scale')
  .description(
    `Times whole processes on simulated networks with K = ${MODEL.k}, σ = ${MODEL.sigma}, ω = ${MODEL.omega} and ` +
      `mean degree ${MEAN_DEGREE}: spabm fit beside igraph's Leiden.`,
  )
  .option('--sizes <nodes>', 'numbers of nodes', listOf(parseCount), [10_000, 100_000, 1_000_000])
  .option('--limit <seconds>', 'stop Leiden after this long', parseCount, 600)
  .option('--no-peer', 'leave Leiden out')
  .addHelpText('after', PYTHON_HELP)
  .action(({ sizes, limit, peer }: Options) => {
    const leiden = findPeers(peer ? ['leiden'] : []).at(0);
    const progress = showProgress('sizes', sizes.length);
    const steps = sizes
      .toSorted((a, b) => a - b)
      .map((nodes) => {
        const step = runStep(nodes, leiden, limit);
        progress.step();
        return step;
      });
    progress.close();
    printSteps(steps);
  });
