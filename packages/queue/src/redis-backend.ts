import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Queue, type Job as StoredJob } from 'bullmq';

import { unpack, type Payload } from './payload.js';
import { connect } from './redis-connection.js';
import { DATA, payloadStore } from './redis-payloads.js';
import { KEEP_SECONDS, QUEUE_NAME, type Receipt, type Ticket } from './redis-protocol.js';
import { watchConnection } from './redis-watchdog.js';
import { signatureOf, tagOf, type Signature } from './signature.js';
import type { Backend, Job, Outcome, RunJobsOptions } from './types.js';

const CAPACITY = 256;
const POLL_MILLISECONDS = { first: 20, longest: 500 };
const MAX_SUBMISSIONS = 6;
const KEEP = { age: KEEP_SECONDS };

/**
 * Runs jobs on BullMQ workers. A job is stored under the hash of its content and removed only once its outcome is
 * recorded, so a coordinator that starts again finds its jobs where they were, finished or not.
 */
export async function openRedisBackend(url: string, options: Omit<RunJobsOptions<Job>, 'onOutcome'>): Promise<Backend> {
  const signature = await signatureOf(options);
  const connection = await connect(url, options.onNotice);
  const { client, address } = connection;
  const queue = new Queue(QUEUE_NAME, { connection: client, skipVersionCheck: true });
  // Errors reach the commands that they concern.
  queue.on('error', () => undefined);
  const { guard, stop } = watchConnection(connection);
  const payloads = payloadStore(client, guard);
  let collecting: Promise<unknown> = Promise.resolve();
  let closed = false;

  async function run(job: Job, data: Payload, record: (outcome: Outcome) => Promise<void>): Promise<void> {
    const jobId = jobIdOf(job, data, signature);
    for (let submissions = 0; ;) {
      const receipt = await awaitReceipt(job, jobId);
      if (receipt.status === 'refused' && (await anotherWouldAccept())) {
        await sleep(POLL_MILLISECONDS.longest);
        await enqueue(job, jobId);
      } else if (receipt.status === 'refused' || receipt.status === 'failed') {
        await record({ ok: false, error: receipt.error });
        break;
      } else if (receipt.status === 'done' && (await collect(jobId, receipt.payload, record))) {
        break;
      } else if (submissions++ < MAX_SUBMISSIONS) {
        // The job is new, Redis has lost some of it, or another coordinator with the same job has collected it.
        await upload(jobId, data);
        await enqueue(job, jobId);
      } else {
        await record({ ok: false, error: `Redis lost this job ${MAX_SUBMISSIONS} times; is it short of memory?` });
        break;
      }
    }
    await Promise.all([payloads.remove(jobId), guard(queue.remove(jobId))]);
    // Nothing listens to BullMQ's events, which never expire.
    await guard(client.unlink(queue.keys.events));
  }

  async function awaitReceipt({ kind }: Job, jobId: string): Promise<Receipt> {
    for (let pause = POLL_MILLISECONDS.first; !closed; pause = Math.min(1.5 * pause, POLL_MILLISECONDS.longest)) {
      // A job is a hash and a place in a list, and Redis can evict either without the other.
      const state = await guard(queue.getJobState(jobId));
      const stored = state === 'unknown' ? undefined : await guard(queue.getJob(jobId));
      if (stored?.name !== kind) return { status: 'lost' };
      if (state === 'completed' || state === 'failed') return receiptOf(stored);
      await sleep(pause);
    }
    throw new Error('the queue is closed');
  }

  async function upload(jobId: string, data: Payload): Promise<void> {
    await payloads.open(jobId);
    await payloads.write(jobId, DATA, data).catch((error: unknown) => {
      // Half an upload is of no use, and may be what has filled the server.
      payloads.remove(jobId).catch(() => undefined);
      throw error;
    });
  }

  async function enqueue({ kind }: Job, jobId: string): Promise<void> {
    const ticket: Ticket = { signature };
    // BullMQ ignores a job whose id it knows.
    await guard(queue.remove(jobId));
    await guard(queue.add(kind, ticket, { jobId, removeOnComplete: KEEP, removeOnFail: KEEP }));
  }

  /** Records the result, unless it is gone. Results are fetched one at a time, so that only one is in memory. */
  function collect(jobId: string, name: string, record: (outcome: Outcome) => Promise<void>): Promise<boolean> {
    const collected = collecting.then(async () => {
      const result = await payloads.read(jobId, name);
      if (result) await record({ ok: true, result: unpack(result) });
      return result !== undefined;
    });
    collecting = collected;
    return collected;
  }

  /** The names of the workers, or undefined from one of the hosted servers that refuse to list their clients. */
  async function workerNames(): Promise<string[] | undefined> {
    const workers = await guard(queue.getWorkers()).catch(() => undefined);
    const here = workers?.filter(({ db }) => db === undefined || Number(db) === client.options.db);
    return here?.map(({ rawname, name }) => rawname ?? name);
  }

  async function anotherWouldAccept(): Promise<boolean> {
    return (await workerNames())?.some((name) => name.includes(`:w:${tagOf(signature)}`)) ?? false;
  }

  if ((await workerNames())?.length === 0) {
    options.onNotice?.(`no worker serves ${address} yet; jobs wait until "spabm worker" is started with this queue`);
  }
  return {
    capacity: CAPACITY,
    run,
    async close() {
      closed = true;
      stop();
      client.disconnect();
      await queue.close();
    },
  };
}

function jobIdOf({ id, kind }: Job, { json, bytes }: Payload, signature: Signature): string {
  const hash = createHash('sha256').update(JSON.stringify([id, kind, tagOf(signature), bytes.map((b) => b.length)]));
  for (const part of [json, ...bytes]) hash.update(part);
  return hash.digest('hex');
}

function receiptOf({ returnvalue, failedReason }: StoredJob): Receipt {
  if (failedReason) {
    const stalled = failedReason.includes('stalled');
    return { status: 'failed', error: stalled ? 'every worker that took this job died or fell silent' : failedReason };
  }
  const { status, payload, error } = Object(returnvalue) as Record<string, unknown>;
  if (status === 'lost') return { status };
  if (status === 'done' && typeof payload === 'string') return { status, payload };
  if ((status === 'failed' || status === 'refused') && typeof error === 'string') return { status, error };
  return { status: 'refused', error: 'the worker runs another version of spabm' };
}
