import { largestGap, printCalibration } from '../model/calibration.js';
import { runSamples } from '../model/run-samples.js';
import type { SampleData, SampleScores } from '../model/sample-job.js';
import { parseCount } from '../options.js';
import { printTarget } from '../peers/cells.js';
import { mean } from '../statistics.js';
import { combinations } from '../study/cells.js';
import { journalCommand } from '../study/command.js';
import { openRunner } from '../study/run-study.js';
import type { JournalOptions } from '../study/types.js';
import { fixed, printTable } from '../table.js';

type Options = JournalOptions & { runs: number; nodes: number; total: number };
type Kind = Pick<SampleData, 'shape' | 'counts'>;
type Network = SampleData['network'];

/** A count has mean μ = 2P, and variance μ or μ + 2μ². */
const POISSON = { counts: 2, dispersion: 0 };
const OVERDISPERSED = { counts: 2, dispersion: 2 };

const KINDS: Record<string, Kind> = {
  'Poisson counts': { counts: POISSON },
  'overdispersed counts': { counts: OVERDISPERSED },
  'two modes': { shape: 'two-mode' },
  'two modes, Poisson': { shape: 'two-mode', counts: POISSON },
  'two modes, overdispersed': { shape: 'two-mode', counts: OVERDISPERSED },
  directed: { shape: 'directed' },
  'directed, Poisson': { shape: 'directed', counts: POISSON },
  'directed, overdispersed': { shape: 'directed', counts: OVERDISPERSED },
};

/** The paper's generator, scaled so that every kind has as many links or counts, and so about as much to go on. */
function planted({ shape, counts }: Kind, { nodes, total }: Options): Network[] {
  const degree = total / (counts?.counts ?? 1) / (shape === 'directed' ? 2 : 1);
  const n = shape === 'two-mode' ? 2 * nodes : nodes;
  return combinations<Network>({ n: [n], k: [3, 4], sigma: [0.7], omega: [0.5, 0.8], degree: [degree] });
}

const STRUCTURELESS: Network[] = [
  { n: 300, degree: 10 },
  { n: 300, degree: 10, tail: 2.5 },
];

function cellsOf(networks: (kind: Kind) => Network[]): Record<string, Omit<SampleData, 'seed'>[]> {
  const cells = (kind: Kind): Omit<SampleData, 'seed'>[] =>
    networks(kind).map((network) => ({ ...kind, network, rivals: true }));
  return Object.fromEntries(Object.entries(KINDS).map(([name, kind]) => [name, cells(kind)]));
}

function summarise(runs: readonly SampleScores[], chosen: readonly number[]): Record<string, number> {
  return {
    error: mean(runs.map(({ error }) => error)),
    fromTruth: mean(runs.map(({ errorFromTruth }) => errorFromTruth ?? NaN)),
    plain: mean(runs.map(({ plainError }) => plainError ?? NaN)),
    fdr: mean(runs.map(({ called, falselyCalled }) => falselyCalled / Math.max(called, 1))),
    single: mean(chosen.map((k) => Number(k === 1))),
  };
}

async function measureKinds(options: Options): Promise<void> {
  const runner = openRunner('kinds', options);
  const groups = await runSamples<SampleScores>(
    runner,
    'communities',
    cellsOf((kind) => planted(kind, options)),
    options.runs,
  );
  const blank = await runSamples<number>(
    runner,
    'no structure',
    cellsOf(() => STRUCTURELESS),
    options.runs,
  );
  const rows = groups.map(([, runs], at) => summarise(runs, blank[at][1]));
  printTable(
    [
      'networks',
      'runs',
      'Err',
      'from the truth',
      'as a plain graph',
      'FDR at 0.05',
      'K = 1 without structure',
      'zeros called',
    ],
    groups.map(([name, runs], at) => [
      name,
      runs.length,
      ...Object.values(rows[at]).map((value) => fixed(value, 4)),
      fixed(mean(runs.map(({ called }) => called)), 0),
    ]),
  );
  const tallies = groups.map(([name, runs]) => [name, runs.map(({ right }) => right)] as const);
  printCalibration('are right', tallies);

  const worst = (of: (row: Record<string, number>) => number): number => Math.max(...rows.map(of));
  const gap = largestGap(tallies.flatMap(([, some]) => some));
  printTarget(
    'Err over that from the truth, for every kind',
    worst((row) => row.error / row.fromTruth),
    { atMost: 1.15 },
  );
  printTarget(
    "Err over the plain fit's, for every kind",
    worst((row) => row.error / row.plain),
    { atMost: 0.99 },
  );
  printTarget('Confidence from the share that is right, in every band over all kinds', gap, { atMost: 0.07 });
  printTarget(
    'The false discovery rate, for every kind',
    worst((row) => row.fdr),
    { atMost: 0.05 },
  );
  printTarget('The share with K = 1, for every kind', -worst((row) => -row.single), { atLeast: 1 });
}

export const command = journalCommand('kinds')
  .description('Measures the default method on simulated networks with weights, two modes or direction.')
  .option('--runs <count>', 'networks for each simulated cell', parseCount, 5)
  .option('--nodes <count>', 'nodes, in each mode', parseCount, 200)
  .option('--total <count>', "a node's expected links or counts, in and out", parseCount, 24)
  .action(measureKinds);
