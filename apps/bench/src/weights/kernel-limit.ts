// How near the elastic net's kernel comes to what this machine can do in WebAssembly.
import type { SparseMatrix } from '@spabm/core';
import { coordinateSolver } from '@spabm/elastic-net';

import { range } from '../statistics.js';

const BYTES = 16_384;
const ROUNDS = 20_000;
const TRIES = 15;
const SWEEPS = { few: 4, many: 24 };
const SUMS = range(8);
/** Those of one turn of the loop: enough to hide the loop's own cost. */
const LOADS = range(32).map((load) => ({ load, sum: load % SUMS.length }));

/** Loads and adds f32x4 vectors from the first-level cache, in order, into independent sums. */
const LOAD_ADD = `
  export function run(rounds: i32): void {
    ${SUMS.map((sum) => `let sum${sum} = f32x4.splat(0);`).join(' ')}
    for (let round = 0; round < rounds; round++) {
      for (let at: usize = 0; at < ${BYTES}; at += ${16 * LOADS.length}) {
        ${LOADS.map(({ load, sum }) => `sum${sum} = f32x4.add(sum${sum}, v128.load(at, ${16 * load}));`).join(' ')}
      }
    }
    ${SUMS.map((sum) => `v128.store(${16 * sum}, sum${sum});`).join(' ')}
  }`;

async function shortestSeconds(work: () => unknown): Promise<number> {
  let shortest = Infinity;
  for (let attempt = 0; attempt < TRIES; attempt++) {
    const start = performance.now();
    await work();
    shortest = Math.min(shortest, (performance.now() - start) / 1000);
  }
  return shortest;
}

/** Single-precision additions a second on one thread, when nothing else is done. NaN without AssemblyScript. */
export async function peakAdditions(): Promise<number> {
  const asc = await import('assemblyscript/asc').catch(() => undefined);
  if (!asc) return NaN;
  const flags = { optimizeLevel: 3, runtime: 'stub', enable: ['simd'], initialMemory: 1 };
  const { error, binary } = await asc.compileString(LOAD_ADD, flags);
  if (error || !binary) throw error;
  const { instance } = await WebAssembly.instantiate(Uint8Array.from(binary));
  const run = instance.exports.run as (rounds: number) => void;
  return (ROUNDS * BYTES) / 4 / (await shortestSeconds(() => run(ROUNDS)));
}

/**
 * Additions a second in the solver's sweeps on one thread. With no penalty nothing is skipped and nothing converges,
 * so for every node a sweep adds each entry twice. The difference of two runs leaves out all but the sweeps.
 */
export async function kernelAdditions(adjacency: SparseMatrix): Promise<number> {
  const seconds = (maxIterations: number): Promise<number> =>
    shortestSeconds(() => coordinateSolver.solve(adjacency, { l1: 0, l2: 0, tolerance: 1e-3, maxIterations }));
  const additions = 2 * adjacency.offsets[adjacency.rows] * adjacency.rows * (SWEEPS.many - SWEEPS.few);
  return additions / ((await seconds(SWEEPS.many)) - (await seconds(SWEEPS.few)));
}
