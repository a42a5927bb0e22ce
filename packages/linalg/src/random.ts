import { requireInteger } from '@spabm/core';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';

export interface Random {
  /** Uniform on the open interval (0, 1). */
  uniform(): number;
  /** Uniform on 0 to bound − 1. */
  integer(bound: number): number;
  /** Standard normal. */
  normal(): number;
}

const GOLDEN = 0x9e3779b9;

/** MurmurHash3's finaliser: neighbouring inputs give unrelated outputs. */
function mix(value: number): number {
  const a = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const b = Math.imul(a ^ (a >>> 13), 0xc2b2ae35);
  return b ^ (b >>> 16);
}

/** A seed for one independent piece of work, named by whole numbers such as a restart's index. */
export function deriveSeed(seed: number, ...path: number[]): number {
  let hash = mix(mix(Math.floor(seed / 2 ** 32) + GOLDEN) ^ seed);
  for (const step of path) hash = mix(mix(hash + GOLDEN) ^ step);
  return hash >>> 0;
}

export function createRandom(seed: number): Random {
  requireInteger('seed', seed);
  const generator = xoroshiro128plusFromState([0, 1, 2, 3].map((word) => deriveSeed(seed, word) | 0));
  const uniform = (): number => ((generator.next() >>> 6) * 2 ** 26 + (generator.next() >>> 6) + 0.5) / 2 ** 52;
  return {
    uniform,
    integer: (bound) => Math.floor(uniform() * bound),
    normal: () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()),
  };
}

/** Puts `values` in a uniformly random order, in place. */
export function shuffle<Values extends { length: number; [index: number]: unknown }>(
  values: Values,
  random: Random,
): Values {
  for (let i = values.length - 1; i > 0; i--) {
    const j = random.integer(i + 1);
    const held = values[i];
    values[i] = values[j];
    values[j] = held;
  }
  return values;
}
