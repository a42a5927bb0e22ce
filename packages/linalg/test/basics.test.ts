import { describe, expect, it } from 'vitest';

import { checkExecutor } from '../src/conformance.js';
import {
  checkpoint,
  createRandom,
  deriveSeed,
  logGamma,
  rowSums,
  serialExecutor,
  shuffle,
  transpose,
} from '../src/index.js';

describe('seeded randomness', () => {
  it('repeats for a seed and differs between seeds, large and negative ones too', () => {
    const seeds = [0, 1, 2, -1, 2 ** 32, 2 ** 32 + 1, deriveSeed(0, 1), deriveSeed(1, 0), deriveSeed(0, 1, 0)];
    const firsts = seeds.map((seed) => createRandom(seed).uniform());
    expect(new Set(firsts).size).toBe(seeds.length);
    expect(seeds.map((seed) => createRandom(seed).uniform())).toEqual(firsts);
  });

  it('shuffles into every order equally often', () => {
    const random = createRandom(7);
    const counts = new Map<string, number>();
    for (let draw = 0; draw < 6000; draw++) {
      const order = shuffle([0, 1, 2], random).join('');
      counts.set(order, (counts.get(order) ?? 0) + 1);
    }
    expect(counts.size).toBe(6);
    for (const count of counts.values()) expect(Math.abs(count - 1000)).toBeLessThan(120);
  });

  it('draws normals of variance 1', () => {
    const random = createRandom(2);
    const draws = Array.from({ length: 20000 }, () => random.normal());
    expect(draws.reduce((sum, x) => sum + x * x, 0) / draws.length).toBeCloseTo(1, 1);
  });
});

describe('logGamma', () => {
  it('matches factorials and Γ(½) = √π', () => {
    let logFactorial = 0;
    for (let n = 1; n < 200; n++) {
      logFactorial += Math.log(n);
      expect(logGamma(n + 1)).toBeCloseTo(logFactorial, 10);
    }
    expect(logGamma(0.5)).toBeCloseTo(Math.log(Math.PI) / 2, 12);
  });
});

describe('sparse matrices', () => {
  it('transposes [[0, 2, 3], [4, 0, 5]]', () => {
    const [offsets, indices] = [Int32Array.of(0, 2, 4), Int32Array.of(1, 2, 0, 2)];
    const turned = transpose({ rows: 2, columns: 3, offsets, indices, values: Float64Array.of(2, 3, 4, 5) });
    expect([...turned.indices]).toEqual([1, 0, 0, 1]);
    expect([...rowSums(turned)]).toEqual([4, 2, 8]);
  });
});

describe('the serial executor', () => {
  it('conforms, unlike one that reverses its results', async () => {
    expect(await checkExecutor(serialExecutor)).toEqual([]);
    const map: typeof serialExecutor.map = async (...args) => (await serialExecutor.map(...args)).reverse();
    expect(await checkExecutor({ threads: 1, map })).toEqual(['fails: returns the results in order']);
  });

  it('lets a timer abort a loop of checkpoints', async () => {
    const signal = AbortSignal.timeout(1);
    const loop = async () => {
      for (let step = 0; step < 1e9; step++) await checkpoint(signal);
    };
    await expect(loop()).rejects.toThrow('timeout');
  });
});
