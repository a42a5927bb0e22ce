import { existsSync, realpathSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { requireInteger, serialExecutor, type Executor, type MapOptions, type Task } from '@spabm/core';

import { doItems, unpackError, withdraw, type Assignment, type Report } from './pool-protocol.js';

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
  readonly workers: readonly Worker[];
  deliver(index: number, result: unknown): void;
  fail(error: unknown): void;
}

const MAX_THREADS = 1024;
const MAIN_SCRIPT = existsSync(process.argv[1] ?? '') && pathToFileURL(realpathSync(process.argv[1])).href;

class Pool implements ThreadPool {
  readonly threads: number;
  readonly #modules: readonly string[];
  readonly #workers = new Set<Worker>();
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
    if (this.#closed) throw new Error('the thread pool is closed');
    options.signal?.throwIfAborted();
    // A worker that loaded the program's own script, as after bundling, would run the program again.
    const modules = task.module ? [task.module].filter((url) => url !== MAIN_SCRIPT) : this.#modules;
    const workers = this.#hire(modules.length > 0 ? Math.min(this.threads, items.length) - 1 : 0);
    if (workers.length === 0) return serialExecutor.map(task, shared, items, options);

    const next = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    const assignment: Assignment = { id: ++this.#lastId, task: task.name, modules, shared, items, next };
    const { signal, onResult } = options;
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
        this.#jobs.set(assignment.id, { workers, deliver, fail });
        signal?.addEventListener('abort', abort);
        for (const worker of workers) worker.ref();
        for (const worker of workers) worker.postMessage(assignment);
        // The workers' reports, and an abort, arrive only between this thread's items.
        doItems(task, assignment, deliver, nextTurn).catch(fail);
      });
    } finally {
      withdraw(assignment);
      signal?.removeEventListener('abort', abort);
      this.#jobs.delete(assignment.id);
      if (this.#jobs.size === 0 && !this.#closed) for (const worker of this.#workers) worker.unref();
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    for (const job of this.#jobs.values()) job.fail(new Error('the thread pool is closed'));
    await Promise.all([...this.#workers].map((worker) => worker.terminate()));
  }

  /** That many workers, started if need be. */
  #hire(count: number): Worker[] {
    while (this.#workers.size < count) this.#workers.add(this.#start());
    return [...this.#workers].slice(0, Math.max(count, 0));
  }

  #start(): Worker {
    const worker = new Worker(new URL('./pool-worker.js', import.meta.url), {
      // A worker inherits Node's flags, and with --input-type it refuses to run a file.
      execArgv: process.execArgv.some((flag) => flag.startsWith('--input-type')) ? [] : undefined,
    });
    const lose = (error: unknown): void => {
      this.#workers.delete(worker);
      for (const job of this.#jobs.values()) if (job.workers.includes(worker)) job.fail(error);
    };
    worker.on('message', (report: Report) => {
      const job = this.#jobs.get(report.id);
      try {
        if ('error' in report) throw unpackError(report.error);
        job?.deliver(report.index, report.result);
      } catch (error) {
        job?.fail(error);
      }
    });
    // A report that cannot be read would leave its job waiting for ever.
    worker.on('messageerror', () => void worker.terminate());
    worker.on('error', lose);
    worker.on('exit', (code) => lose(new Error(`a worker thread ended with exit code ${code}`)));
    worker.unref();
    return worker;
  }
}

/**
 * An executor on worker threads. The calling thread works too, and each thread claims the next free item, so a
 * worker that starts late just joins in. A task that the workers cannot find runs on the calling thread.
 */
export function createThreadPool(options: ThreadPoolOptions = {}): ThreadPool {
  return new Pool(options);
}
