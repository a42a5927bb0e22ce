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
import { codeFingerprint, digest } from './fingerprint.js';
import { openJournal } from './journal.js';
import type { Cell, CellResult, JournalOptions, StudyOptions } from './types.js';

export interface Runner {
  /** Where the command's files go. */
  readonly folder: string;
  /**
   * Runs the jobs that the folder's journal lacks, and returns the results by id. A failure is reported, sets the exit
   * status, and stops no other job.
   */
  complete<Result>(label: string, jobs: readonly Job[]): Promise<ReadonlyMap<string, Result>>;
}

export interface Study {
  readonly folder: string;
  /** Fits `runs` networks of each cell, apart from those that the folder's journal already holds. */
  run<Network extends SimulatedNetwork>(label: string, cells: readonly Cell<Network>[]): Promise<CellResult<Network>[]>;
}

export function openRunner(name: string, options: JournalOptions): Runner {
  const { threads, queue, plugin: plugins } = options;
  const folder = options.out ?? resultsFolder(name);
  const path = join(folder, 'journal.jsonl');
  checkOutputs([path]);
  mkdirSync(folder, { recursive: true });
  if (options.fresh) rmSync(path, { force: true });
  const journal = openJournal<unknown>(path);

  async function complete<Result>(label: string, jobs: readonly Job[]): Promise<ReadonlyMap<string, Result>> {
    const results = journal.results as ReadonlyMap<string, Result>;
    const waiting = jobs.filter(({ id }) => !results.has(id));
    const done = jobs.length - waiting.length;
    if (done > 0) console.error(`${label}: ${done} of ${jobs.length} fits are already done`);
    if (waiting.length === 0) return results;

    const progress = showProgress(label, jobs.length, done);
    const failures = new Map<string, number>();
    await runJobs(waiting, {
      ...{ module: new URL('./jobs.js', import.meta.url), threads, queue, plugins, onNotice: console.error },
      onOutcome({ id }, outcome) {
        if (outcome.ok) journal.add(id, outcome.result);
        else failures.set(outcome.error, (failures.get(outcome.error) ?? 0) + 1);
        progress.step();
      },
    }).finally(progress.close);

    if (!jobs.some(({ id }) => results.has(id))) throw new InputError(`every fit failed: ${[...failures.keys()][0]}`);
    for (const [error, count] of failures)
      console.error(`${label}: ${count} of the fits failed and are left out: ${error}`);
    if (failures.size > 0) process.exitCode = 1;
    return results;
  }
  return { folder, complete };
}

/** Seeds follow from the network alone, so that recipes are compared on the same graphs. */
function jobsOf({ network, recipe }: Cell, options: StudyOptions, code: string): (Job & { data: SimulationData })[] {
  const kind = digest(network);
  return range(options.runs).map((run) => {
    const seed = deriveSeed(options.seed, parseInt(kind.slice(0, 8), 16), run);
    return { id: digest(recipe, kind, seed, code).slice(0, 24), kind: 'simulation', data: { network, recipe, seed } };
  });
}

export async function openStudy(name: string, options: StudyOptions): Promise<Study> {
  requireInteger('--seed', options.seed);
  const { modules } = await loadPlugins(options.plugin ?? []);
  const code = codeFingerprint([import.meta.resolve('@spabm/queue/simulation'), ...modules]);
  const { folder, complete } = openRunner(name, options);
  return {
    folder,
    async run(label, cells) {
      const jobs = cells.map((cell) => jobsOf(cell, options, code));
      const results = await complete<SimulationResult>(label, jobs.flat());
      return cells.map((cell, at) => ({
        ...cell,
        runs: jobs[at].flatMap(({ id, data: { seed } }) => {
          const result = results.get(id);
          return result ? [{ ...result, seed }] : [];
        }),
      }));
    },
  };
}
