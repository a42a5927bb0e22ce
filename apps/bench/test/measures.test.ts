import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

import { createRandom } from '@spabm/linalg';
import { describe, expect, it } from 'vitest';

import { largestGap, rankingAuc, tallyBands } from '../src/model/calibration.js';
import { marks, scoreZeros } from '../src/model/sample-job.js';
import { HELD_OUT, NETWORK_SETS } from '../src/network-sets.js';
import { range } from '../src/statistics.js';
import { bench, temporaryFolder } from './bench.js';

describe('confidence', () => {
  it('ranks as a count over all pairs does, with ties', () => {
    const random = createRandom(1);
    const confidence = range(60).map(() => random.integer(5) / 4);
    const right = confidence.map((value) => random.uniform() < value);
    const [good, bad] = [true, false].map((kind) => confidence.filter((_, node) => right[node] === kind));
    const wins = good.flatMap((a) => bad.map((b) => (Math.sign(a - b) + 1) / 2));
    expect(rankingAuc(range(60), confidence, (node) => right[node])).toBeCloseTo(
      wins.reduce((sum, win) => sum + win) / wins.length,
      12,
    );
  });

  it('is judged by the pooled bands that hold 100 labels', () => {
    const tally = (count: number, stated: number, observed: number) =>
      tallyBands(range(count), new Array(count).fill(stated), () => observed);
    expect(largestGap([tally(50, 0.9, 0.6), tally(50, 0.9, 1), tally(99, 0.5, 1), tally(100, 1, 0.95)])).toBeCloseTo(
      0.1,
    );
    expect(largestGap([tally(99, 0.5, 1)])).toBeNaN();
  });
});

describe('a simulation', () => {
  // Only node 0 has a zero, towards community 1.
  const model = { k: 2, labels: Int32Array.of(0, 1, 0, 1), popularity: new Float64Array(8).fill(1).with(1, 0) };
  const call = (community: number, receiving = 0) => ({
    node: Int32Array.of(0, 1),
    community: Int32Array.of(community, 0),
    structural: Uint8Array.of(1, 0),
    receiving: Uint8Array.of(receiving, 0),
  });

  it('with two modes is matched mode by mode, and its zeros point to the other mode', () => {
    const [truth, labels] = [{ ...model, modes: Uint8Array.of(0, 0, 1, 1) }, Int32Array.of(0, 1, 1, 0)];
    expect(marks(truth, labels)).toEqual([1, 1, 1, 1]);
    expect(marks(model, labels).filter(Boolean)).toHaveLength(2);
    expect(scoreZeros(truth, labels, call(0))).toEqual({ called: 1, falselyCalled: 0 });
    expect(scoreZeros(truth, labels, call(1))).toEqual({ called: 1, falselyCalled: 1 });
  });

  it('with direction tells a zero of sending from one of receiving', () => {
    const truth = { ...model, receiving: { popularity: new Float64Array(8).fill(1) } };
    expect([0, 1].map((side) => scoreZeros(truth, model.labels, call(1, side)).falselyCalled)).toEqual([0, 1]);
  });
});

it('holds out 11 of 36 plain networks', () => {
  const { networks, chosen } = NETWORK_SETS.plain;
  expect([networks.length, chosen.length, networks.filter((name) => HELD_OUT.includes(name)).length]).toEqual([
    36, 33, 11,
  ]);
});

it('shares runs between the parts of scale, and keeps its graph files', async () => {
  const folder = temporaryFolder();
  const scale = (...flags: string[]) =>
    bench(['scale', '--sizes', '400', '--parts', 'threads,leiden', '--no-peer', ...flags], { SPABM_RESULTS: folder });
  const written = () =>
    readdirSync(join(folder, 'graphs')).map((file) => statSync(join(folder, 'graphs', file)).mtimeMs);
  await scale('--prepare');
  const before = written();
  const { stdout } = await scale();
  expect([before.length, written()]).toEqual([2, before]);
  expect(stdout.match(/K given/g)).toHaveLength(1);
  expect(stdout).toMatch(/on every core than on one, at least 1.5: \d/);
});
