import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { requireNumber } from '@spabm/core';
import { WaitingError, Worker, type Job as StoredJob } from 'bullmq';

import { startJobThreads } from './job-threads.js';
import { connect } from './redis-connection.js';
import { DATA, payloadStore } from './redis-payloads.js';
import { QUEUE_NAME, type Receipt, type Ticket } from './redis-protocol.js';
import { mismatch, signatureOf, tagOf } from './signature.js';
import type { ServeJobsOptions } from './types.js';

const DEFAULT_LEASE_SECONDS = 15;
/** A job that has outlived this many workers is taken to be what kills them. */
const MAX_LOST_WORKERS = 3;
const HANDBACK_MILLISECONDS = 2000;
/** A worker that looks for expired leases stops all others from looking for this long, so it cannot follow the lease. */
const STALLED_CHECK_MILLISECONDS = 500;

export async function serve(url: string, options: ServeJobsOptions): Promise<void> {
  const { lease = DEFAULT_LEASE_SECONDS, signal = new AbortController().signal, onNotice } = options;
  requireNumber('lease', lease, 0.1, 86_400);
  const signature = await signatureOf(options);
  const pool = await startJobThreads(options);
  const { client, address, failure } = await connect(url, onNotice).catch(async (error: unknown) => {
    await pool.close();
    throw error;
  });
  const payloads = payloadStore(client, (command) => command.finally(() => signal.throwIfAborted()));
  const refusals = new Set<string>();

  async function work(job: StoredJob<Partial<Ticket> | null>, token?: string): Promise<Receipt> {
    const asked = job.data?.signature;
    const reason = asked ? mismatch(asked, signature) : 'the job is from another version of spabm';
    if (reason) return refuse(reason);

    const title = `${JSON.stringify(job.name)} job ${job.id?.slice(0, 8)}`;
    onNotice?.(`started ${title}`);
    const receipt = await runStored(job.name, job.id as string).catch((cause: unknown): Receipt => ({
      status: 'failed',
      error: failure('error from', cause).message,
    }));
    if (signal.aborted) {
      await job.moveToWait(token);
      onNotice?.(`handed back ${title}`);
      throw new WaitingError();
    }
    if (receipt.status === 'done') onNotice?.(`finished ${title}`);
    else onNotice?.(`failed ${title}: ${receipt.status === 'lost' ? 'Redis no longer has its data' : receipt.error}`);
    return receipt;
  }

  /** Each reason is told once, since a refused job comes round again until another worker takes it. */
  function refuse(reason: string): Receipt {
    if (!refusals.has(reason)) onNotice?.(`refused a job: ${reason}`);
    refusals.add(reason);
    return { status: 'refused', error: `a worker refused it: ${reason}` };
  }

  async function runStored(kind: string, jobId: string): Promise<Receipt> {
    const data = await payloads.read(jobId, DATA);
    if (!data) return { status: 'lost' };
    const outcome = await pool.run(kind, data);
    if (!outcome.ok) return { status: 'failed', error: outcome.error };
    const payload = randomUUID();
    try {
      return (await payloads.write(jobId, payload, outcome.result)) ? { status: 'done', payload } : { status: 'lost' };
    } catch (error) {
      // A server that this result has filled would refuse the receipt too.
      if (!signal.aborted) await payloads.remove(jobId);
      throw error;
    }
  }

  const worker = new Worker(QUEUE_NAME, work, {
    connection: client,
    name: tagOf(signature),
    concurrency: pool.threads,
    lockDuration: Math.round(lease * 1000),
    stalledInterval: STALLED_CHECK_MILLISECONDS,
    maxStalledCount: MAX_LOST_WORKERS,
    skipVersionCheck: true,
  });
  // A worker of an earlier version may have left the others a long wait.
  client.del(worker.keys['stalled-check']).catch(() => undefined);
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
