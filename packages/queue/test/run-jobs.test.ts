import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { afterAll, afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { runJobs, serveJobs, type Job, type Outcome, type ServeJobsOptions } from '../src/index.js';
import { freePort, hasRedis, startRedis } from './redis-server.js';

const module = new URL('./test-jobs.mjs', import.meta.url);
const folder = mkdtempSync(join(tmpdir(), 'spabm-queue-'));
afterAll(() => rmSync(folder, { recursive: true }));

const square = (x: number): Job => ({ id: `square ${x}`, kind: 'square', data: { x } });
const MIXED: Job[] = [
  square(2),
  { id: 'malformed', kind: 'square', data: { x: 'two' } },
  { id: 'path', kind: './test-jobs.mjs', data: {} },
  { id: 'crash', kind: 'exit', data: null },
  square(3),
];
const MIXED_OUTCOMES = {
  'square 2': { ok: true, result: 4 },
  malformed: { ok: false, error: expect.stringContaining('malformed job data at x') },
  path: { ok: false, error: expect.stringContaining('unknown kind of job "./test-jobs.mjs"') },
  crash: { ok: false, error: expect.stringContaining('exited') },
  'square 3': { ok: true, result: 9 },
};

async function outcomesOf(jobs: Iterable<Job>, options: { queue?: string; signal?: AbortSignal } = {}) {
  const outcomes: Record<string, Outcome> = {};
  await runJobs(jobs, {
    module,
    threads: 1,
    ...options,
    onOutcome({ id }, outcome) {
      expect(outcomes).not.toHaveProperty([id]);
      outcomes[id] = outcome;
    },
  });
  return outcomes;
}

function blockingJob(id: string, milliseconds: number) {
  const log = join(folder, id);
  writeFileSync(log, '');
  const runs = () => readFileSync(log).length;
  const started = () => vi.waitUntil(runs, { timeout: 60_000 });
  return { job: { id, kind: 'block', data: { log, milliseconds } }, runs, started };
}

describe('runJobs on local threads', () => {
  it('carries on past malformed data, an unknown kind and a thread that dies', async () => {
    expect(await outcomesOf(MIXED)).toEqual(MIXED_OUTCOMES);
  });

  it('draws jobs only as there is room, and records one outcome at a time', async () => {
    let [drawn, recorded, recording] = [0, 0, false];
    function* jobs() {
      for (; drawn < 20; drawn++) yield square(drawn);
    }
    await runJobs(jobs(), {
      module,
      threads: 2,
      async onOutcome() {
        expect([recording, drawn - recorded <= 4]).toEqual([false, true]);
        recording = true;
        await new Promise((resolve) => setTimeout(resolve, 2));
        [recording, recorded] = [false, recorded + 1];
      },
    });
    expect(recorded).toBe(20);
  });

  it('stops in the middle of a job when aborted, and records nothing for it', async () => {
    const { job, started } = blockingJob('aborted', 600_000);
    const controller = new AbortController();
    const onOutcome = vi.fn();
    const running = runJobs([job], { module, signal: controller.signal, onOutcome });
    await started();
    controller.abort(new Error('enough'));
    await expect(running).rejects.toThrow('enough');
    expect(onOutcome).not.toHaveBeenCalled();
  });
});

describe('a queue that cannot be used', () => {
  it.each(['http://:secret@127.0.0.1', 'secret', 'redis://:secret', 'redis://:1/secret@127.0.0.1'])(
    'refuses the URL %s without quoting it',
    async (queue) => {
      const error = await outcomesOf([], { queue }).catch((thrown) => thrown);
      expect(error).toMatchObject({ name: 'InputError', message: expect.not.stringContaining('secret') });
    },
  );

  it('names a closed port but not the password', async () => {
    const port = await freePort();
    await expect(serveJobs(`redis://:secret@127.0.0.1:${port}`, { module })).rejects.toThrow(
      `cannot connect to Redis at redis://127.0.0.1:${port}: connection refused`,
    );
  });

  it('gives up on a server that never answers', async () => {
    const silent = createServer((socket) => socket.resume()).listen(0, '127.0.0.1');
    await once(silent, 'listening');
    const queue = `redis://127.0.0.1:${(silent.address() as AddressInfo).port}`;
    await expect(outcomesOf([square(1)], { queue })).rejects.toThrow('no answer');
    silent.close();
  });
});

describe.skipIf(!hasRedis())('runJobs through Redis', () => {
  let redis: Awaited<ReturnType<typeof startRedis>>;
  const stops: (() => Promise<void>)[] = [];
  beforeEach(async () => void (redis = await startRedis()));
  afterEach(async () => {
    await Promise.all(stops.splice(0).map((stop) => stop()));
    await redis.stop();
  });

  function startWorker(options: Partial<ServeJobsOptions> = {}) {
    const controller = new AbortController();
    const serving = serveJobs(redis.url, { module, threads: 1, signal: controller.signal, ...options });
    stops.push(() => (controller.abort(), serving));
    return stops.at(-1)!;
  }

  it('gives the outcomes of a local run, and leaves no job behind', async () => {
    startWorker();
    expect(await outcomesOf(MIXED, { queue: redis.url })).toEqual(MIXED_OUTCOMES);
    const client = new Redis(redis.url);
    expect((await client.keys('*')).filter((key) => /[0-9a-f]{64}/.test(key))).toEqual([]);
    client.disconnect();
  });

  it('keeps the lease on a job that computes for longer than the lease', async () => {
    const { job, runs } = blockingJob('long', 4500);
    startWorker({ lease: 2 });
    startWorker({ lease: 2 });
    expect(await outcomesOf([job], { queue: redis.url })).toEqual({ long: { ok: true, result: 'done' } });
    expect(runs()).toBe(1);
  });

  it('keeps an outcome that could not be recorded, so the next run does not compute it again', async () => {
    const { job, runs } = blockingJob('kept', 0);
    startWorker();
    const onOutcome = () => Promise.reject(new Error('disk full'));
    await expect(runJobs([job], { module, queue: redis.url, onOutcome })).rejects.toThrow('disk full');
    expect(await outcomesOf([job], { queue: redis.url })).toEqual({ kept: { ok: true, result: 'done' } });
    expect(runs()).toBe(1);
  });

  it('passes the job of a stopped worker on without waiting for its lease', async () => {
    const { job, runs, started } = blockingJob('passed', 1500);
    const stop = startWorker({ lease: 3600 });
    const running = outcomesOf([job], { queue: redis.url });
    await started();
    await stop();
    startWorker({ lease: 3600 });
    expect(await running).toEqual({ passed: { ok: true, result: 'done' } });
    expect(runs()).toBe(2);
  });

  it('submits its jobs again when Redis restarts empty', async () => {
    const { job, started } = blockingJob('restarted', 1000);
    startWorker();
    const running = outcomesOf([job, square(5)], { queue: redis.url });
    await started();
    await redis.stop();
    redis = await startRedis(redis.port);
    expect(await running).toEqual({ restarted: { ok: true, result: 'done' }, 'square 5': { ok: true, result: 25 } });
  });

  it('says that a password is wrong or missing', async () => {
    const queue = (credentials: string) => `redis://${credentials}127.0.0.1:${redis.port}`;
    await expect(outcomesOf([], { queue: queue(':guess@') })).rejects.toThrow(/\d: wrong user name or password$/);
    await expect(outcomesOf([], { queue: queue('') })).rejects.toThrow('it needs a password');
  });
});
