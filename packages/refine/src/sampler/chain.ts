// The state of the collapsed sampler. It is plain data, which other threads can be sent.
import { inBands, memoryFor, type Band, type Executor, type SyncTask } from '@spabm/core';

import type { Prior } from '../evidence/prior.js';
import type { Blocks } from '../network/counts.js';
import { facing, shareNetwork, sumByGroup } from '../network/network.js';

/** Its arrays are its own, and change in place. */
export interface Chain extends Blocks, Prior {
  /**
   * rows × k: α w_i + d[i,l], the posterior weight of row i among its group's links into l. Reading it is most of a
   * sweep's time, hence single precision.
   */
  readonly mass: Float32Array;
  /** W: the sum of w over each group. */
  readonly totals: Float64Array;
}

/** Sets `mass`, after copying the links from `source` if there is one. */
export const massTask: SyncTask<{ chain: Chain; source?: Float32Array }, Band, void> = {
  name: 'refine/mass',
  module: import.meta.url,
  prepare:
    ({ chain: { network, k, labels, links, mass, weights, alphas }, source }) =>
    ([first, last]) => {
      if (source) links.set(source.subarray(first * k, last * k), first * k);
      for (let row = first; row < last; row++) {
        const outward = alphas[2 * network.sides[row] + 1] * weights[row];
        for (let at = row * k, end = at + k; at < end; at++) mass[at] = outward + links[at];
        const own = row * k + labels[row];
        mass[own] = alphas[2 * network.sides[row]] * weights[row] + links[own];
      }
    },
};

/** Every later step on the chain must get the same executor, or none. */
export function startChain(counts: Blocks, prior: Prior, executor?: Executor): Chain {
  const { network, k, ends, sizes } = counts;
  const memory = memoryFor(executor);
  const labels = memory.allocate(Int32Array, counts.labels.length);
  labels.set(counts.labels);
  const [links, mass] = [0, 1].map(() => memory.allocate(Float32Array, counts.links.length));
  const totals = sumByGroup(network, counts, prior.weights);
  const small = { ends: ends.slice(), sizes: sizes.slice(), totals, alphas: prior.alphas.slice() };
  const large = { labels, links, mass, weights: memory.shareFixed(prior.weights) };
  const chain = { network: shareNetwork(network, memory), k, ...large, ...small };
  const bands = inBands(labels.length, executor);
  bands.map(massTask, { chain, source: bands.share(counts.links) });
  return chain;
}

export function setConcentrations(chain: Chain, alphas: Float64Array, executor?: Executor): void {
  chain.alphas.set(alphas);
  inBands(chain.labels.length, executor).map(massTask, { chain });
}

/** Adds a row to the totals of a community's blocks, or with sign −1 takes it out. */
export function tally(chain: Chain, row: number, label: number, sign: number): void {
  const { network, k, links, ends } = chain;
  const group = network.sides[row] * k + label;
  const across = facing(network, network.sides[row]) * k;
  chain.sizes[group] += sign;
  chain.totals[group] += sign * chain.weights[row];
  for (let l = 0; l < k; l++) {
    const count = sign * links[row * k + l];
    if (count === 0) continue;
    ends[group * k + l] += count;
    ends[(across + l) * k + label] += count;
  }
}
