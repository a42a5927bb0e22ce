// The state of the collapsed sampler, and moving a node in it. It is plain data, which other threads can be sent.
import type { Prior } from '../evidence/prior.js';
import type { LinkCounts } from '../network/counts.js';
import { facing, sumByGroup } from '../network/network.js';

/** Its arrays are its own, and change in place. */
export interface Chain extends LinkCounts, Prior {
  /**
   * rows × k: α w_i + d[i,l], the posterior weight of row i among its group's links into l. Reading it is most of a
   * sweep's time, hence single precision.
   */
  readonly mass: Float32Array;
  /** W: the sum of w over each group. */
  readonly totals: Float64Array;
}

/** Makes the buffer of a large array: a shared one, if other threads are to use it. */
export type Allocate = (bytes: number) => ArrayBufferLike;

export function startChain(counts: LinkCounts, prior: Prior, allocate: Allocate): Chain {
  const { network, k, ends, sizes } = counts;
  const labels = new Int32Array(allocate(counts.labels.byteLength));
  const [links, mass] = [0, 1].map(() => new Float32Array(allocate(counts.links.byteLength)));
  const weights = new Float64Array(allocate(prior.weights.byteLength));
  labels.set(counts.labels);
  links.set(counts.links);
  weights.set(prior.weights);
  const totals = sumByGroup(network, counts, weights);
  const small = { ends: ends.slice(), sizes: sizes.slice(), totals, alphas: prior.alphas.slice() };
  const chain = { network, k, labels, links, mass, weights, ...small };
  setConcentrations(chain, prior.alphas);
  return chain;
}

/** The chain's counts as they stand, without a copy: they hold until the next move. */
export function countsOf({ network, k, labels, links, ends, sizes }: Chain): LinkCounts {
  return { network, k, labels, links, ends, sizes };
}

export function setConcentrations(chain: Chain, alphas: Float64Array): void {
  const { network, k, labels, links, mass, weights } = chain;
  chain.alphas.set(alphas);
  for (let row = 0; row < labels.length; row++) {
    const outward = alphas[2 * network.sides[row] + 1] * weights[row];
    for (let at = row * k, end = at + k; at < end; at++) mass[at] = outward + links[at];
    const own = row * k + labels[row];
    mass[own] = alphas[2 * network.sides[row]] * weights[row] + links[own];
  }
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

/** Changes a node's label: with direction, that of both its rows. */
export function move(chain: Chain, node: number, to: number): void {
  const { network, k, labels, links, mass, weights, alphas } = chain;
  const { adjacency, counts, sides } = network;
  const { offsets, indices } = adjacency;
  const from = labels[node];
  for (let row = node; row < labels.length; row += network.nodes) {
    tally(chain, row, from, -1);
    tally(chain, row, to, 1);
    labels[row] = to;
    mass[row * k + from] = alphas[2 * sides[row] + 1] * weights[row] + links[row * k + from];
    mass[row * k + to] = alphas[2 * sides[row]] * weights[row] + links[row * k + to];
    const within = alphas[2 * facing(network, sides[row])];
    const between = alphas[2 * facing(network, sides[row]) + 1];
    for (let at = offsets[row], end = offsets[row + 1]; at < end; at++) {
      const other = indices[at];
      const count = counts ? counts[at] : 1;
      const left = (links[other * k + from] -= count);
      const joined = (links[other * k + to] += count);
      mass[other * k + from] = (labels[other] === from ? within : between) * weights[other] + left;
      mass[other * k + to] = (labels[other] === to ? within : between) * weights[other] + joined;
    }
  }
}
