import { availableParallelism } from 'node:os';
import type { Executor, SparseMatrix } from '@spabm/core';
import { coordinateSolver, kktResidual, proximalSolver, type ElasticNetSolver } from '@spabm/elastic-net';
import { createThreadPool, loadPlugins } from '@spabm/node';
import { paperModel, sampleGraph } from '@spabm/simulate';
import { Command } from 'commander';

import { loadNetwork } from '../datasets.js';
import { collect, listOf, parseCount, PLUGIN_FLAG } from '../options.js';
import { printTarget, secondsCell, speedUp, speedUpCell } from '../peers/cells.js';
import { findPeers, PYTHON_HELP } from '../peers/peers.js';
import { paperPenalties, runScikitWeights } from '../peers/scikit-weights.js';
import { geometricMean, median } from '../statistics.js';
import { fixed, printTable } from '../table.js';
import { kernelAdditions, peakAdditions } from '../weights/kernel-limit.js';
import { profile } from '../weights/profile.js';

interface Options {
  networks: string[];
  threads: number;
  repeats: number;
  limit: number;
  kernel: boolean;
  plugin?: string[];
}

interface Case {
  readonly name: string;
  readonly adjacency: SparseMatrix;
}

interface Timing {
  readonly outcome: 'done';
  readonly seconds: number;
  readonly residual: number;
}

const NETWORKS = ['simulated', 'fb1684_paper', 'caltech', 'polblogs'];
const SIMULATED = { n: 540, k: 5, sigma: 0.5, omega: 0.8, seed: 0 };
/** Keeps our residual below the peer's when it is recomputed in double precision. */
const ROUNDING_MARGIN = 0.95;
const PROFILE_ENTRIES = 6;

function simulated(): SparseMatrix {
  return sampleGraph(paperModel(SIMULATED), { seed: SIMULATED.seed }).adjacency;
}

async function loadCase(name: string): Promise<Case> {
  return { name, adjacency: name === 'simulated' ? simulated() : (await loadNetwork(name)).graph.adjacency };
}

async function timeSolver(
  solver: ElasticNetSolver,
  adjacency: SparseMatrix,
  { repeats, ...rest }: { repeats: number; tolerance?: number; executor?: Executor },
): Promise<Timing> {
  const options = { ...paperPenalties(adjacency), ...rest };
  const { weights } = await solver.solve(adjacency, options);
  const times = [];
  while (times.length < repeats) {
    const start = performance.now();
    await solver.solve(adjacency, options);
    times.push((performance.now() - start) / 1000);
  }
  return { outcome: 'done', seconds: median(times), residual: kktResidual(adjacency, weights, options) };
}

async function compareSolvers(
  cases: readonly Case[],
  { threads, repeats, limit, plugin = [] }: Options,
): Promise<void> {
  const { solvers, modules } = await loadPlugins(plugin);
  const hasPeer = findPeers(['scikit-learn']).length > 0;
  const executor = createThreadPool({ threads, modules });
  executor.warm();
  const [rows, speedUps, residualRatios]: [string[][], number[], number[]] = [[], [], []];
  const singleSpeedUps = [];
  for (const { name, adjacency } of cases) {
    const peer = hasPeer ? runScikitWeights(name, adjacency, limit) : undefined;
    const peerResidual = peer?.weights && kktResidual(adjacency, peer.weights, paperPenalties(adjacency));
    const options = { repeats, tolerance: peerResidual && ROUNDING_MARGIN * peerResidual };
    const ours = await timeSolver(coordinateSolver, adjacency, { ...options, executor });
    const timings: [string, number, Timing][] = [
      ['coordinate (default)', threads, ours],
      ['coordinate', 1, await timeSolver(coordinateSolver, adjacency, options)],
    ];
    for (const solver of [proximalSolver, ...solvers]) {
      timings.push([solver.name, threads, await timeSolver(solver, adjacency, { ...options, executor })]);
    }
    if (peer) rows.push([name, 'scikit-learn', '1', secondsCell(peer), peerResidual?.toExponential(2) ?? '–', '']);
    for (const [solver, count, run] of timings) {
      rows.push([name, solver, String(count), secondsCell(run), run.residual.toExponential(2), speedUpCell(peer, run)]);
    }
    speedUps.push(speedUp(peer, ours));
    singleSpeedUps.push(speedUp(peer, timings[1][2]));
    residualRatios.push(ours.residual / (peerResidual ?? NaN));
  }
  await executor.close();

  console.log(`Each of our times is the median of ${repeats}, after one run that is not timed.\n`);
  printTable(['network', 'solver', 'threads', 'seconds', 'KKT residual', 'times faster'], rows);
  if (!cases.every(({ name }) => NETWORKS.includes(name))) return;
  printTarget("The default's residual over the peer's, on every network", Math.max(...residualRatios), { atMost: 1 });
  printTarget('Times faster on every network', Math.min(...speedUps), { atLeast: 5 });
  printTarget('Times faster in the geometric mean', geometricMean(speedUps), { atLeast: 12 });
  printTarget('The same, one thread against one', geometricMean(singleSpeedUps), { atLeast: 12 });
  console.log();
}

async function examineKernel(cases: readonly Case[], repeats: number): Promise<void> {
  const entries = await profile(async () => {
    for (const { adjacency } of cases) {
      for (let run = 0; run < repeats; run++) await coordinateSolver.solve(adjacency, paperPenalties(adjacency));
    }
  });
  printTable(
    ['profile of the default solver on one thread', '% of time'],
    entries.slice(0, PROFILE_ENTRIES).map(([place, share]) => [place, fixed(100 * share, 1)]),
  );
  const rates: [string, number][] = [
    ['loading and adding f32x4 from the first-level cache', await peakAdditions()],
    ["the kernel's sweeps, where half of the additions also store", await kernelAdditions(simulated())],
  ];
  printTable(
    ['one thread of WebAssembly', '10⁹ additions a second', '% of peak'],
    rates.map(([name, rate]) => [name, fixed(rate / 1e9, 1), fixed((100 * rate) / rates[0][1], 0)]),
  );
}

export const command = new Command('weights')
  .description(
    "Times the paper's elastic net beside scikit-learn's enet_path, at a KKT residual no worse than its. Each solver of a plug-in is timed too.",
  )
  .option('--networks <names>', 'networks, or simulated', listOf(String), NETWORKS)
  .option(...PLUGIN_FLAG, collect)
  .option('--threads <count>', 'threads of our solvers', parseCount, availableParallelism())
  .option('--repeats <count>', 'timed runs of our solvers', parseCount, 5)
  .option('--limit <seconds>', 'stop the peer after this long on a network', parseCount, 300)
  .option('--no-kernel', "leave out the profile and the kernel's rate")
  .addHelpText('after', PYTHON_HELP)
  .action(async (options: Options) => {
    const cases = await Promise.all(options.networks.map(loadCase));
    await compareSolvers(cases, options);
    if (options.kernel) await examineKernel(cases, options.repeats);
  });
