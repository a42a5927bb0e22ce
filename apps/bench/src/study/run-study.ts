import { createHash } from 'node:crypto';
import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, requireInteger } from '@spabm/core';
import { deriveSeed } from '@spabm/linalg';
import { checkOutputs, loadPlugins } from '@spabm/node';
import { runJobs, type Job } from '@spabm/queue';
import type { SimulatedNetwork, SimulationData, SimulationResult } from '@spabm/queue/simulation';

import { showProgress } from '../progress.js';
import { resultsFolder } from '../results.js';
import { range } from '../statistics.js';
import { codeFingerprint } from './fingerprint.js';
import { openJournal, type Journal } from './journal.js';
import type { Cell, CellResult, StudyOptions } from './types.js';

interface SimulationJob extends Job {
  readonly data: SimulationData;
}

export interface Study {
  /** Where the command's files go. */
  readonly folder: string;
  /** Fits `runs` networks of each cell, apart from those that the folder's journal already holds. */
  run<Network extends SimulatedNetwork>(label: string, cells: readonly Cell<Network>[]): Promise<CellResult<Network>[]>;
}

/** The same for the same fields in any order. */
function digest(fields: object, ...more: unknown[]): string {
  const entries = Object.entries(fields).filter(([, value]) => value !== undefined);
  return createHash('sha256')
    .update(JSON.stringify([entries.sort(([a], [b]) => (a < b ? -1 : 1)), ...more]))
    .digest('hex');
}

/** Seeds follow from the network alone, so that recipes are compared on the same graphs. */
function jobsOf({ network, recipe }: Cell, options: StudyOptions, code: string): SimulationJob[] {
  const kind = digest(network);
  return range(options.runs).map((run) => {
    const seed = deriveSeed(options.seed, parseInt(kind.slice(0, 8), 16), run);
    return { id: digest(recipe, kind, seed, code).slice(0, 24), kind: 'simulation', data: { network, recipe, seed } };
  });
}

/** Runs the jobs that the journal lacks. A failure is reported, sets the exit status, and stops no other job. */
async function complete(
  label: string,
  jobs: SimulationJob[],
  journal: Journal<SimulationResult>,
  { threads, queue, plugin: plugins }: StudyOptions,
): Promise<void> {
  const waiting = jobs.filter(({ id }) => !journal.results.has(id));
  const done = jobs.length - waiting.length;
  if (done > 0) console.error(`${label}: ${done} of ${jobs.length} fits are already done`);
  if (waiting.length === 0) return;

  const progress = showProgress(label, jobs.length, done);
  const failures = new Map<string, number>();
  await runJobs(waiting, {
    module: new URL('./jobs.js', import.meta.url),
    threads,
    queue,
    plugins,
    onNotice: console.error,
    onOutcome({ id }, outcome) {
      if (outcome.ok) journal.add(id, outcome.result as SimulationResult);
      else failures.set(outcome.error, (failures.get(outcome.error) ?? 0) + 1);
      progress.step();
    },
  }).finally(progress.close);

  if (!jobs.some(({ id }) => journal.results.has(id)))
    throw new InputError(`every fit failed: ${[...failures.keys()][0]}`);
  for (const [error, count] of failures)
    console.error(`${label}: ${count} of the fits failed and are left out: ${error}`);
  if (failures.size > 0) process.exitCode = 1;
}

export async function openStudy(name: string, options: StudyOptions): Promise<Study> {
  requireInteger('--seed', options.seed);
  const code = codeFingerprint((await loadPlugins(options.plugin ?? [])).modules);
  const folder = options.out ?? resultsFolder(name);
  const path = join(folder, 'journal.jsonl');
  checkOutputs([path]);
  mkdirSync(folder, { recursive: true });
  if (options.fresh) rmSync(path, { force: true });
  const journal = openJournal<SimulationResult>(path);
  return {
    folder,
    async run(label, cells) {
      const jobs = cells.map((cell) => jobsOf(cell, options, code));
      await complete(label, jobs.flat(), journal, options);
      return cells.map((cell, at) => ({
        ...cell,
        runs: jobs[at].flatMap(({ id, data: { seed } }) => {
          const result = journal.results.get(id);
          return result ? [{ ...result, seed }] : [];
        }),
      }));
    },
  };
}
