import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Queue, type Job as StoredJob } from 'bullmq';
import { connect, QUEUE_NAME } from './redis-connection.js';
import { watchConnection } from './redis-watchdog.js';
import type { Backend, Job, Outcome } from './types.js';

const CAPACITY = 256;
const POLL_MILLISECONDS = { first: 20, longest: 500 };
/** An outcome that no coordinator collects is dropped after a week. */
const KEEP = { age: 7 * 24 * 60 * 60 };

/**
 * Runs jobs on BullMQ workers. A job is stored under the hash of its content and removed only once its outcome is
 * recorded, so a coordinator that starts again finds its jobs where they were, finished or not.
 */
export async function openRedisBackend(url: string, onNotice?: (message: string) => void): Promise<Backend> {
  const connection = await connect(url, onNotice);
  const { client, address } = connection;
  const queue = new Queue(QUEUE_NAME, { connection: client });
  // Errors reach the commands that they concern.
  queue.on('error', () => undefined);
  const { guard, stop } = watchConnection(connection);
  let closed = false;

  async function outcomeOf({ kind }: Job, json: string, jobId: string): Promise<Outcome> {
    const submit = (): Promise<unknown> =>
      queue.add(kind, JSON.parse(json), { jobId, removeOnComplete: KEEP, removeOnFail: KEEP });
    await guard(submit());
    for (let pause = POLL_MILLISECONDS.first; !closed; pause = Math.min(1.5 * pause, POLL_MILLISECONDS.longest)) {
      const state = await guard(queue.getJobState(jobId));
      // Redis has restarted empty, or another coordinator with the same job has collected it.
      if (state === 'unknown') await guard(submit());
      const stored = state === 'completed' || state === 'failed' ? await guard(queue.getJob(jobId)) : undefined;
      if (stored?.finishedOn) return readOutcome(stored);
      await sleep(pause);
    }
    throw new Error('the queue is closed');
  }

  // Some hosted servers refuse to list their clients.
  const workers = await guard(queue.getWorkers()).catch(() => undefined);
  if (workers?.every(({ db }) => db !== undefined && Number(db) !== client.options.db)) {
    onNotice?.(`no worker serves ${address} yet; jobs wait until "spabm worker" is started with this queue`);
  }
  return {
    capacity: CAPACITY,
    async run(job, json, record) {
      const jobId = createHash('sha256')
        .update(JSON.stringify([job.id, job.kind]))
        .update(json)
        .digest('hex');
      await record(await outcomeOf(job, json, jobId));
      await guard(queue.remove(jobId));
    },
    async close() {
      closed = true;
      stop();
      client.disconnect();
      await queue.close();
    },
  };
}

function readOutcome({ returnvalue, failedReason }: StoredJob): Outcome {
  if (failedReason) {
    const stalled = failedReason.includes('stalled');
    return { ok: false, error: stalled ? 'every worker that took this job died or fell silent' : failedReason };
  }
  const { ok, result, error } = Object(returnvalue) as Record<string, unknown>;
  if (ok === true) return { ok, result };
  return { ok: false, error: typeof error === 'string' ? error : 'the worker returned no outcome' };
}
