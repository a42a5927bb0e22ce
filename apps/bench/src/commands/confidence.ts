import { loadNetwork, networkFiles } from '../datasets.js';
import { largestGap, printCalibration, type Tally } from '../model/calibration.js';
import type { ConfidenceCheck, ConfidenceData } from '../model/confidence-job.js';
import { runSamples } from '../model/run-samples.js';
import type { SampleScores } from '../model/sample-job.js';
import { HELD_OUT, NETWORK_SETS } from '../network-sets.js';
import { BASELINE_FLAG, listOf, parseCount } from '../options.js';
import { END_NETWORKS } from '../paper/settings.js';
import { printTarget } from '../peers/cells.js';
import { mean } from '../statistics.js';
import { paperNetworks } from '../study/cells.js';
import { journalCommand } from '../study/command.js';
import { checkoutFingerprint, codeFingerprint, digest } from '../study/fingerprint.js';
import { openRunner, type Runner } from '../study/run-study.js';
import type { JournalOptions } from '../study/types.js';
import { fixed, printTable } from '../table.js';

interface Options extends JournalOptions {
  runs: number;
  simulated: boolean;
  real: boolean;
  networks: string[];
  heldOut: boolean;
  refits: number;
  baseline?: string;
}

interface Checked extends ConfidenceCheck {
  readonly name: string;
  readonly baselineAuc?: number | null;
}

const SPARSE = { n: [1000], k: [3, 5], sigma: [0.5, 0.7], omega: [0.5] };
const SIMULATIONS = {
  "the paper's, n = 300": END_NETWORKS.filter(({ n }) => n === 300),
  'mean degree 12': paperNetworks({ ...SPARSE, degree: [12] }),
  'mean degree 6': paperNetworks({ ...SPARSE, degree: [6] }),
};

async function onSimulations(runner: Runner, runs: number): Promise<void> {
  const cells = Object.entries(SIMULATIONS).map(([name, networks]) => [name, networks.map((network) => ({ network }))]);
  const groups = await runSamples<SampleScores>(runner, 'simulations', Object.fromEntries(cells), runs);
  printCalibration(
    'are right',
    groups.map(([name, scores]) => [name, scores.map(({ right }) => right)]),
  );
}

async function checkNetworks(runner: Runner, { networks, heldOut, refits, baseline }: Options): Promise<Checked[]> {
  const code = codeFingerprint(
    ['confidence-job', 'calibration'].map((file) => import.meta.resolve(`../model/${file}.js`)),
  );
  const sides = [
    { code },
    ...(baseline === undefined ? [] : [{ code: checkoutFingerprint(baseline), checkout: baseline }]),
  ];
  const jobs = [];
  for (const name of networks.filter((network) => heldOut || !HELD_OUT.includes(network))) {
    const { hash } = await loadNetwork(name);
    jobs.push(
      sides.map(({ code, checkout }) => ({
        id: digest({ hash, code, refits: checkout ? undefined : refits }).slice(0, 24),
        kind: 'confidence',
        data: { name, refits, checkout } satisfies ConfidenceData,
      })),
    );
  }
  const results = await runner.complete<ConfidenceCheck>('real networks', jobs.flat());
  return jobs.flatMap((pair) => {
    const [ours, theirs] = pair.map(({ id }) => results.get(id));
    return ours ? [{ ...ours, name: pair[0].data.name, baselineAuc: theirs?.auc }] : [];
  });
}

function reportNetworks(checked: readonly Checked[], { refits, baseline }: Options): void {
  const groups = Object.entries({
    all: checked,
    'developed on': checked.filter(({ name }) => !HELD_OUT.includes(name)),
    'held out': checked.filter(({ name }) => HELD_OUT.includes(name)),
  });
  const tallies = (field: 'right' | 'survival'): [string, Tally[]][] =>
    groups.map(([name, some]) => {
      const kept = some.flatMap((check) => (check[field] ? [check[field]] : []));
      return [`${name} (${kept.length})`, kept];
    });
  console.log('## Real networks whose confidence is a posterior probability\n');
  printCalibration('are right', tallies('right'));
  console.log('## Real networks whose confidence is a stability\n');
  printCalibration(`survive a refit on 90% of the edges, in ${refits} refits`, tallies('survival'));

  const aucs = groups.map(([name, some]) => {
    const mixed = some.filter(({ auc, baselineAuc }) => auc !== null && baselineAuc !== null);
    return {
      name,
      count: mixed.length,
      ours: mean(mixed.map(({ auc }) => auc ?? NaN)),
      theirs: mean(mixed.map(({ baselineAuc }) => baselineAuc ?? NaN)),
    };
  });
  printTable(
    ['networks with a wrong label', 'mean AUC of right against wrong labels', 'baseline'],
    aucs.map(({ name, count, ours, theirs }) => [`${name} (${count})`, fixed(ours, 3), fixed(theirs, 3)]),
  );
  printTarget('Stability from the share that survives, in every band', largestGap(tallies('survival')[0][1]), {
    atMost: 0.07,
  });
  if (baseline !== undefined) printTarget("The AUC less the baseline's", aucs[0].ours - aucs[0].theirs, { atLeast: 0 });
}

async function measureConfidence(options: Options): Promise<void> {
  if (options.real) options.networks.forEach(networkFiles);
  const runner = openRunner('confidence', options);
  if (options.simulated) await onSimulations(runner, options.runs);
  if (options.real) reportNetworks(await checkNetworks(runner, options), options);
}

export const command = journalCommand('confidence')
  .description("Checks the default method's confidence against its stated meaning, at the true K.")
  .option('--runs <count>', 'networks for each simulated cell', parseCount, 5)
  .option('--no-simulated', 'leave out the simulations')
  .option('--no-real', 'leave out the real networks, which need data')
  .option('--networks <names>', 'real networks', listOf(String), [...NETWORK_SETS.plain.chosen])
  .option('--no-held-out', 'leave out the held-out networks, as when developing a method')
  .option('--refits <count>', 'refits of each real network on 90% of its edges', parseCount, 4)
  .option(...BASELINE_FLAG)
  .action(measureConfidence);
