import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect, createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'bullmq';
import { Redis } from 'ioredis';
import { afterAll, afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import {
  runJobs,
  serveJobs,
  type Job,
  type Outcome,
  type RunJobsOptions,
  type ServeJobsOptions,
} from '../src/index.js';
import { freePort, hasRedis, startRedis } from './redis-server.js';

// Loading a plug-in registers module hooks, which Node can load only from the build.
vi.mock('@spabm/node', () => import('../../node/dist/index.js'));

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
  { id: 'bytes', kind: 'echo', data: { parts: [Uint8Array.of(0, 255), new Uint8Array(), null], text: 'é' } },
];
const MIXED_OUTCOMES = {
  'square 2': { ok: true, result: 4 },
  malformed: { ok: false, error: expect.stringContaining('malformed job data at x') },
  path: { ok: false, error: expect.stringContaining('unknown kind of job "./test-jobs.mjs"') },
  crash: { ok: false, error: expect.stringContaining('exited') },
  'square 3': { ok: true, result: 9 },
  bytes: { ok: true, result: { parts: [Uint8Array.of(0, 255), new Uint8Array(), null], text: 'é' } },
};

async function outcomesOf(jobs: Iterable<Job>, options: Partial<RunJobsOptions<Job>> = {}) {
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

async function expectMegabytes(count: number, options = {}) {
  const { large } = await outcomesOf([{ id: 'large', kind: 'megabytes', data: count }], options);
  const parts: Uint8Array[] = Object(large).result;
  expect(parts.map((part) => [part.length, part.at(-1)])).toEqual(
    Array.from({ length: count }, (_, index) => [2 ** 20, index % 256]),
  );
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

  it('carries a result that is larger than the longest string', () => expectMegabytes(513));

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
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => void vi.useRealTimers());
    const silent = createServer((socket) => socket.on('data', () => vi.advanceTimersByTime(5000))).listen(
      0,
      '127.0.0.1',
    );
    await once(silent, 'listening');
    const queue = `redis://127.0.0.1:${(silent.address() as AddressInfo).port}`;
    await expect(outcomesOf([square(1)], { queue })).rejects.toThrow('no answer');
    silent.close();
  });
});

describe.skipIf(!hasRedis())('runJobs through Redis', () => {
  let redis: Awaited<ReturnType<typeof startRedis>>;
  const stops: (() => Promise<void>)[] = [];
  let client: Redis;
  beforeEach(async () => {
    redis = await startRedis();
    client = new Redis(redis.url, { maxRetriesPerRequest: null }).on('error', () => undefined);
  });
  afterEach(async () => {
    await Promise.all(stops.splice(0).map((stop) => stop()));
    client.disconnect();
    await redis.stop();
  });

  function startWorker(options: Partial<ServeJobsOptions> = {}) {
    const controller = new AbortController();
    const serving = serveJobs(redis.url, { module, threads: 1, signal: controller.signal, ...options });
    stops.push(() => (controller.abort(), serving));
    return stops.at(-1)!;
  }

  it('gives the outcomes of a local run, and leaves nothing of them behind', async () => {
    startWorker();
    expect(await outcomesOf(MIXED, { queue: redis.url })).toEqual(MIXED_OUTCOMES);
    const kept = await client.keys('*');
    expect(kept.filter((key) => !/^bull:spabm:(id|meta|marker|stalled-check|events)$/.test(key))).toEqual([]);
    expect(JSON.stringify(await client.xrange('bull:spabm:events', '-', '+'))).not.toContain('jobId');
  });

  it('keeps the lease on a job that computes for longer than the lease', async () => {
    const { job, runs } = blockingJob('long', 2200);
    startWorker({ lease: 1 });
    startWorker({ lease: 1 });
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
    const { job, runs, started } = blockingJob('passed', 500);
    const stop = startWorker({ lease: 3600 });
    const running = outcomesOf([job], { queue: redis.url });
    await started();
    await stop();
    startWorker({ lease: 3600 });
    expect(await running).toEqual({ passed: { ok: true, result: 'done' } });
    expect(runs()).toBe(2);
  });

  it('submits its jobs again when Redis restarts empty', async () => {
    const { job, started } = blockingJob('restarted', 300);
    startWorker();
    const running = outcomesOf([job, square(5)], { queue: redis.url });
    await started();
    await redis.stop();
    redis = await startRedis(redis.port);
    expect(await running).toEqual({ restarted: { ok: true, result: 'done' }, 'square 5': { ok: true, result: 25 } });
  });

  it('fails a job on a worker with another version or other plug-ins, and waits for one that agrees', async () => {
    const plugin = (name: string, value: number) => {
      writeFileSync(join(folder, name), `export const penalties = [{ name: 'own', value: () => ${value} }];`);
      return [join(folder, name)];
    };
    const errorOf = async (options: Partial<RunJobsOptions<Job>>) =>
      Object((await outcomesOf([square(2)], { queue: redis.url, ...options }))['square 2']).error;
    const notices: string[] = [];
    startWorker({ version: '1', plugins: plugin('old.mjs', 0), onNotice: (notice) => notices.push(notice) });
    expect(await errorOf({ version: '2' })).toContain('from version 2, and the worker runs 1');
    expect(await errorOf({ version: '1' })).toMatch(/the job has none, and the worker has old\.mjs/);
    expect(await errorOf({ plugins: plugin('new.mjs', 1) })).toMatch(/job has new\.mjs .* worker has old\.mjs/);
    expect(notices.join()).not.toContain('started');
    expect(await errorOf({ version: '1', plugins: plugin('copy.mjs', 0) })).toBeUndefined();

    startWorker({ version: '3' });
    await vi.waitUntil(async () => String(await client.client('LIST')).match(/:w:/g)?.length === 2, 60_000);
    const outcomes = await outcomesOf([square(2), square(3)], { queue: redis.url, version: '3' });
    expect(outcomes).toEqual({ 'square 2': { ok: true, result: 4 }, 'square 3': { ok: true, result: 9 } });
    expect(notices.filter((notice) => notice.includes('version 3'))).toHaveLength(1);
  });

  it('runs a job again if Redis evicts its hash, its result or its place in a list, and warns of that', async () => {
    const { job, runs } = blockingJob('evicted', 0);
    startWorker();
    const onOutcome = () => Promise.reject(new Error('not collected'));
    for (const [index, pattern] of [/^bull:spabm:\w{64}$/, /payloads/, /completed/].entries()) {
      await expect(runJobs([job], { module, queue: redis.url, onOutcome })).rejects.toThrow('not collected');
      expect(runs()).toBe(index + 1);
      expect(await client.del((await client.keys('*')).filter((key) => pattern.test(key)))).toBe(1);
    }
    await client.config('SET', 'maxmemory-policy', 'allkeys-lru');
    const [onNotice, warn] = [vi.fn(), vi.spyOn(console, 'warn')];
    expect(await outcomesOf([job], { queue: redis.url, onNotice })).toEqual({ evicted: { ok: true, result: 'done' } });
    expect(runs()).toBe(4);
    expect(onNotice).toHaveBeenCalledWith(expect.stringContaining('maxmemory-policy is allkeys-lru'));
    expect(warn).not.toHaveBeenCalled();
  });

  it.each([
    ['allkeys-lru', 'Redis lost this job'],
    ['noeviction', 'it is full'],
  ])('fails a job whose result does not fit in a server with the policy %s', async (policy, cause) => {
    await client.config('SET', 'maxmemory', '6mb', 'maxmemory-policy', policy);
    startWorker();
    const outcomes = await outcomesOf([{ id: 'large', kind: 'megabytes', data: 8 }], { queue: redis.url });
    expect(Object(outcomes.large).error).toContain(cause);
    expect(await client.keys('*payloads*')).toEqual([]);
  });

  it("recovers a dead worker's job although a worker with a long lease serves the queue", async () => {
    const dead = new Worker('spabm', null, { connection: client, lockDuration: 100, skipStalledCheck: true });
    const running = outcomesOf([square(4)], { queue: redis.url });
    await vi.waitUntil(() => dead.getNextJob('token'), 60_000);
    await dead.close(true);
    startWorker({ lease: 3600 });
    expect(await running).toEqual({ 'square 4': { ok: true, result: 16 } });
  });

  it('does not take a slow upload for a lost server', async () => {
    // By the coordinator's clock the link carries 1 MB a second.
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    const link = createServer((near) => {
      const far = connect(redis.port, '127.0.0.1');
      near.on('data', ({ length }) => vi.advanceTimersByTime(Math.floor(length / 1000)));
      near.on('error', () => far.destroy()).pipe(far);
      far.on('error', () => near.destroy()).pipe(near);
    }).listen(0, '127.0.0.1');
    stops.push(async () => void (link.close(), vi.useRealTimers()));
    await once(link, 'listening');
    startWorker();
    const queue = redis.url.replace(/\d+$/, String((link.address() as AddressInfo).port));
    const outcomes = await outcomesOf([{ id: 'slow', kind: 'length', data: new Uint8Array(40e6) }], { queue });
    expect(outcomes).toEqual({ slow: { ok: true, result: 40e6 } });
  });

  it.each([
    ['test-secret', 'wrong user name or password'],
    ['', 'it needs a password'],
  ])(
    'says why a server that had the password "%s" and restarts with another turns it away',
    async (password, cause) => {
      await client.config('SET', 'requirepass', password);
      redis.url = redis.url.replace(redis.password, password);
      const notices: string[] = [];
      startWorker({ onNotice: (notice) => notices.push(notice) });
      await outcomesOf([square(1)], { queue: redis.url });
      await redis.stop();
      redis = await startRedis(redis.port, { password: 'changed' });
      await vi.waitFor(() => expect(notices.at(-1)).toContain(cause), 60_000);
    },
  );

  it('carries a result that is larger than the longest value that the server takes', async () => {
    await client.config('SET', 'proto-max-bulk-len', '1mb');
    startWorker();
    await expectMegabytes(5, { queue: redis.url });
  });

  it('says that a password is wrong or missing', async () => {
    const queue = (credentials: string) => `redis://${credentials}127.0.0.1:${redis.port}`;
    await expect(outcomesOf([], { queue: queue(':guess@') })).rejects.toThrow(/\d: wrong user name or password$/);
    await expect(outcomesOf([], { queue: queue('') })).rejects.toThrow('it needs a password');
  });
});
