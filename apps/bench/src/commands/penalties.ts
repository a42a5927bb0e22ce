// β₁ sets how much is trimmed, so it is chosen first, by what trimming does. β₂ then only moves the choice of K.
import { findCommunities } from '@spabm/fit';
import {
  empiricalPenalty,
  nonSeparablePenalty,
  separablePenalty,
  type Penalty,
  type PenaltySizes,
} from '@spabm/penalties';
import { Command } from 'commander';

import { columnMeans, measureSamples, paperSources, type Sample } from '../model/samples.js';
import { formatErrors, trimmedErrors } from '../model/trimmed-errors.js';
import { parseCount } from '../options.js';
import { END_NETWORKS, TABLE_NETWORKS } from '../paper/settings.js';
import { mean } from '../statistics.js';
import { paperNetworks } from '../study/cells.js';
import { fixed, printTable } from '../table.js';

const FAMILIES = [separablePenalty, nonSeparablePenalty];
/** In units of the density ρ. */
const BETA1 = [0, 0.5, 1, 2, 4];
const BETA2 = [8, 16, 24, 32, 40];
const K_RANGE = { min: 1, max: 8 };

const NETWORKS_FOR_K = {
  "Table 1's": TABLE_NETWORKS,
  'mean degree 20': paperNetworks({ n: [600], k: [2, 3, 5], sigma: [0.5, 0.7], omega: [0.5, 0.8], degree: [20] }),
};

/** What any penalty needs to choose K for one network. */
interface Curve {
  readonly trueK: number;
  readonly points: readonly { k: number; residual: number; sizes: PenaltySizes }[];
}

function scaled(create: (typeof FAMILIES)[number], beta1: number, beta2: number): Penalty {
  const absolute = create({ beta1, beta2 });
  return { name: absolute.name, value: (sizes) => sizes.density * absolute.value(sizes) };
}

async function calibrateTrimming(runs: number): Promise<void> {
  const results = await measureSamples('trimming', paperSources(END_NETWORKS), runs, async (sample) => {
    const partition = await findCommunities(sample.graph, { k: sample.truth.k, method: 'paper', seed: sample.seed });
    return BETA1.map((beta1) =>
      FAMILIES.flatMap((create) => trimmedErrors(sample, partition, scaled(create, beta1, 0))),
    );
  });
  console.log("Trimming with the labels of the paper's method.\n");
  printTable(
    ['β₁ / ρ', ...FAMILIES.flatMap((create) => [`${create().name}: ρ_FP`, 'Δ_FN', 'estimation error'])],
    BETA1.map((beta1, at) => [beta1, ...formatErrors(columnMeans(results.map((result) => result[at])))]),
  );
}

/** Fits every K under a penalty of 0 that notes what it is asked, so that one fit serves all weights. */
async function traceCurve({ graph, truth, seed }: Sample): Promise<Curve> {
  const asked = new Map<number, PenaltySizes>();
  const value = (sizes: PenaltySizes): number => {
    asked.set(sizes.communities.length, structuredClone(sizes));
    return 0;
  };
  const { selection } = await findCommunities(graph, {
    k: K_RANGE,
    method: 'paper',
    penalty: { name: 'none', value },
    seed,
  });
  const points = (selection?.curve ?? []).map(({ k, score }) => ({
    k,
    residual: score,
    sizes: asked.get(k) as PenaltySizes,
  }));
  return { trueK: truth.k, points };
}

function shareRight(curves: readonly Curve[], penalty: Penalty): string {
  const isRight = ({ trueK, points }: Curve): number => {
    const objectives = points.map(({ residual, sizes }) => residual + penalty.value(sizes));
    return Number(points[objectives.indexOf(Math.min(...objectives))].k === trueK);
  };
  return fixed(mean(curves.map(isRight)), 2);
}

async function calibrateChoice(runs: number): Promise<void> {
  const groups: Curve[][] = [];
  for (const [name, networks] of Object.entries(NETWORKS_FOR_K)) {
    groups.push(await measureSamples(name, paperSources(networks), runs, traceCurve));
  }
  const shares = (penalty: Penalty): string => groups.map((curves) => shareRight(curves, penalty)).join(' / ');
  const names = Object.keys(NETWORKS_FOR_K).join(' / ');
  console.log(`The share of networks (${names}) with the true K chosen from ${K_RANGE.min} to ${K_RANGE.max}.\n`);
  for (const create of FAMILIES) {
    printTable(
      [`${create().name}: β₁ / ρ down, β₂ / ρ across`, ...BETA2.map(String)],
      BETA1.map((beta1) => [beta1, ...BETA2.map((beta2) => shares(scaled(create, beta1, beta2)))]),
    );
  }
  const defaults = [...FAMILIES.map((create) => create()), empiricalPenalty];
  printTable(
    ['defaults', names],
    defaults.map((penalty) => [penalty.name, shares(penalty)]),
  );
}

export const command = new Command('penalties')
  .description('Calibrates β₁ and β₂ of the separable and non-separable penalties on simulations.')
  .option('--runs <count>', 'networks for each cell', parseCount, 2)
  .action(async ({ runs }: { runs: number }) => {
    await calibrateTrimming(runs);
    await calibrateChoice(runs);
  });
