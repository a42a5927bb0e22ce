import type { Partition } from '@spabm/core';
import { findCommunities } from '@spabm/fit';
import { createRandom, deriveSeed, shuffle } from '@spabm/linalg';
import { nonSeparablePenalty, separablePenalty } from '@spabm/penalties';
import { Command } from 'commander';

import { columnMeans, measureSamples, paperSources, type Sample } from '../model/samples.js';
import { formatErrors, trimmedErrors } from '../model/trimmed-errors.js';
import { parseCount } from '../options.js';
import { END_NETWORKS } from '../paper/settings.js';
import { range } from '../statistics.js';
import { printTable } from '../table.js';

const PENALTIES = [undefined, separablePenalty(), nonSeparablePenalty()];

/** The true labels, with a share of the nodes each moved to another community at random. */
function misplace({ truth: { k, labels }, seed }: Sample, share: number): Partition {
  const random = createRandom(deriveSeed(seed, 1));
  const moved = labels.slice();
  for (const node of shuffle(range(labels.length), random).slice(0, Math.round(share * labels.length))) {
    moved[node] = (labels[node] + 1 + random.integer(k - 1)) % k;
  }
  return { k, labels: moved };
}

const LABELS: Record<string, (sample: Sample) => Partition | Promise<Partition>> = {
  true: ({ truth }) => truth,
  '2% misplaced': (sample) => misplace(sample, 0.02),
  '10% misplaced': (sample) => misplace(sample, 0.1),
  "the paper's method": ({ graph, truth, seed }) => findCommunities(graph, { k: truth.k, method: 'paper', seed }),
};

async function measureTrimming({ runs }: { runs: number }): Promise<void> {
  const rows = [];
  for (const [name, labelsOf] of Object.entries(LABELS)) {
    const results = await measureSamples(name, paperSources(END_NETWORKS), runs, async (sample) => {
      const partition = await labelsOf(sample);
      return PENALTIES.map((penalty) => trimmedErrors(sample, partition, penalty));
    });
    for (const [at, penalty] of PENALTIES.entries()) {
      const errors = columnMeans(results.map((result) => result[at]));
      rows.push([at === 0 ? name : '', penalty?.name ?? 'none', ...formatErrors(errors)]);
    }
  }
  console.log(`The rank-one estimator; means over ${END_NETWORKS.length} cells of ${runs} runs.\n`);
  printTable(['labels', 'trimming', 'ρ_FP', 'Δ_FN', 'estimation error'], rows);
}

export const command = new Command('trimming')
  .description("Measures what trimming the support gains in ρ_FP and costs in Δ_FN on the paper's simulations.")
  .option('--runs <count>', 'networks for each cell', parseCount, 3)
  .action(measureTrimming);
