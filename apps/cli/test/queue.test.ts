import { existsSync, readdirSync } from 'node:fs';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { freePort, hasRedis, startRedis } from '../../../packages/queue/test/redis-server.js';
import { twoCliques } from '../../../packages/analysis/test/networks.js';
import { at, inRepository, read, run, save, start, succeed, tree, useFolder } from './spabm.js';

useFolder();

/** A reader for `.held` files that logs each one in the working folder, and blocks while `hold-NAME` is there. */
const GATE = `
  import { appendFileSync, existsSync, writeSync } from 'node:fs';
  export const readers = [{
    name: 'held',
    extensions: ['.held'],
    async read(input, sink) {
      appendFileSync('log', input.name + '\\n');
      writeSync(2, 'reading ' + input.name + '\\n');
      while (existsSync('hold-' + input.name)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
      for (const line of (await input.text()).trim().split('\\n')) sink.edge(...line.split(' ').map((id) => sink.node(id)));
    },
  }];`;

describe.skipIf(!hasRedis())('a batch on workers', () => {
  let redis: Awaited<ReturnType<typeof startRedis>>;
  beforeEach(async () => void (redis = await startRedis()));
  afterEach(() => redis.stop());

  /** A worker in a folder of its own, where none of the batch's files are. */
  function startWorker(cwd: string, ...held: string[]) {
    save(`${cwd}/gate.mjs`, GATE);
    for (const name of held) save(`${cwd}/hold-${name}`, '');
    return start('worker --threads 1 --lease 2 --plugin gate.mjs', { cwd, env: { SPABM_QUEUE: redis.url } });
  }
  const logOf = (cwd: string) => read(`${cwd}/log`).trim().split('\n');

  it('equals a local batch although a worker and the coordinator are killed', async () => {
    const files = [5, 6, 7, 8, 9].map((size) => save(`${size}.held`, twoCliques(size)));
    const batch = `batch ${files.join(' ')} --k 2 --plugin ${save('gate.mjs', GATE)}`;
    await succeed(`${batch} --threads 1 --out local`);

    // The first worker fits one file and sticks in the second.
    const doomed = startWorker('doomed', '6.held');
    const coordinator = start(`${batch} --queue ${redis.url} --out queued`);
    await doomed.says('reading 6.held');
    await vi.waitUntil(() => existsSync(at('queued/5/batch.json')), { timeout: 60_000 });
    coordinator.child.kill('SIGKILL');
    await coordinator.ended;

    // The second goes on while no coordinator listens, and inherits the first one's job.
    const survivor = startWorker('survivor');
    await survivor.says('reading 8.held');
    doomed.child.kill('SIGKILL');
    expect(readdirSync(at('queued'))).toEqual(['5']);
    const { stdout, stderr } = await succeed(`${batch} --queue ${redis.url} --out queued`);

    expect(stdout).toContain('5 files: 4 fitted, 1 up to date, 0 failed');
    expect(tree('queued')).toEqual(tree('local'));
    expect(logOf('doomed')).toEqual(['5.held', '6.held']);
    expect(logOf('survivor').sort()).toEqual(files.slice(1));
    survivor.child.kill('SIGTERM');
    const ended = await survivor.ended;
    expect(ended.status).toBe(0);
    expect(stderr + ended.stderr).not.toContain(redis.password);
  });

  it("serves the benchmark's grid, with the scores of a local run", async () => {
    const worker = start(`worker --threads 1 --queue ${redis.url}`);
    const grid = async (flags: string) => {
      const program = inRepository('apps/bench/bin/bench.js');
      const { stdout } = await succeed(`grid --k 2 --n 80 --runs 2 --threads 1 ${flags}`, { program });
      // The last figure is a time.
      return stdout
        .split('\n')
        .find((line) => /0\.\d/.test(line))!
        .match(/[\d.]+/g)!
        .slice(0, -1);
    };
    expect(await grid(`--queue ${redis.url} --out queued`)).toEqual(await grid('--out local'));
    expect(worker.output.stderr.match(/finished "simulation" job/g)).toHaveLength(2);
  });

  it('is refused by a worker that lacks its plug-in, and keeps no result', async () => {
    save('own.mjs', `export const penalties = [{ name: 'own', value: () => 0 }];`);
    save('net.txt', twoCliques());
    const batch = start(`batch net.txt --plugin own.mjs --queue ${redis.url} --out out`);
    await batch.says('no worker serves');
    startWorker('worker');
    expect(await batch.ended).toMatchObject({ status: 1, stderr: expect.stringContaining('the job has own.mjs') });
    expect(readdirSync(at('out'))).toEqual(['summary.csv']);
  });
});

describe('an unreachable Redis', () => {
  it.each(['batch net.txt --out out', 'worker'])('gives %s one line without the password', async (command) => {
    save('net.txt', twoCliques());
    const address = `127.0.0.1:${await freePort()}`;
    const { status, stderr } = await run(`${command} --queue redis://user:hunter2@${address}`);
    expect({ status, stderr }).toEqual({
      status: 1,
      stderr: `error: cannot connect to Redis at redis://${address}: connection refused (is redis-server running?)\n`,
    });
  });

  it('keeps the password out of a usage error too', async () => {
    const { status, stderr } = await run('batch net.txt --out out --queu=redis://:hunter2@127.0.0.1');
    expect([status, stderr]).toEqual([2, expect.stringContaining('redis://***@127.0.0.1')]);
  });
});
