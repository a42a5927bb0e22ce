// How the weights of a network vary around their means, if the mean of each block has rank one.
import type { Partition } from '@spabm/core';

import { facing, type Network } from './network.js';

/** Of a network with more rows than this, and under this share of its pairs linked, that many rows are looked at. */
const SAMPLE = { rows: 3000, density: 0.01 };

type Values = (row: number, entry: number) => number;

export interface Moments {
  /** The mean value of an edge. */
  readonly mean: number;
  /** φ, a pair's variance over its mean: for a typical row, and over all pairs, where hubs count for more. */
  readonly dispersion: number;
  readonly pooledDispersion: number;
  /** The log likelihood ratio, were the values Poisson, against rows that spread their links as the network does. */
  readonly contrast: number;
}

/** Sums of the values of every `stride`-th row. */
interface Table extends Partition {
  readonly network: Network;
  readonly stride: number;
  /** For each of those rows and each community: of the values, and of their squares. */
  readonly links: Float64Array;
  readonly squares: Float64Array;
  /** For each block: of `links`, and of their squares. */
  readonly ends: Float64Array;
  readonly margins: Float64Array;
}

function tabulate(network: Network, { k, labels }: Partition, valueAt: Values): Table {
  const { rows, offsets, indices } = network.adjacency;
  // Odd, since neighbouring rows often alternate in kind.
  const stride = indices.length < SAMPLE.density * rows * rows ? Math.floor(rows / SAMPLE.rows) | 1 : 1;
  const [links, squares] = [0, 1].map(() => new Float64Array(Math.ceil(rows / stride) * k));
  const [ends, margins] = [0, 1].map(() => new Float64Array(network.sideCount * k * k));
  for (let row = 0, first = 0; row < rows; row += stride, first += k) {
    for (let at = offsets[row]; at < offsets[row + 1]; at++) {
      const value = valueAt(row, at);
      links[first + labels[indices[at]]] += value;
      squares[first + labels[indices[at]]] += value * value;
    }
    for (let l = 0, block = (network.sides[row] * k + labels[row]) * k; l < k; l++) {
      ends[block + l] += links[first + l];
      margins[block + l] += links[first + l] * links[first + l];
    }
  }
  return { network, k, labels, stride, links, squares, ends, margins };
}

/**
 * Turns a row's sums of squares into those of its residuals, over all its pairs and allowing for the degrees of freedom
 * that the fit takes. It needs every row. In a large sparse network the means are so small that it can be left out.
 */
function subtractMeans(table: Table, row: number, valueAt: Values, products: Float64Array): void {
  const { network, k, labels, links, squares, ends, margins } = table;
  const { offsets, indices } = network.adjacency;
  const [own, side] = [labels[row], network.sides[row]];
  for (let at = offsets[row]; at < offsets[row + 1]; at++) {
    products[labels[indices[at]]] += valueAt(row, at) * links[indices[at] * k + own];
  }
  const twin = (row + network.nodes) % labels.length;
  for (let l = 0; l < k; l++) {
    if (links[row * k + l] === 0) continue;
    const [block, mirror] = [(side * k + own) * k + l, (facing(network, side) * k + l) * k + own];
    const share = links[row * k + l] / ends[block];
    const loop = l === own && network.modeCount === 1 ? links[twin * k + own] ** 2 : 0;
    const residual = squares[row * k + l] - 2 * share * products[l] + share * share * (margins[mirror] - loop);
    const freedom = (1 - margins[block] / ends[block] ** 2) * (1 - margins[mirror] / ends[block] ** 2);
    // A single row or column has rank one whatever its entries, so all of it counts as noise.
    if (freedom > 1e-9) squares[row * k + l] = Math.max(0, Math.min(squares[row * k + l], residual / freedom));
    products[l] = 0;
  }
}

/** For each side, the share of its links that go into each community. */
function targetShares({ network, k, ends }: Table): Float64Array {
  const [bySide, byTarget] = [new Float64Array(network.sideCount), new Float64Array(network.sideCount * k)];
  ends.forEach((total, block) => {
    const side = Math.floor(block / (k * k));
    bySide[side] += total;
    byTarget[side * k + (block % k)] += total;
  });
  return byTarget.map((total, target) => total / bySide[Math.floor(target / k)]);
}

/** `network` is unweighted. A typical row's figures divide each row by its degree: those with few links are the ones in doubt. */
export function measureMoments(network: Network, partition: Partition, valueAt: Values): Moments {
  const table = tabulate(network, partition, valueAt);
  const { k, stride, links, squares } = table;
  const { sides, strengths: degrees } = network;
  const shares = targetShares(table);
  const products = new Float64Array(k);
  let [entries, total, variance, rowTotal, rowVariance, contrast] = [0, 0, 0, 0, 0, 0];
  for (let row = 0, first = 0; row < sides.length; row += stride, first += k) {
    if (stride === 1) subtractMeans(table, row, valueAt, products);
    let strength = 0;
    for (let l = 0; l < k; l++) strength += links[first + l];
    const weight = 1 / (degrees[row] + 1);
    entries += degrees[row];
    total += strength;
    rowTotal += weight * strength;
    for (let l = 0; l < k; l++) {
      if (links[first + l] === 0) continue;
      variance += squares[first + l];
      rowVariance += weight * squares[first + l];
      contrast += weight * links[first + l] * Math.log(links[first + l] / (strength * shares[sides[row] * k + l]));
    }
  }
  if (total === 0) return { mean: 1, dispersion: 1, pooledDispersion: 1, contrast: 0 };
  return { mean: total / entries, dispersion: rowVariance / rowTotal, pooledDispersion: variance / total, contrast };
}
