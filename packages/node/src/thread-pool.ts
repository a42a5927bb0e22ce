import { availableParallelism } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { requireInteger, serialExecutor, type Executor, type MapOptions, type Task } from '@spabm/core';

import { claimItems, hasUnclaimed, unpackError, withdraw, type Assignment, type Report } from './pool-protocol.js';

export interface ThreadPoolOptions {
  /** How many threads work, the calling one included. Default: one for each core. */
  threads?: number;
  /** URLs of modules in whose `tasks` export the workers look for a task, before the built-in ones. */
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
    const workers = this.#hire(Math.min(this.threads, items.length) - 1);
    if (workers.length === 0) return serialExecutor.map(task, shared, items, options);

    const next = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    const assignment: Assignment = { id: ++this.#lastId, task: task.name, shared, items, next };
    const { job, results } = this.#open(assignment, workers, options);
    const work = async (): Promise<void> => {
      for (const worker of workers) worker.postMessage(assignment);
      const run = await task.prepare(shared);
      for (const index of claimItems(assignment)) {
        job.deliver(index, await run(items[index]));
        // The workers' reports, and an abort, arrive only between items.
        if (hasUnclaimed(assignment)) await nextTurn();
      }
    };
    work().catch(job.fail);
    return results;
  }

  async close(): Promise<void> {
    this.#closed = true;
    for (const job of this.#jobs.values()) job.fail(new Error('the thread pool is closed'));
    await Promise.all([...this.#workers].map((worker) => worker.terminate()));
  }

  /** Registers a job, which gathers results until it has them all, fails or is aborted. */
  #open<Result>(
    assignment: Assignment,
    workers: readonly Worker[],
    { signal, onResult }: MapOptions<Result>,
  ): { job: Job; results: Promise<Result[]> } {
    const gathered = new Array<Result>(assignment.items.length);
    let missing = gathered.length;
    let settle: { resolve(results: Result[]): void; reject(error: unknown): void };
    const results = new Promise<Result[]>((resolve, reject) => (settle = { resolve, reject }));
    const abort = (): void => job.fail(signal?.reason);
    const end = (): void => {
      withdraw(assignment);
      signal?.removeEventListener('abort', abort);
      this.#jobs.delete(assignment.id);
      if (this.#jobs.size === 0 && !this.#closed) for (const worker of this.#workers) worker.unref();
    };
    const job: Job = {
      workers,
      deliver: (index, result) => {
        if (!this.#jobs.has(assignment.id)) return;
        gathered[index] = result as Result;
        try {
          onResult?.(gathered[index], index);
        } catch (error) {
          job.fail(error);
        }
        if (--missing > 0) return;
        end();
        settle.resolve(gathered);
      },
      fail: (error) => {
        end();
        settle.reject(error);
      },
    };
    this.#jobs.set(assignment.id, job);
    signal?.addEventListener('abort', abort);
    for (const worker of workers) worker.ref();
    return { job, results };
  }

  /** That many workers, started if need be. */
  #hire(count: number): Worker[] {
    while (this.#workers.size < count) this.#workers.add(this.#start());
    return [...this.#workers].slice(0, Math.max(count, 0));
  }

  #start(): Worker {
    const worker = new Worker(new URL('./pool-worker.js', import.meta.url), {
      workerData: this.#modules,
      // A worker inherits Node's flags, and with --input-type it refuses to run a file.
      execArgv: process.execArgv.some((flag) => flag.startsWith('--input-type')) ? [] : undefined,
    });
    const lose = (error: unknown): void => {
      this.#workers.delete(worker);
      for (const job of this.#jobs.values()) if (job.workers.includes(worker)) job.fail(error);
    };
    worker.on('message', (report: Report) => {
      const job = this.#jobs.get(report.id);
      if ('error' in report) job?.fail(unpackError(report.error));
      else job?.deliver(report.index, report.result);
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
 * worker that starts late just joins in. A task that the workers cannot find by name runs on the calling thread.
 */
export function createThreadPool(options: ThreadPoolOptions = {}): ThreadPool {
  return new Pool(options);
}
