import { existsSync, realpathSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { requireInteger, serialExecutor, type Executor, type MapOptions, type SyncTask, type Task } from '@spabm/core';

import { startHelper, type Helper } from './helper.js';
import { claim, doItems, REPORTS, unpackError, withdraw, type Assignment, type Report } from './pool-protocol.js';

export interface ThreadPoolOptions {
  /** How many threads work, the calling one included. Default: one for each core. */
  threads?: number;
  /** URLs of modules in whose `tasks` export the workers look for a task that names no `module` of its own. */
  modules?: readonly (string | URL)[];
}

export interface ThreadPool extends Executor {
  /** Starts the workers now instead of at the first `map`, so that their start overlaps other work. */
  warm(): void;
  /** Stops the workers and rejects any `map` in progress. An idle pool needs no closing to let the process end. */
  close(): Promise<void>;
}

/** A `map` in progress. */
interface Job {
  readonly helpers: readonly Helper[];
  deliver(index: number, result: unknown): void;
  fail(error: unknown): void;
}

const MAX_THREADS = 1024;
/** A blocked thread cannot hear that a worker has died, so it gives up after so many waits in a row without a report. */
const PATIENCE = { waits: 600, milliseconds: 100 };
const MAIN_SCRIPT = existsSync(process.argv[1] ?? '') && pathToFileURL(realpathSync(process.argv[1])).href;

class Pool implements ThreadPool {
  readonly threads: number;
  readonly #modules: readonly string[];
  readonly #helpers = new Set<Helper>();
  readonly #jobs = new Map<number, Job>();
  #lastId = 0;
  #closed = false;

  constructor({ threads = availableParallelism(), modules = [] }: ThreadPoolOptions) {
    this.threads = requireInteger('threads', threads, 1, MAX_THREADS);
    this.#modules = modules.map(String);
  }

  warm(): void {
    if (!this.#closed) this.#hire(this.threads - 1);
  }

  async map<Shared, Item, Result>(
    task: Task<Shared, Item, Result>,
    shared: Shared,
    items: readonly Item[],
    options: MapOptions<Result> = {},
  ): Promise<Result[]> {
    const { signal, onResult } = options;
    const { assignment, helpers } = this.#assign(task, shared, items);
    signal?.throwIfAborted();
    if (helpers.length === 0) return serialExecutor.map(task, shared, items, options);

    const abort = (): void => this.#jobs.get(assignment.id)?.fail(signal?.reason);
    try {
      return await new Promise((resolve, fail) => {
        const results = new Array<Result>(items.length);
        let missing = items.length;
        const deliver = (index: number, result: unknown): void => {
          if (!this.#jobs.has(assignment.id)) return;
          results[index] = result as Result;
          onResult?.(results[index], index);
          if (--missing === 0) resolve(results);
        };
        signal?.addEventListener('abort', abort);
        this.#begin(assignment, { helpers, deliver, fail });
        // The workers' reports, and an abort, arrive only between this thread's items.
        doItems(task, assignment, deliver, nextTurn).catch(fail);
      });
    } finally {
      signal?.removeEventListener('abort', abort);
      this.#end(assignment);
    }
  }

  mapSync<Shared, Item, Result>(
    task: SyncTask<Shared, Item, Result>,
    shared: Shared,
    items: readonly Item[],
  ): Result[] {
    const { assignment, helpers } = this.#assign(task, shared, items);
    const results = new Array<Result>(items.length);
    const errors: unknown[] = [];
    let missing = items.length;
    const deliver = (index: number, result: unknown): void => {
      results[index] = result as Result;
      missing--;
    };
    try {
      this.#begin(assignment, { helpers, deliver, fail: (error) => errors.push(error) });
      const run = task.prepare(shared);
      for (const index of claim(assignment)) deliver(index, run(items[index]));
      for (let waits = 0; waits < PATIENCE.waits;) {
        const sent = Atomics.load(assignment.counters, REPORTS);
        for (const helper of helpers) helper.drain();
        if (errors.length > 0) throw errors[0];
        if (missing === 0) return results;
        waits = Atomics.wait(assignment.counters, REPORTS, sent, PATIENCE.milliseconds) === 'timed-out' ? waits + 1 : 0;
      }
      throw new Error(`a worker thread stopped answering in the task ${task.name}`);
    } finally {
      this.#end(assignment);
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    for (const job of this.#jobs.values()) job.fail(new Error('the thread pool is closed'));
    await Promise.all([...this.#helpers].map(({ worker }) => worker.terminate()));
  }

  #assign(
    { name, module }: Pick<Task<unknown, unknown, unknown>, 'name' | 'module'>,
    shared: unknown,
    items: readonly unknown[],
  ): { assignment: Assignment; helpers: Helper[] } {
    if (this.#closed) throw new Error('the thread pool is closed');
    // A worker that loaded the program's own script, as after bundling, would run the program again.
    const modules = module ? [module].filter((url) => url !== MAIN_SCRIPT) : this.#modules;
    const counters = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
    return {
      assignment: { id: ++this.#lastId, task: name, modules, shared, items, counters },
      helpers: this.#hire(modules.length > 0 ? Math.min(this.threads, items.length) - 1 : 0),
    };
  }

  #begin(assignment: Assignment, job: Job): void {
    this.#jobs.set(assignment.id, job);
    for (const { worker } of job.helpers) worker.ref();
    for (const { worker } of job.helpers) worker.postMessage(assignment);
  }

  #end(assignment: Assignment): void {
    withdraw(assignment);
    this.#jobs.delete(assignment.id);
    if (this.#jobs.size === 0 && !this.#closed) for (const { worker } of this.#helpers) worker.unref();
  }

  /** That many workers, started if need be. */
  #hire(count: number): Helper[] {
    while (this.#helpers.size < count) {
      const helper: Helper = startHelper(
        (report) => this.#receive(report),
        (error) => this.#lose(helper, error),
      );
      this.#helpers.add(helper);
    }
    return [...this.#helpers].slice(0, Math.max(count, 0));
  }

  #receive(report: Report): void {
    const job = this.#jobs.get(report.id);
    try {
      if ('error' in report) throw unpackError(report.error);
      job?.deliver(report.index, report.result);
    } catch (error) {
      job?.fail(error);
    }
  }

  #lose(helper: Helper, error: unknown): void {
    this.#helpers.delete(helper);
    for (const job of this.#jobs.values()) if (job.helpers.includes(helper)) job.fail(error);
  }
}

/**
 * An executor on worker threads. The calling thread works too, and each thread claims the next free item, so a
 * worker that starts late just joins in. A task that the workers cannot find runs on the calling thread.
 */
export function createThreadPool(options: ThreadPoolOptions = {}): ThreadPool {
  return new Pool(options);
}
