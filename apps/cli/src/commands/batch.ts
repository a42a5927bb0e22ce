import { join, resolve } from 'node:path';
import { fitOptions, type FitSettings } from '@spabm/analysis';
import { count, integer, printable } from '@spabm/analysis/text';
import { InputError } from '@spabm/core';
import { checkOutputs, loadPlugins, writeFilesAtomically } from '@spabm/node';

import { inputPaths, readTableFiles, type TableFlags } from '../inputs/sources.js';
import { folderNames, SUMMARY_FILE } from '../batch/folders.js';
import { runBatch, type Entry, type Verdict } from '../batch/run-batch.js';
import { storedPaths } from '../batch/store.js';
import { summaryTable } from '../batch/summary-table.js';
import { STATUS } from '../failure.js';
import { flag } from '../flags/parse.js';
import { showProgress } from '../terminal/progress.js';
import { printJson, printLines, say, sayRemarks } from '../terminal/streams.js';
import * as groups from '../flags/groups.js';

interface BatchFlags extends FitSettings, TableFlags, groups.ReadFlags, groups.RunFlags {
  readonly out: string;
  readonly report: boolean;
  readonly queue?: string;
  readonly refit?: boolean;
  readonly json?: boolean;
}

export const command = groups
  .commandWith('batch', {
    Running: [
      flag('-o, --out <dir>', `write ${SUMMARY_FILE} and a folder for each file there`).makeOptionMandatory(),
      groups.reportFlag(),
      flag('--refit', 'fit even the files whose results are up to date'),
      groups.threadsFlag('files to fit at once'),
      groups.queueFlag('fit on the workers that serve this redis:// URL'),
      groups.jsonFlag(),
    ],
    Fitting: groups.fitFlags(),
    'Nodes and known labels, the same for every file': groups.labelFlags(),
    'Reading the graphs': groups.readingFlags(),
    'Steps of the method': [...groups.stepFlags(), groups.pluginFlag()],
  })
  .description('fit many networks; run it again to resume')
  .argument('<files...>', 'network files')
  .action(run);

async function run(files: string[], flags: BatchFlags): Promise<void> {
  const { out, report, threads, queue, refit, plugin = [] } = flags;
  const entries = entriesOf(files);
  const summary = join(out, SUMMARY_FILE);
  const outputs = entries.flatMap(({ folder }) => storedPaths(join(out, folder)));
  checkOutputs([summary, ...outputs], { inputs: inputPaths([...files, ...plugin], flags) });

  const plugins = await loadPlugins(plugin);
  const fit = groups.fitSettings(flags);
  fitOptions(fit, plugins);
  const settings = { read: groups.readSettings(flags), fit, tables: await readTableFiles(flags) };

  const verdicts = new Map<Entry, Verdict>();
  const showCount = (): void =>
    showProgress({ stage: `${verdicts.size} of ${entries.length} files`, done: verdicts.size, total: entries.length });
  function onVerdict(entry: Entry, verdict: Verdict): void {
    verdicts.set(entry, verdict);
    sayVerdict(entry, verdict);
    showCount();
  }
  showCount();
  await runBatch(entries, { out, settings, report, plugins: plugins.modules, threads, queue, refit, onVerdict });

  const results = entries.map((entry) => [entry, verdicts.get(entry) as Verdict] as const);
  await writeFilesAtomically([{ path: summary, content: summaryTable(results) }]);
  await conclude([...verdicts.values()], summary, flags);
}

/** A file that is named twice is fitted once. */
function entriesOf(files: readonly string[]): Entry[] {
  if (files.includes('-')) throw new InputError('a batch reads files, not standard input');
  const paths = [...new Map(files.map((path) => [resolve(path), path])).values()];
  return folderNames(paths).map((folder, index) => ({ path: paths[index], folder }));
}

function sayVerdict({ path }: Entry, verdict: Verdict): void {
  if (verdict.status === 'failed') say(`error: ${path}: ${verdict.error}`);
  if (verdict.status === 'fitted') sayRemarks({ warnings: verdict.row.warnings.map((text) => `${path}: ${text}`) });
}

async function conclude(verdicts: readonly Verdict[], summary: string, { json }: BatchFlags): Promise<void> {
  const tally = { fitted: 0, kept: 0, failed: 0 };
  for (const { status } of verdicts) tally[status]++;
  const crashed = verdicts.some((verdict) => verdict.status === 'failed' && !verdict.badInput);
  if (tally.failed > 0) process.exitCode = crashed ? STATUS.failed : STATUS.badInput;

  if (json) return printJson({ files: verdicts.length, ...tally, summary });
  const parts = `${integer(tally.fitted)} fitted, ${integer(tally.kept)} up to date, ${integer(tally.failed)} failed`;
  return printLines([`${count(verdicts.length, 'file')}: ${parts}`, `Wrote ${printable(summary)}`]);
}
