import type { Partition } from '@spabm/core';
import { findCommunities } from '@spabm/fit';
import { clusteringError, matchCommunities } from '@spabm/metrics';
import { degreeCorrectedModel, scaleToDegree, stochasticBlockModel } from '@spabm/simulate';
import { testZeros } from '@spabm/spabm-model';
import { Command } from 'commander';

import { measureLinkChances } from '../model/link-chances.js';
import { columnMeans, measureSamples, paperSources, type Sample, type Source } from '../model/samples.js';
import { NETWORK_SETS } from '../network-sets.js';
import { listOf, parseCount } from '../options.js';
import { END_NETWORKS } from '../paper/settings.js';
import { range } from '../statistics.js';
import { paperNetworks } from '../study/cells.js';
import { fixed, printTable } from '../table.js';

const LEVELS = [0.05, 0.2];

function sparseSources(degree: number): Source[] {
  return paperSources(paperNetworks({ n: [600], k: [3, 5], sigma: [0.5, 0.7], omega: [0.5, 0.8], degree: [degree] }));
}

/** Every pair of nodes has a chance of a link, so every call is false. */
function sourcesWithoutZeros(create: typeof stochasticBlockModel): Source[] {
  return [2, 5].flatMap((k) =>
    [0.03, 0.2].flatMap((ratio) =>
      [5, 10, 30].map((degree): Source => {
        const probabilities = range(k).map((a) => range(k).map((b) => 0.1 * (a === b ? 1 : ratio)));
        return (seed) => scaleToDegree(create({ n: 400, probabilities, seed }), degree);
      }),
    ),
  );
}

/** Eight communities, with `between(a, b)` times as high a probability between two as inside one. */
function blockSources(between: (a: number, b: number) => number): Source[] {
  const probabilities = range(8).map((a) => range(8).map((b) => 0.1 * (a === b ? 1 : between(a, b))));
  return [10, 30].map(
    (degree) => (seed) => scaleToDegree(stochasticBlockModel({ n: 640, probabilities, seed }), degree),
  );
}

const GROUPS: Record<string, Source[]> = {
  ...Object.fromEntries(
    [0.3, 0.5, 0.7].map((sigma) => [
      `the paper's, σ = ${sigma}`,
      paperSources(END_NETWORKS.filter((cell) => cell.sigma === sigma)),
    ]),
  ),
  ...Object.fromEntries([20, 10, 5].map((degree) => [`mean degree ${degree}`, sparseSources(degree)])),
  'SBM, no zeros': sourcesWithoutZeros(stochasticBlockModel),
  'DCBM, no zeros': sourcesWithoutZeros(degreeCorrectedModel),
  'SBM, faint blocks': [0.0003, 0.001, 0.003].flatMap((ratio) => blockSources(() => ratio)),
  'SBM, empty blocks': [0.01, 0.1].flatMap((ratio) => blockSources((a, b) => ((a + b) % 2) * ratio)),
};

/** At each level, the share of the calls that are false and the share of the true zeros that are called. */
function scoreCalls({ truth, graph }: Sample, partition: Partition): number[] {
  const { node, community, qValue } = testZeros(graph, partition);
  const trueCommunity = matchCommunities(truth.labels, partition.labels);
  const isZero = (i: number, towards: number): boolean =>
    truth.popularity[i * truth.k + (trueCommunity.get(towards) ?? towards)] === 0;
  const trueZeros = truth.popularity.filter((value) => value === 0).length;
  return LEVELS.flatMap((level) => {
    const called = range(node.length).filter((at) => qValue[at] <= level);
    const right = called.filter((at) => isZero(node[at], community[at])).length;
    return [(called.length - right) / Math.max(called.length, 1), right / trueZeros];
  });
}

async function measureZeros(runs: number, method: string): Promise<void> {
  const rows = [];
  for (const [name, sources] of Object.entries(GROUPS)) {
    const results = await measureSamples(name, sources, runs, async (sample) => {
      const found = await findCommunities(sample.graph, { k: sample.truth.k, seed: sample.seed, method });
      return [clusteringError(sample.truth.labels, found.labels), ...scoreCalls(sample, found)];
    });
    rows.push([name, results.length, ...columnMeans(results).map((value) => fixed(value, 3))]);
  }
  console.log('Labels are estimated, at the true K. Power is the share of the true zeros that are called.\n');
  printTable(['networks', 'runs', 'Err', ...LEVELS.flatMap((level) => [`FDR at ${level}`, `power at ${level}`])], rows);
}

interface Options {
  readonly runs: number;
  readonly real?: true;
  readonly networks?: string[];
  readonly method: string;
}

export const command = new Command('zeros')
  .description('Measures the test of structural zeros on simulations, or their chances of a link on real networks.')
  .option('--runs <count>', 'networks for each simulated cell, or halvings of each real one', parseCount, 3)
  .option('--real', 'fit half of the edges of real networks, and check the chances on the other half')
  .option('--networks <names>', 'comma-separated; implies --real', listOf(String))
  .option('--method <name>', 'finds the communities', 'auto')
  .action(({ runs, real, networks, method }: Options) =>
    real || networks
      ? measureLinkChances(networks ?? NETWORK_SETS.plain.networks, runs, method)
      : measureZeros(runs, method),
  );
