import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { serveJobs } from '@spabm/queue';
import { describe, expect, it } from 'vitest';

import { hasRedis, startRedis } from '../../../packages/queue/test/redis-server.js';
import { bench, runsIn, temporaryFolder } from './bench.js';

const SMALL = '--n 60,90 --k 2 --sigma 0.8 --runs 2 --threads 1 --estimator rank-one --partitioner qr'.split(' ');
const grid = (folder: string, ...more: string[]) => bench(['grid', ...SMALL, '--out', folder, ...more]);

/** A partitioner that ignores the points. */
const plugin = (rule: string) =>
  `export const partitioners = [{ name: '<blind>', partition: async ({ rows }, k) => new Int32Array(rows).map((_, i) => ${rule}) }];`;

describe('grid', () => {
  it('gives the same results on one thread and on two', async () => {
    const [one, two] = [temporaryFolder(), temporaryFolder()];
    await Promise.all([grid(one), grid(two, '--threads', '2')]);
    expect(new Set(runsIn(one)).size).toBe(4);
    expect(runsIn(two)).toEqual(runsIn(one));
  });

  it('resumes from a journal whose last line is torn, and takes nothing from other settings', async () => {
    const folder = temporaryFolder();
    await grid(folder);
    const whole = runsIn(folder);
    const journal = join(folder, 'journal.jsonl');
    writeFileSync(journal, readFileSync(journal, 'utf8').slice(0, -20));

    expect((await grid(folder)).stderr).toContain('3 of 4 fits are already done');
    expect(runsIn(folder)).toEqual(whole);
    expect((await grid(folder, '--runs', '3')).stderr).toContain('4 of 6 fits are already done');
    expect((await grid(folder, '--l1', '1')).stderr).not.toContain('already done');
  });

  it('runs a plug-in beside a built-in, and again once it has been edited', async () => {
    const folder = temporaryFolder();
    const file = join(folder, 'blind.mjs');
    const flags = ['--plugin', file, '--partitioner', 'qr,<blind>', '--n', '90'];
    writeFileSync(file, plugin('i % k'));
    const { stdout } = await grid(folder, ...flags);
    const errorOf = (name: string) =>
      Number(
        stdout
          .split('\n')
          .find((line) => line.includes(name))!
          .split('|')[3],
      );
    expect(errorOf('qr')).toBeLessThan(0.25);
    expect(errorOf('<blind>')).toBeGreaterThan(0.35);
    expect(readFileSync(join(folder, 'grid.svg'), 'utf8')).toContain('partitioner &#60;blind&#62;');

    writeFileSync(file, plugin('(i >> 1) % k'));
    expect((await grid(folder, ...flags)).stderr).not.toContain('already done');
  });

  it('carries on past fits that fail, and says why they did', async () => {
    const folder = temporaryFolder();
    const { status, stderr } = await grid(folder, '--sigma', '0.1,0.8');
    expect(stderr).toContain('4 of the fits failed and are left out: sigma must be at least');
    expect([status, runsIn(folder).length]).toEqual([1, 4]);
  });

  it('refuses a misspelt name before it fits anything', async () => {
    const { status, stdout, stderr } = await grid(temporaryFolder(), '--solver', 'lars,larz');
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toContain('unknown solver "larz": choose from');
  });

  it.skipIf(!hasRedis())('gives the same results through a queue', async () => {
    const [local, queued] = [temporaryFolder(), temporaryFolder()];
    const redis = await startRedis();
    const stop = new AbortController();
    const module = new URL('../dist/study/jobs.js', import.meta.url);
    const worker = serveJobs(redis.url, { module, threads: 1, signal: stop.signal });
    try {
      await Promise.all([grid(local), grid(queued, '--queue', redis.url)]);
    } finally {
      stop.abort();
      await worker.finally(redis.stop);
    }
    expect(runsIn(queued)).toEqual(runsIn(local));
  });
});
