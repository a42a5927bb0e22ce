import { rmSync } from 'node:fs';

import { Command } from 'commander';

import { listOf, oneOf, parseCount } from '../options.js';
import { megabytesCell, secondsCell } from '../peers/cells.js';
import { findPeers, PYTHON_HELP } from '../peers/peers.js';
import { quickestOf, runSpabm, runWholePeer, type WholeRun } from '../peers/whole-runs.js';
import { resultsFolder } from '../results.js';
import { keptGraph, MODEL } from '../scale/graphs.js';
import { PARTS, type Trial } from '../scale/parts.js';
import { fixed, printTable } from '../table.js';

interface Options {
  parts: string[];
  sizes: number[];
  repeats: number;
  limit: number;
  peer: boolean;
  prepare?: boolean;
}

/** spabm asks for huge pages on large inputs, so the peer has them too. */
const HUGE_PAGES = { GLIBC_TUNABLES: 'glibc.malloc.hugetlb=1' };

function describe({ nodes, k = MODEL.k, weighted, variant = 'K given' }: Trial): string[] {
  return [String(nodes), String(k), weighted && variant === 'K given' ? 'with weights' : variant];
}

const keyOf = (trial: Trial): string => describe(trial).join(', ');

function runTrial(trial: Trial, { peer, limit }: Options): WholeRun | undefined {
  const { nodes, k = MODEL.k, variant = 'K given' } = trial;
  const files = keptGraph(trial);
  if (variant === 'igraph-leiden') {
    const leiden = findPeers(peer ? [variant] : []).at(0);
    return leiden && runWholePeer(leiden, { path: files.edges, nodes }, k, files.truth, { limit, env: HUGE_PAGES });
  }
  const [given, out] = [['--k', String(k)], resultsFolder(`scratch/written-${process.pid}`)];
  const flags = {
    'K given': given,
    'K chosen': [],
    'one thread': [...given, '--threads', '1'],
    'from the truth': ['--init', files.labels],
    'writing all': [...given, '--out', out],
    'no weights': [...given, '--no-weights'],
  };
  const run = runSpabm(files, flags[variant], files.truth);
  rmSync(out, { recursive: true });
  if (run.outcome !== 'done') process.exitCode = 1;
  return run;
}

function measureScale(options: Options): void {
  const sizes = options.sizes.toSorted((a, b) => a - b);
  const parts = options.parts.map((name) => PARTS[name]);
  const trials = new Map(parts.flatMap((part) => part.trials(sizes)).map((trial) => [keyOf(trial), trial]));
  if (options.prepare) return trials.forEach(keptGraph);

  // A shared machine's pace changes over minutes, so the trials take turns, and each has a chance of a quiet spell.
  const repeated = new Map([...trials.keys()].map((key) => [key, [] as WholeRun[]]));
  for (let round = 0; round < options.repeats; round++) {
    for (const [key, trial] of trials) {
      const run = runTrial(trial, options);
      if (run) repeated.get(key)?.push(run);
      console.error(`${key}: ${secondsCell(run)} s`);
    }
  }
  const runs = new Map<string, WholeRun | undefined>([...repeated].map(([key, all]) => [key, quickestOf(all)]));
  printTable(
    ['nodes', 'K', 'run', 'seconds', 'the fit alone', 'MB', 'K found', 'Err'],
    [...trials].map(([key, trial]) => {
      const run = runs.get(key);
      return [
        ...describe(trial),
        secondsCell(run),
        fixed(run?.fitSeconds, 2),
        megabytesCell(run),
        fixed(run?.k, 0),
        fixed(run?.error, 4),
      ];
    }),
  );
  for (const part of parts)
    part.judge(
      part.trials(sizes).map((trial) => runs.get(keyOf(trial))),
      sizes,
    );
}

const NAMES = Object.keys(PARTS);

export const command = new Command('scale')
  .description(
    `Times whole processes on simulated networks with K = ${MODEL.k}, σ = ${MODEL.sigma}, ω = ${MODEL.omega} and ` +
      `mean degree ${MODEL.degree}. Parts that are run together share their runs, and the graph files are kept.`,
  )
  .option('--parts <names>', 'comparisons to make', listOf(oneOf(NAMES)), NAMES)
  .option('--sizes <nodes>', 'numbers of nodes', listOf(parseCount), [10_000, 100_000, 1_000_000])
  .option('--repeats <count>', 'rounds of runs, of which the quickest counts', parseCount, 1)
  .option('--limit <seconds>', 'stop Leiden after this long', parseCount, 600)
  .option('--no-peer', 'leave Leiden out')
  .option('--prepare', 'only write the graph files that are missing')
  .addHelpText('after', PYTHON_HELP)
  .action(measureScale);
