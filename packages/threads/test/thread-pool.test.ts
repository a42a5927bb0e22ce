import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { isInputError, type SyncTask, type Task } from '@spabm/core';
import type * as ElasticNet from '@spabm/elastic-net';
import { adjacencyFromPairs } from '@spabm/graph';
import { createRandom } from '@spabm/linalg';
import { afterEach, describe, expect, it } from 'vitest';
import type * as Source from '../src/index.js';

// A worker runs built JavaScript, so these tests use the build.
const built = new URL('../dist/index.js', import.meta.url).href;
const fixture = new URL('./fixtures/pool-tasks.mjs', import.meta.url).href;
const { createThreadPool } = (await import(built)) as typeof Source;
const solvers = new URL('../../elastic-net/dist/index.js', import.meta.url).href;
const { coordinateSolver, proximalSolver } = (await import(solvers)) as typeof ElasticNet;
type Meeting = SyncTask<object, number, { square: number; threadId: number }>;
const { meeting, blocking } = (await import(fixture)) as Record<string, Meeting>;

const range = (length: number) => Array.from({ length }, (_, index) => index);
const sharedInts = (length: number) => new Int32Array(new SharedArrayBuffer(4 * length));
const doing = (action: string) => ({ action, joined: sharedInts(1) });

const pools: Source.ThreadPool[] = [];
function open(threads = 2) {
  pools.push(createThreadPool({ threads, modules: [fixture] }));
  return pools.at(-1)!;
}
afterEach(() => Promise.all(pools.splice(0).map((pool) => pool.close())));

describe('createThreadPool', () => {
  it('shares items between the caller and a worker, and returns results in order', async () => {
    const seen: number[] = [];
    const results = await open().map(meeting, doing('square'), range(40), { onResult: (_, at) => seen.push(at) });
    expect(results.map(({ square }) => square)).toEqual(range(40).map((item) => item * item));
    expect(new Set(results.map(({ threadId }) => threadId)).size).toBe(2);
    expect(seen.sort((a, b) => a - b)).toEqual(range(40));
  });

  it('runs each item of concurrent maps once, on memory that is shared and not copied', async () => {
    const pool = open(3);
    const marks = [sharedInts(200), sharedInts(200), sharedInts(200)];
    await Promise.all(marks.map((own) => pool.map(meeting, { ...doing('mark'), marks: own }, range(200))));
    for (const own of marks) expect([...own]).toEqual(range(200).fill(1));
  });

  it('does the same without a turn of the event loop, even while its worker is still starting', () => {
    const pool = open();
    const results = pool.mapSync!(blocking, doing('square'), range(40));
    expect(results.map(({ square }) => square)).toEqual(range(40).map((item) => item * item));
    expect(new Set(results.map(({ threadId }) => threadId)).size).toBe(2);
    expect(() => pool.mapSync!(blocking, doing('refuse'), range(4))).toThrow('no good');
    const marks = sharedInts(200);
    pool.mapSync!(blocking, { ...doing('mark'), marks }, range(200));
    expect([...marks]).toEqual(range(200).fill(1));
  });

  it('blocks for a map while another waits, and finishes both', async () => {
    const pool = open();
    const waiting = pool.map(meeting, doing('square'), range(10));
    expect(pool.mapSync!(blocking, doing('square'), range(10))).toHaveLength(10);
    expect((await waiting).map(({ square }) => square)).toEqual(range(10).map((item) => item * item));
  });

  it('does a task that the workers do not know on the calling thread', async () => {
    const unknown: Task<number, number, number> = { name: 'unknown', prepare: (by) => (item) => item + by };
    expect(await open().map(unknown, 10, [1, 2, 3])).toEqual([11, 12, 13]);
    expect(await open().map(unknown, 10, [])).toEqual([]);
  });

  it('finds a task in the module that it names, and does it alone if that cannot be loaded', async () => {
    pools.push(createThreadPool({ threads: 2 }));
    const results = await pools[0].map({ ...meeting, module: fixture }, doing('square'), range(8));
    expect(new Set(results.map(({ threadId }) => threadId)).size).toBe(2);
    const lost = { name: 'lost', module: import.meta.url, prepare: () => (item: number) => sleep(20, item) };
    expect(await pools[0].map(lost, undefined, range(4))).toEqual(range(4));
  });

  it('does not run the program again in a worker when a task names its script', () => {
    const script = fileURLToPath(new URL('./fixtures/own-task.mjs', import.meta.url));
    expect(String(execFileSync(process.execPath, [script], { timeout: 60_000 }))).toBe('started\n1,2\n');
  });

  it('keeps the name and message of an error from a worker', async () => {
    const error: unknown = await open()
      .map(meeting, doing('refuse'), range(4))
      .catch((thrown: unknown) => thrown);
    expect(isInputError(error) && error.message).toBe('no good');
  });

  it('rejects when a worker dies, and replaces it for the next map', async () => {
    const pool = open();
    await expect(pool.map(meeting, doing('die'), range(4))).rejects.toThrow('exit code 7');
    expect(await pool.map(meeting, doing('square'), range(4))).toHaveLength(4);
  });

  it('rejects on abort without waiting for a busy worker', async () => {
    const controller = new AbortController();
    const options = { signal: controller.signal, onResult: () => controller.abort(new Error('enough')) };
    await expect(open().map(meeting, doing('spin'), range(4), options)).rejects.toThrow('enough');
  });

  it('rejects with an error thrown by onResult', async () => {
    const onResult = () => {
      throw new Error('from the listener');
    };
    await expect(open().map(meeting, doing('square'), range(4), { onResult })).rejects.toThrow('from the listener');
  });

  it('rejects maps in progress, and later ones, once closed', async () => {
    const pool = open();
    const pending = expect(pool.map(meeting, doing('spin'), range(4))).rejects.toThrow('closed');
    await pool.close();
    await pending;
    await expect(pool.map(meeting, doing('square'), range(4))).rejects.toThrow('closed');
  });

  it('refuses a thread count that is not a positive whole number', () => {
    expect(() => createThreadPool({ threads: 0 })).toThrow('threads must be a whole number from 1');
  });

  it('keeps the process alive for a map and no longer', () => {
    const script = `
      const { createThreadPool } = await import('${built}');
      const { meeting } = await import('${fixture}');
      const pool = createThreadPool({ threads: 3, modules: ['${fixture}'] });
      pool.warm();
      const shared = { action: 'square', joined: new Int32Array(new SharedArrayBuffer(4)) };
      console.log((await pool.map(meeting, shared, [2, 3])).map(({ square }) => square).join());`;
    const output = execFileSync(process.execPath, ['--input-type=module', '-e', script], { timeout: 60_000 });
    expect(String(output)).toBe('4,9\n');
  });

  it.each([coordinateSolver, proximalSolver])('gives the $name solver the same bits as one thread', async (solver) => {
    const random = createRandom(1);
    const ends = Int32Array.from(range(24_000), () => random.integer(600));
    const [adjacency, penalties] = [adjacencyFromPairs(600, ends), { l1: 1.5, l2: 100 }];
    const executor = open();
    await executor.map(meeting, doing('square'), range(2));
    const threaded = await solver.solve(adjacency, { ...penalties, executor });
    const serial = await solver.solve(adjacency, penalties);
    expect(threaded.residual).toBe(serial.residual);
    for (const part of ['offsets', 'indices', 'values'] as const) {
      expect(Buffer.from(threaded.weights[part]!.buffer).equals(Buffer.from(serial.weights[part]!.buffer))).toBe(true);
    }
  });
});
