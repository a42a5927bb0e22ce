// A comparison as tables, CSV files and a figure.
import { writeCsv } from '@spabm/io';

import { dotChart } from '../charts/dot-chart.js';
import { mean, standardErrorOf } from '../statistics.js';
import { saveFiles } from '../study/files.js';
import { groupBy } from '../study/settings.js';
import { fixed, printTable } from '../table.js';
import type { Entry } from './run.js';

export const MEASURES = {
  k: { title: 'K found', digits: 1 },
  accuracy: { title: 'accuracy', digits: 3 },
  ami: { title: 'AMI', digits: 3 },
  ari: { title: 'ARI', digits: 3 },
  levelAmi: { title: 'AMI of the best level', digits: 3 },
  seconds: { title: 'seconds', digits: 3 },
};

export type Measure = keyof typeof MEASURES;

const ALL = Object.keys(MEASURES) as Measure[];

const byFit = (entries: readonly Entry[]): [string, Entry[]][] => groupBy(entries, ({ fit }) => fit);
const byNetwork = (entries: readonly Entry[]): [string, Entry[]][] => groupBy(entries, ({ network }) => network.name);

/** The mean over the entries of each one's mean over its seeds; NaN if one has no run. */
export function meanOf(measure: Measure, entries: readonly Entry[]): number {
  return mean(entries.map(({ runs }) => mean(runs.map((run) => run[measure]))));
}

const shown = (measure: Measure, entries: readonly Entry[]): string =>
  fixed(meanOf(measure, entries), MEASURES[measure].digits);

/** A row for each network and fit, and with several networks, one for each fit's mean. */
export function printEntries(entries: readonly Entry[]): void {
  const hasLevels = entries.some(({ runs }) => runs.some(({ ami, levelAmi }) => levelAmi > ami));
  const measures = ALL.filter((measure) => hasLevels || measure !== 'levelAmi');
  const scores = (some: Entry[]): string[] => measures.map((measure) => shown(measure, some));
  printTable(
    ['network', 'K', 'fit', ...measures.map((measure) => MEASURES[measure].title)],
    [
      ...entries.map((entry) => [entry.network.name, entry.network.k, entry.fit, ...scores([entry])]),
      ...(byNetwork(entries).length > 1 ? byFit(entries).map(([fit, some]) => ['mean', '', fit, ...scores(some)]) : []),
    ],
  );
  for (const { network, fit, runs } of entries) {
    // The warnings of ignored options come last, and the names of the fits already leave those out.
    const warnings = runs.flatMap(({ warnings = [], ignored = [] }) =>
      warnings.slice(0, warnings.length - ignored.length),
    );
    for (const warning of new Set(warnings)) console.error(`warning: ${network.name}, ${fit}: ${warning}`);
  }
}

/** One measure, with a column for each fit and a row for each network, then for each group's mean and other means. */
export function printMeasure(
  measure: Measure,
  entries: readonly Entry[],
  groups: Record<string, (network: string) => boolean>,
  others: readonly Measure[],
): void {
  const row = (some: readonly Entry[], of = measure): string[] => byFit(some).map(([, own]) => shown(of, own));
  const means = (of: Measure, shownGroups: typeof groups): string[][] =>
    Object.entries({ all: () => true, ...shownGroups }).map(([name, has]: [string, (network: string) => boolean]) => {
      const some = entries.filter(({ network }) => has(network.name));
      return [`mean ${MEASURES[of].title}, ${name} (${byNetwork(some).length})`, '', ...row(some, of)];
    });
  printTable(
    [MEASURES[measure].title, 'K', ...byFit(entries).map(([fit]) => fit.replace(', choose any', ''))],
    [
      ...byNetwork(entries).map(([name, some]) => [name, some[0].network.k, ...row(some)]),
      ...[measure, ...others].flatMap((of) => means(of, of === measure || of === 'levelAmi' ? groups : {})),
    ],
  );
}

function chartOf(entries: readonly Entry[]): string {
  const networks = byNetwork(entries);
  const fits = byFit(entries).map(([fit]) => fit);
  const rows = networks.length > 1 ? [...networks, ['mean', entries] as const] : networks;
  return dotChart(
    'Mean scores on each network',
    { rows: rows.map(([name]) => name), series: fits },
    (['accuracy', 'ami', 'seconds'] as const).map((measure) => ({
      title: MEASURES[measure].title,
      values: rows.map(([, some]) =>
        fits.map((name) =>
          meanOf(
            measure,
            some.filter(({ fit }) => fit === name),
          ),
        ),
      ),
    })),
  );
}

export async function saveComparison(folder: string, name: string, entries: readonly Entry[]): Promise<void> {
  const columns = ALL.map((measure) => ({ k: 'k_found', levelAmi: 'level_ami' })[measure as string] ?? measure);
  const start = ({ network, fit }: Entry): (string | number)[] => [network.name, network.k, fit];
  const summary = (entry: Entry, measure: Measure): number[] => [
    meanOf(measure, [entry]),
    standardErrorOf(entry.runs.map((run) => run[measure])),
  ];
  await saveFiles(folder, {
    [`${name}-runs.csv`]: writeCsv(
      ['network', 'k', 'fit', 'seed', ...columns],
      entries.flatMap((entry) => entry.runs.map((run) => [...start(entry), run.seed, ...ALL.map((each) => run[each])])),
    ),
    [`${name}-cells.csv`]: writeCsv(
      ['network', 'k', 'fit', 'runs', ...columns.flatMap((column) => [column, `${column}_se`])],
      entries.map((entry) => [...start(entry), entry.runs.length, ...ALL.flatMap((each) => summary(entry, each))]),
    ),
    [`${name}.svg`]: chartOf(entries),
  });
}
