// The prior on popularities. The nodes of community k share its links into community l in proportions drawn from
// Dirichlet(α w), where w is a power of the degree, and α is one number for k = l and another for k ≠ l.
import { requireNumber } from '@spabm/core';
import { degreeOf } from '@spabm/graph';

import type { LinkCounts } from './counts.js';
import { maximize } from './maximize.js';
import { logRising, sumLogRising } from './rising.js';

export interface Prior {
  /** w: degree^β, scaled to mean 1. */
  readonly weights: Float64Array;
  /** α for a node's own community. The larger it is, the closer popularity follows w. */
  readonly within: number;
  /** α for the other communities. */
  readonly between: number;
}

const MIN_CONCENTRATION = 0.01;
const MAX_CONCENTRATION = 1e4;

/** A node with no edges weighs as one with half an edge, so that no community has weight 0. */
export function degreeWeights({ adjacency }: Pick<LinkCounts, 'adjacency'>, power: number): Float64Array {
  requireNumber('degreePower', power, 0, 1);
  const weights = new Float64Array(adjacency.rows).map((_, node) => (degreeOf(adjacency, node) || 0.5) ** power);
  const mean = weights.reduce((sum, weight) => sum + weight, 0) / weights.length;
  return weights.map((weight) => weight / mean);
}

export function communityWeights({ k, labels }: LinkCounts, weights: Float64Array): Float64Array {
  const totals = new Float64Array(k);
  for (let node = 0; node < labels.length; node++) totals[labels[node]] += weights[node];
  return totals;
}

/** The nodes of one degree, which share a weight. */
interface Cohort {
  readonly weight: number;
  /** How often each number of links occurs into a node's own community, and into the others. */
  readonly within: Int32Array;
  readonly between: Int32Array;
}

function groupByDegree({ k, labels, adjacency, links }: LinkCounts, weights: Float64Array): Cohort[] {
  const byDegree = new Map<number, Cohort>();
  for (let node = 0; node < labels.length; node++) {
    const degree = degreeOf(adjacency, node);
    let cohort = byDegree.get(degree);
    if (!cohort) {
      cohort = { weight: weights[node], within: new Int32Array(degree + 1), between: new Int32Array(degree + 1) };
      byDegree.set(degree, cohort);
    }
    for (let l = 0; l < k; l++) (l === labels[node] ? cohort.within : cohort.between)[links[node * k + l]]++;
  }
  return [...byDegree.values()];
}

/** The log probability, at α, that the link ends of the blocks of one kind fall on the nodes that they do. */
function logShares(
  { k, ends }: LinkCounts,
  cohorts: Cohort[],
  totals: Float64Array,
  kind: 'within' | 'between',
  alpha: number,
): number {
  let sum = 0;
  for (const cohort of cohorts) sum += sumLogRising(alpha * cohort.weight, cohort[kind]);
  for (let a = 0; a < k; a++) {
    for (let b = 0; b < k; b++)
      if ((a === b) === (kind === 'within')) sum -= logRising(alpha * totals[a], ends[a * k + b]);
  }
  return sum;
}

/** Maximises a log likelihood over the concentration of a Dirichlet distribution. */
export function likeliestConcentration(f: (alpha: number) => number): { at: number; value: number } {
  return maximize(f, MIN_CONCENTRATION, MAX_CONCENTRATION);
}

/** The prior with both α at their likeliest, and the log probability of the link ends under it. */
export function fitPrior(counts: LinkCounts, weights: Float64Array): Prior & { logShares: number } {
  const cohorts = groupByDegree(counts, weights);
  const totals = communityWeights(counts, weights);
  const within = likeliestConcentration((alpha) => logShares(counts, cohorts, totals, 'within', alpha));
  const between = likeliestConcentration((alpha) => logShares(counts, cohorts, totals, 'between', alpha));
  return { weights, within: within.at, between: between.at, logShares: within.value + between.value };
}

/**
 * Labels gather where nodes have many links, which hides the nodes with few links into their own community. On
 * sparse simulations that raises the fitted α by about a quarter, and would make confidences too high.
 */
const SELECTION_BIAS = 1.25;

/** The prior to draw labels under. */
export function samplingPrior(counts: LinkCounts, weights: Float64Array): Prior {
  const { within, between } = fitPrior(counts, weights);
  return { weights, within: within / SELECTION_BIAS, between };
}
