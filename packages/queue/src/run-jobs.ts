import { pack, sizeOf, unpack } from './payload.js';
import type { Backend, Job, Outcome, RunJobsOptions, ThreadOptions } from './types.js';

/** No further job is handed over while this much data is outstanding, here or in Redis. */
const MAX_OUTSTANDING_BYTES = 1 << 28;

/**
 * Runs every job, on local threads or through a Redis queue. Jobs are drawn only as there is room for them. One that
 * fails is an outcome like any other; the run rejects only if it is aborted, Redis is lost or a callback throws.
 */
export async function runJobs<J extends Job>(
  jobs: Iterable<J> | AsyncIterable<J>,
  options: RunJobsOptions<J>,
): Promise<void> {
  const backend = await openBackend(options);
  const failure = new AbortController();
  const signal = options.signal ? AbortSignal.any([options.signal, failure.signal]) : failure.signal;
  const outstanding = new Map<J, number>();
  let wake = (): void => undefined;
  let recording = Promise.resolve();

  function record(job: J, outcome: Outcome): Promise<void> {
    return (recording = recording.then(() => {
      signal.throwIfAborted();
      return options.onOutcome(job, outcome);
    }));
  }

  function start(job: J): void {
    const data = pack(job.data);
    outstanding.set(job, sizeOf(data));
    backend
      .run(job, data, (outcome) => record(job, outcome))
      .then(() => outstanding.delete(job) && wake())
      .catch((error: unknown) => failure.abort(error));
  }

  async function waitWhile(busy: () => boolean): Promise<void> {
    while (!signal.aborted && busy()) await new Promise<void>((resolve) => (wake = resolve));
    signal.throwIfAborted();
  }

  signal.addEventListener('abort', () => wake());
  try {
    signal.throwIfAborted();
    for await (const job of jobs) {
      start(job);
      await waitWhile(() => outstanding.size >= backend.capacity || sum(outstanding) > MAX_OUTSTANDING_BYTES);
    }
    await waitWhile(() => outstanding.size > 0);
  } finally {
    // Closing fails the jobs in progress, which must not be recorded as outcomes.
    failure.abort();
    await Promise.allSettled([recording, backend.close()]);
  }
}

function sum(sizes: Map<unknown, number>): number {
  return [...sizes.values()].reduce((total, size) => total + size, 0);
}

async function openBackend<J extends Job>(options: RunJobsOptions<J>): Promise<Backend> {
  if (options.queue === undefined) return openThreadBackend(options);
  const { openRedisBackend } = await import('./redis-backend.js');
  return openRedisBackend(options.queue, options);
}

async function openThreadBackend(options: ThreadOptions): Promise<Backend> {
  const { startJobThreads } = await import('./job-threads.js');
  const pool = await startJobThreads(options);
  return {
    // A job waits behind each thread, so that none idles while an outcome is recorded.
    capacity: 2 * pool.threads,
    async run({ kind }, data, record) {
      const outcome = await pool.run(kind, data);
      await record(outcome.ok ? { ok: true, result: unpack(outcome.result) } : outcome);
    },
    close: () => pool.close(),
  };
}
