import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { requireNumber } from '@spabm/core';
import { WaitingError, Worker, type Job as StoredJob } from 'bullmq';

import { startJobThreads } from './job-threads.js';
import { connect, QUEUE_NAME } from './redis-connection.js';
import type { Outcome, ServeJobsOptions } from './types.js';

const DEFAULT_LEASE_SECONDS = 15;
/** A job that has outlived this many workers is taken to be what kills them. */
const MAX_LOST_WORKERS = 3;
const HANDBACK_MILLISECONDS = 2000;

export async function serve(url: string, options: ServeJobsOptions): Promise<void> {
  const { lease = DEFAULT_LEASE_SECONDS, signal = new AbortController().signal, onNotice } = options;
  requireNumber('lease', lease, 0.1, 86_400);
  const pool = await startJobThreads(options);
  const { client, address, failure } = await connect(url, onNotice).catch(async (error: unknown) => {
    await pool.close();
    throw error;
  });

  async function work(job: StoredJob, token?: string): Promise<Outcome> {
    const title = `${JSON.stringify(job.name)} job ${job.id?.slice(0, 8)}`;
    onNotice?.(`started ${title}`);
    const outcome = signal.aborted ? undefined : await pool.run(job.name, JSON.stringify(job.data));
    if (!outcome || signal.aborted) {
      await job.moveToWait(token);
      onNotice?.(`handed back ${title}`);
      throw new WaitingError();
    }
    onNotice?.(outcome.ok ? `finished ${title}` : `failed ${title}: ${outcome.error}`);
    return outcome;
  }

  const worker = new Worker(QUEUE_NAME, work, {
    connection: client,
    concurrency: pool.threads,
    lockDuration: Math.round(lease * 1000),
    stalledInterval: Math.round((lease * 1000) / 3),
    maxStalledCount: MAX_LOST_WORKERS,
  });
  worker.on('error', (cause) => {
    // An outage is reported once, by the connection.
    if (client.status === 'ready' && !signal.aborted && !('code' in cause)) {
      onNotice?.(failure('error from', cause).message);
    }
  });
  onNotice?.(`serving ${address} on ${pool.threads} ${pool.threads === 1 ? 'thread' : 'threads'}`);

  if (!signal.aborted) await once(signal, 'abort');
  // A graceful close waits for Redis, which may be away; a lease that runs out frees the job too.
  const closing = client.status === 'ready' ? worker.close() : worker.close(true);
  await pool.close();
  await Promise.race([closing, sleep(HANDBACK_MILLISECONDS, undefined, { ref: false })]);
  client.disconnect();
}
