// The residual A − P̂ of the Poisson maximum-likelihood fit P̂[i,j] = d[i,z(j)] · d[j,z(i)] / e[z(i),z(j)], and noise of
// the same size. Both are scaled on each side by (degree + mean degree)^-½, so that hubs do not make the top eigenvalue.
import { deriveSeed, sparseOperator, type Operator } from '@spabm/linalg';

import type { LinkCounts } from '../network/counts.js';
import { facing, sumBySide, type Network } from '../network/network.js';

/** A row whose edges are fitted almost exactly cannot carry all the variance of its other pairs. */
const MAX_INFLATION = 16;

function degreeScale(network: Network): Float64Array {
  const { sides, strengths } = network;
  const rows = sumBySide(network);
  const means = sumBySide(network, strengths).map((total, side) => total / rows[side] || 1);
  return strengths.map((strength, row) => 1 / Math.sqrt(strength + means[sides[row]]));
}

/** Turns a sum for each block, over its rows, into the one over its columns, times 1/e to a power. */
function mirror({ network, k, ends }: LinkCounts, sums: Float64Array, power: number): Float64Array {
  return ends.map((count, block) => {
    const group = Math.floor(block / k);
    const other = (facing(network, Math.floor(group / k)) * k + (block % k)) * k + (group % k);
    return count > 0 ? sums[other] / (power === 1 ? count : count * count) : 0;
  });
}

/**
 * P̂ expects loops, and in a dense network their absence would shift the whole spectrum. This adds to each diagonal block
 * the residual of loops at the block's mean rate r, which is r (I − J/n).
 */
function addLoops(
  { network, k, labels, ends, sizes }: LinkCounts,
  scale: Float64Array,
  x: Float64Array,
  y: Float64Array,
): void {
  const { nodes, sides } = network;
  const rates = sizes.map((size, group) => (size > 1 ? ends[group * k + (group % k)] / (size * (size - 1)) : 0));
  const means = new Float64Array(sizes.length);
  for (let row = 0; row < labels.length; row++) {
    const group = sides[row] * k + labels[row];
    means[group] += (scale[row] * x[row]) / sizes[group];
  }
  for (let row = 0; row < labels.length; row++) {
    const twin = row < nodes ? row + labels.length - nodes : row - nodes;
    const group = sides[twin] * k + labels[row];
    y[row] += scale[row] * rates[group] * (scale[twin] * x[twin] - means[group]);
  }
}

export function residualOperator(counts: LinkCounts): Operator {
  const { network, k, labels, links, ends } = counts;
  const { sides } = network;
  const size = labels.length;
  const scale = degreeScale(network);
  const observed = sparseOperator({ ...network.adjacency, values: network.counts }, { scale, precision: 'single' });
  const apply = (x: Float64Array, y: Float64Array): void => {
    observed.apply(x, y, 1);
    const sums = new Float64Array(ends.length);
    for (let row = 0; row < size; row++) {
      const value = scale[row] * x[row];
      for (let l = 0, first = (sides[row] * k + labels[row]) * k; l < k; l++)
        sums[first + l] += links[row * k + l] * value;
    }
    const rates = mirror(counts, sums, 1);
    for (let row = 0; row < size; row++) {
      let expected = 0;
      for (let l = 0, first = (sides[row] * k + labels[row]) * k; l < k; l++)
        expected += links[row * k + l] * rates[first + l];
      y[row] -= scale[row] * expected;
    }
    if (network.modeCount === 1) addLoops(counts, scale, x, y);
  };
  return { size, apply };
}

/** For each row, the sum of P̂[i,j]² over all j. */
function squaredMeans(counts: LinkCounts): Float64Array {
  const { network, k, labels, links, ends } = counts;
  const sums = new Float64Array(ends.length);
  const squares = new Float64Array(labels.length);
  const firstOf = (row: number): number => (network.sides[row] * k + labels[row]) * k;
  for (let row = 0; row < labels.length; row++) {
    for (let l = 0, first = firstOf(row); l < k; l++) sums[first + l] += links[row * k + l] * links[row * k + l];
  }
  const rates = mirror(counts, sums, 2);
  for (let row = 0; row < labels.length; row++) {
    for (let l = 0, first = firstOf(row); l < k; l++)
      squares[row] += links[row * k + l] * links[row * k + l] * rates[first + l];
  }
  return squares;
}

/**
 * The residuals of the edges with random signs: the wild bootstrap (Wu, Annals of Statistics 14, 1986). That keeps each
 * pair's variance, whatever the weights' distribution, and destroys any pattern. Each row is enlarged to stand for the
 * residuals of its unlinked pairs as well.
 */
export function noiseOperator(counts: LinkCounts, seed: number): Operator {
  const { network, k, labels, links, ends } = counts;
  const { rows, offsets, indices } = network.adjacency;
  const values = new Float32Array(indices.length);
  const scale = degreeScale(network);
  const squares = squaredMeans(counts);
  const salt = deriveSeed(seed, 1);
  for (let row = 0; row < rows; row++) {
    const [own, start, end] = [labels[row], offsets[row], offsets[row + 1]];
    const first = (network.sides[row] * k + own) * k;
    // A loop of its own, so short that the processor overlaps its cache misses.
    for (let at = start; at < end; at++) values[at] = links[indices[at] * k + own];
    let linked = 0;
    let unlinked = squares[row];
    for (let at = start; at < end; at++) {
      const other = indices[at];
      const mean = (values[at] * links[row * k + labels[other]]) / ends[first + labels[other]];
      const residual = (network.counts ? network.counts[at] : 1) - mean;
      linked += residual * residual;
      unlinked -= mean * mean;
      values[at] = residual * randomSign(salt, Math.min(row, other), Math.max(row, other));
    }
    if (linked > 0 && unlinked > 0) scale[row] *= Math.sqrt(Math.sqrt(Math.min(1 + unlinked / linked, MAX_INFLATION)));
  }
  return sparseOperator({ ...network.adjacency, values }, { scale, precision: 'single' });
}

/** ±1 by a multiplicative hash of a pair, so that both of its entries agree. */
function randomSign(salt: number, low: number, high: number): number {
  const hash = Math.imul(Math.imul(low ^ salt, 0x85ebca6b) + high, 0x9e3779b1);
  return (Math.imul(hash ^ (hash >>> 15), 0xc2b2ae35) >> 31) | 1;
}
