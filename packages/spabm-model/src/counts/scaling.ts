// From each node's expected links into each community, to popularities that give those links.
import { sumByCommunity, type Partition } from '@spabm/core';

import { communityMembers } from '../tables.js';

const DIAGONAL_STEPS = 2;

function sumOf(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value, 0);
}

/**
 * A node cannot link to itself, so inside its community it expects uᵢ (Σu − uᵢ) links, not uᵢ Σu. A few fixed-point
 * steps undo that. More would diverge on a star, whose exact solution is infinite.
 */
function ownPopularities(links: Float64Array, total: number): Float64Array {
  const shape = links.slice();
  if (links.length < 2 || total === 0) return shape.fill(Math.sqrt(total));
  for (let step = 0; step < DIAGONAL_STEPS; step++) {
    const sum = sumOf(shape);
    for (let i = 0; i < shape.length; i++) shape[i] = links[i] / Math.max(1 - shape[i] / sum, 0.5);
  }
  const sum = sumOf(shape);
  const scale = Math.sqrt(total / shape.reduce((pairs, value) => pairs + value * (sum - value), 0));
  return shape.map((value) => value * scale);
}

/** k × k: the factors that give a block its total and its two sides the same sum of squares; 1 on the diagonal. */
function sideFactors(
  links: Float64Array,
  partition: Partition,
  sums: Float64Array,
  totals: Float64Array,
): Float64Array {
  const { k, labels } = partition;
  const squares = new Float64Array(k * k);
  for (let node = 0; node < labels.length; node++) {
    for (let other = 0; other < k; other++) squares[labels[node] * k + other] += links[node * k + other] ** 2;
  }
  return sums.map((sum, side) => {
    const facing = (side % k) * k + Math.floor(side / k);
    if (side === facing) return 1;
    if (sum === 0 || sums[facing] === 0) return 0;
    return Math.sqrt((totals[side] / (sum * sums[facing])) * Math.sqrt(squares[facing] / squares[side]));
  });
}

/**
 * Turns `links` (n × k) into popularities in place. A block with edges expects as many as `observed` (k × k) says it
 * has, and one without as many as `links` sums to.
 */
export function scaleToPopularities(links: Float64Array, partition: Partition, observed: Float64Array): void {
  const { k, labels } = partition;
  const sums = sumByCommunity(links, partition);
  const totals = observed.map((edges, side) => (edges > 0 ? edges : sums[side]));
  const factors = sideFactors(links, partition, sums, totals);
  for (let node = 0; node < labels.length; node++) {
    for (let other = 0; other < k; other++) links[node * k + other] *= factors[labels[node] * k + other];
  }
  for (const [own, members] of communityMembers(partition).entries()) {
    const inside = new Float64Array(members.length).map((_, member) => links[members[member] * k + own]);
    ownPopularities(inside, totals[own * k + own]).forEach((value, at) => (links[members[at] * k + own] = value));
  }
}
