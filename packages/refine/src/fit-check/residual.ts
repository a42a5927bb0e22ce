// The residual A − P̂ of the Poisson maximum-likelihood fit P̂[i,j] = d[i,z(j)] · d[j,z(i)] / e[z(i),z(j)], and noise of
// the same size. Both are scaled on each side by (degree + mean degree)^-½, so that hubs do not make the top eigenvalue.
import { compactLabels } from '@spabm/core';
import { deriveSeed, sparseOperator, type Operator } from '@spabm/linalg';

import type { Blocks } from '../network/counts.js';
import { facing, sumBySide, type Network } from '../network/network.js';

/** A row whose edges are fitted almost exactly cannot carry all the variance of its other pairs. */
const MAX_INFLATION = 16;

function degreeScale(network: Network): Float64Array {
  const { sides, strengths } = network;
  const rows = sumBySide(network);
  const means = sumBySide(network, strengths).map((total, side) => total / rows[side] || 1);
  const scale = new Float64Array(sides.length);
  for (let row = 0; row < scale.length; row++) scale[row] = 1 / Math.sqrt(strengths[row] + means[sides[row]]);
  return scale;
}

/** Turns a sum for each block, over its rows, into the one over its columns, times 1/e to a power. */
function mirror({ network, k, ends }: Blocks, sums: Float64Array, power: number): Float64Array {
  return ends.map((count, block) => {
    const group = Math.floor(block / k);
    const other = (facing(network, Math.floor(group / k)) * k + (block % k)) * k + (group % k);
    return count > 0 ? sums[other] / (power === 1 ? count : count * count) : 0;
  });
}

/** For each block, its rows' links weighted by scale · x, and after those the mean of scale · x in each group. */
function sumScaled(
  { network, k, labels, links, ends, sizes }: Blocks,
  scale: Float64Array,
  x: Float64Array,
): Float64Array[] {
  const { sides } = network;
  const sums = new Float64Array(ends.length);
  const means = new Float64Array(sizes.length);
  for (let row = 0; row < labels.length; row++) {
    const value = scale[row] * x[row];
    const group = sides[row] * k + labels[row];
    means[group] += value;
    for (let at = row * k, block = group * k, end = at + k; at < end; at++) sums[block++] += links[at] * value;
  }
  return [sums, means.map((sum, group) => sum / sizes[group])];
}

/**
 * y ← y − P̂ x, scaled. P̂ expects loops, and in a dense network their absence would shift the whole spectrum. So each
 * diagonal block also gets the residual of loops at its mean rate r, which is r (I − J/n).
 */
function subtractExpected(counts: Blocks, scale: Float64Array, x: Float64Array, y: Float64Array): void {
  const { network, k, labels, links, ends, sizes } = counts;
  const { nodes, sides } = network;
  const [sums, means] = sumScaled(counts, scale, x);
  const rates = mirror(counts, sums, 1);
  const hasLoops = network.modeCount === 1;
  const loops = sizes.map((size, group) => (size > 1 ? ends[group * k + (group % k)] / (size * (size - 1)) : 0));
  for (let row = 0; row < labels.length; row++) {
    let expected = 0;
    for (let at = row * k, block = (sides[row] * k + labels[row]) * k, end = at + k; at < end; at++) {
      expected += links[at] * rates[block++];
    }
    const twin = row < nodes ? row + labels.length - nodes : row - nodes;
    const group = sides[twin] * k + labels[row];
    if (hasLoops) expected -= loops[group] * (scale[twin] * x[twin] - means[group]);
    y[row] -= scale[row] * expected;
  }
}

export function residualOperator(counts: Blocks): Operator {
  const { network, labels } = counts;
  const scale = degreeScale(network);
  const observed = sparseOperator({ ...network.adjacency, values: network.counts }, { scale, precision: 'single' });
  const apply = (x: Float64Array, y: Float64Array): void => {
    observed.apply(x, y, 1);
    subtractExpected(counts, scale, x, y);
  };
  return { size: labels.length, apply };
}

/** For each row, the sum of P̂[i,j]² over all j. */
function squaredMeans(counts: Blocks): Float64Array {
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
export function noiseOperator(counts: Blocks, seed: number): Operator {
  const { network, k, links, ends } = counts;
  const { rows, offsets, indices } = network.adjacency;
  const values = new Float32Array(indices.length);
  const scale = degreeScale(network);
  const squares = squaredMeans(counts);
  const labels = compactLabels(counts);
  const salt = deriveSeed(seed, 1) | 0;
  // The links that lead back, in a pass of its own whose loop is so short that the processor overlaps its cache misses.
  for (let row = 0; row < rows; row++) {
    for (let at = offsets[row], end = offsets[row + 1], own = labels[row]; at < end; at++)
      values[at] = links[indices[at] * k + own];
  }
  for (let row = 0; row < rows; row++) {
    const first = (network.sides[row] * k + labels[row]) * k;
    let linked = 0;
    let unlinked = squares[row];
    for (let at = offsets[row], end = offsets[row + 1]; at < end; at++) {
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
