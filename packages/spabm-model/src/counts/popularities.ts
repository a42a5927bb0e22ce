// From each node's expected links into each community, to popularities that give those links.
import { communitySizes, inBands, sumTables, type Band, type Partition, type SyncTask } from '@spabm/core';

import type { EmptyBlocks } from './empty-blocks.js';
import { findCells, type CellIndex } from './link-table.js';
import type { Counts } from './zeros.js';

/** A popularity underflows to 0 no sooner than this many expected links would. */
const FEWEST_LINKS = 1e-12;
const DIAGONAL_STEPS = 2;

interface Expecting {
  readonly index: CellIndex;
  /** For each cell, the posterior mean of a node's links. */
  readonly means: Float64Array;
  readonly empty: Pick<EmptyBlocks, 'shares' | 'posterior'>;
  /** Gets the n × k expected links, and `inside` those into each node's own community. */
  readonly table: Float64Array;
  readonly inside: Float64Array;
}

/** Returns two k × k tables, one after the other: the sums over each community, and those of the squares. */
function expectLinks({ index, means, empty, table, inside }: Expecting, [first, last]: Band): Float64Array {
  const { k, labels } = index;
  const sums = new Float64Array(2 * k * k);
  const cells = new Int32Array(k);
  for (let node = first; node < last; node++) {
    findCells(index, node, cells);
    for (let other = 0, block = labels[node] * k; other < k; other++, block++) {
      const cell = cells[other];
      const links = cell < 0 ? empty.shares[node] * empty.posterior[block] : Math.max(means[cell], FEWEST_LINKS);
      table[node * k + other] = links;
      sums[block] += links;
      sums[k * k + block] += links * links;
    }
    inside[node] = table[node * k + labels[node]];
  }
  return sums;
}

export const expectTask: SyncTask<Expecting, Band, Float64Array> = {
  name: 'model/expect',
  module: import.meta.url,
  prepare: (expecting) => (band) => expectLinks(expecting, band),
};

function sumByLabel(values: Float64Array, { k, labels }: Partition): Float64Array {
  const sums = new Float64Array(k);
  for (let node = 0; node < labels.length; node++) sums[labels[node]] += values[node];
  return sums;
}

/**
 * A node cannot link to itself, so inside its community it expects uᵢ (Σu − uᵢ) links, not uᵢ Σu. A few fixed-point
 * steps undo that. More would diverge on a star, whose exact solution is infinite. It overwrites `links`.
 */
function toOwnPopularities(links: Float64Array, partition: Partition, totals: Float64Array): void {
  const { k, labels } = partition;
  const shape = links.slice();
  let sums = sumByLabel(shape, partition);
  for (let step = 0; step < DIAGONAL_STEPS; step++) {
    for (let i = 0; i < shape.length; i++) shape[i] = links[i] / Math.max(1 - shape[i] / sums[labels[i]], 0.5);
    sums = sumByLabel(shape, partition);
  }
  const pairs = new Float64Array(k);
  for (let i = 0; i < shape.length; i++) pairs[labels[i]] += shape[i] * (sums[labels[i]] - shape[i]);
  const sizes = communitySizes(partition);
  for (let i = 0; i < shape.length; i++) {
    const total = totals[labels[i] * (k + 1)];
    links[i] = sizes[labels[i]] < 2 || total === 0 ? Math.sqrt(total) : shape[i] * Math.sqrt(total / pairs[labels[i]]);
  }
}

/** k × k: the factors that give a block its total and its two sides the same sum of squares. */
function sideFactors(k: number, sums: Float64Array, squares: Float64Array, totals: Float64Array): Float64Array {
  return sums.map((sum, side) => {
    const facing = (side % k) * k + Math.floor(side / k);
    if (sum === 0 || sums[facing] === 0) return 0;
    return Math.sqrt((totals[side] / (sum * sums[facing])) * Math.sqrt(squares[facing] / squares[side]));
  });
}

interface Scaling extends Pick<CellIndex, 'k' | 'labels'>, Pick<Expecting, 'table' | 'inside'> {
  readonly factors: Float64Array;
  readonly allowed?: Uint8Array;
  readonly support: Uint8Array;
}

function scaleBand({ k, labels, table, inside, factors, allowed, support }: Scaling, [first, last]: Band): void {
  for (let node = first; node < last; node++) {
    const own = labels[node];
    for (let other = 0, at = node * k; other < k; other++, at++) {
      const popularity = other === own ? inside[node] : table[at] * factors[own * k + other];
      table[at] = allowed?.[at] === 0 ? 0 : popularity;
      support[at] = +(table[at] > 0);
    }
  }
}

export const scaleTask: SyncTask<Scaling, Band, void> = {
  name: 'model/scale',
  module: import.meta.url,
  prepare: (scaling) => (band) => scaleBand(scaling, band),
};

/**
 * n × k: the popularities of the unfolded network, which are 0 where `allowed` is, and their support. A block with edges
 * expects as many as it has, and one without as many as its nodes' posterior means sum to.
 */
export function fitPopularities(
  { unfolded: { partition }, table: { index, totals: observed }, posterior, empty, executor }: Counts,
  allowed?: Uint8Array,
): { popularity: Float64Array; support: Uint8Array } {
  const { k, labels } = index;
  const bands = inBands(labels.length, executor);
  const [table, inside] = [k, 1].map((columns) => bands.allocate(Float64Array, labels.length * columns));
  const moments = sumTables(bands.map(expectTask, { index, means: posterior.means, empty, table, inside }));
  const sums = moments.subarray(0, k * k);
  const totals = observed.map((edges, side) => (edges > 0 ? edges : sums[side]));
  const factors = sideFactors(k, sums, moments.subarray(k * k), totals);
  toOwnPopularities(inside, partition, totals);
  const support = bands.allocate(Uint8Array, table.length);
  bands.map(scaleTask, { k, labels, table, inside, factors, allowed: allowed && bands.share(allowed), support });
  return { popularity: table, support };
}
