// ln p(A | z) for one partition under the stochastic block model (SBM), Karrer and Newman's degree-corrected one (DCBM;
// Physical Review E 83, 2011) and Sengupta and Chen's popularity adjusted one (PABM; JRSS B 80, 2018). The evidence with
// degree weights uses the data twice and cannot be set beside another model's. These can.
import { compactLabels, inBands } from '@spabm/core';
import type { Band, Executor, Partition, SyncTask, ThreadOptions } from '@spabm/core';
import type { Graph } from '@spabm/graph';

import { DEGREE_PRIOR } from '../constants.js';
import { countBlocks, volumesOf, type LinkCounts } from '../network/counts.js';
import { memoize } from '../network/memo.js';
import { labelRows, sumBySide, type Network } from '../network/network.js';
import { networkOf } from '../network/weights.js';
import type { ModelEvidence } from '../types.js';
import { fitConcentration } from './concentration.js';
import { logBlocks, logPartition } from './evidence.js';
import { fitPrior } from './prior.js';
import { joinBands, newTables, type Terms } from './terms.js';

/** The price of one fitted concentration on each side, as in Schwarz's BIC. */
function charge({ network, labels }: LinkCounts): number {
  return (network.sideCount * Math.log(labels.length / network.sideCount)) / 2;
}

/** The sum of the greatest log likelihood of each side, less the price of their concentrations. */
function penalizedMaximum(counts: LinkCounts, parts: readonly Terms[], totals: readonly Terms[]): number {
  return parts.reduce((sum, terms, side) => sum + fitConcentration(terms, totals[side]).value, -charge(counts));
}

/** PABM in which a node's popularities are independent of each other. */
function independentEvidence(counts: LinkCounts): number {
  return logBlocks(counts) + fitPrior(counts, 0).logShares - 2 * charge(counts);
}

/** For each side, its rows' strengths as terms of weight 1. */
const strengthTerms = memoize(({ sides, sideCount, strengths }: Network): Terms[] => {
  const tables = newTables(sideCount, sides.length);
  for (let row = 0; row < sides.length; row++) tables[sides[row]].add(1, strengths[row], 1);
  return tables.map((table) => table.take());
});

interface Scatter extends Pick<Network, 'sides' | 'sideCount'>, Pick<LinkCounts, 'k' | 'links'> {
  readonly labels: Uint8Array | Int32Array;
  /** For each block, its share of its group's links. */
  readonly shares: Float64Array;
}

/** For each side, its rows' links as terms with their block's share for a weight. */
export const scatterTask: SyncTask<Scatter, Band, Terms[]> = {
  name: 'refine/scatter',
  module: import.meta.url,
  prepare({ sides, sideCount, k, labels, links, shares }) {
    const tables = newTables(sideCount, labels.length);
    return ([first, end]) => {
      for (let row = first; row < end; row++) {
        for (let l = 0, block = (sides[row] * k + labels[row]) * k; l < k; l++) {
          if (links[row * k + l] > 0) tables[sides[row]].add(shares[block + l], links[row * k + l], 1);
        }
      }
      return tables.map((table) => table.take());
    };
  },
};

/**
 * DCBM, and the PABM in which a node's popularities scatter around what its degree predicts. In both, one Dirichlet
 * share for each row serves all of its group's links. DCBM then splits each degree over the communities
 * multinomially, and PABM has a Dirichlet-multinomial in its place.
 */
const degreeEvidence = memoize((counts: LinkCounts, executor?: Executor): { dcbm: number; pabm: number } => {
  const { network, k, labels, links, ends, sizes } = counts;
  const { sides, sideCount } = network;
  const volumes = volumesOf(counts);
  const groups = newTables(sideCount, k);
  volumes.forEach((volume, group) => volume > 0 && groups[Math.floor(group / k)].add(sizes[group], volume, 1));
  const degrees = strengthTerms(network);
  const dcbm =
    logBlocks(counts) +
    penalizedMaximum(
      counts,
      degrees,
      groups.map((table) => table.take()),
    );

  const shares = ends.map((count, block) => count / volumes[Math.floor(block / k)]);
  const multinomial = ends.reduce((sum, count, block) => (count > 0 ? sum + count * Math.log(shares[block]) : sum), 0);
  const bands = inBands(labels.length, executor);
  const shared = { sides, sideCount, k, labels: compactLabels(counts), links: bands.share(links), shares };
  const scatter = joinBands(bands.map(scatterTask, shared), labels.length);
  return { dcbm, pabm: dcbm + penalizedMaximum(counts, scatter, degrees) - multinomial };
});

function excess(links: number, even: number): number {
  return links > 0 ? links * Math.log(links / even) : 0;
}

/** The mean strength on each side, and the spread of the strengths by Theil's index. */
const spreadOfDegrees = memoize((network: Network): { means: Float64Array; spread: number } => {
  const rows = sumBySide(network);
  const means = sumBySide(network, network.strengths).map((total, side) => total / rows[side]);
  let spread = 0;
  strengthTerms(network).forEach((terms, side) => {
    for (let at = 0; at < terms.length; at += 3) spread += terms[at] * excess(terms[at + 2], means[side]);
  });
  return { means, spread };
});

/** The share of the spread in degree that lies between communities. */
function sortingByDegree(counts: LinkCounts): number {
  const { network, k, sizes } = counts;
  const { means, spread } = spreadOfDegrees(network);
  const between = volumesOf(counts).map((volume, group) => excess(volume, sizes[group] * means[Math.floor(group / k)]));
  return between.reduce((a, b) => a + b) / Math.max(spread, 1);
}

/** Whether labels got from one partition to another by gathering the hubs into communities of their own. */
export function gathersHubs(from: LinkCounts, to: LinkCounts): boolean {
  return from !== to && sortingByDegree(to) - sortingByDegree(from) >= DEGREE_PRIOR.degreeSorting;
}

/**
 * By how much, in log evidence for each row, popularities that follow degree explain the network better than
 * independent ones, each being judged on its own labels.
 */
export function degreeLead(following: LinkCounts, independent = following, executor?: Executor): number {
  const { dcbm, pabm } = degreeEvidence(following, executor);
  const theirs = independentEvidence(independent) + logPartition(independent);
  const lead = Math.max(dcbm, pabm) + logPartition(following) - theirs;
  return (lead + DEGREE_PRIOR.strongEvidence) / following.labels.length;
}

/**
 * Whether popularities look independent. A tie goes to independence, because weights from degrees count each link
 * twice and make confidences too high unless degree really leads. Labels that got there by gathering the hubs into a
 * community do not count.
 */
export function seemIndependent(following: LinkCounts, independent = following): boolean {
  return degreeLead(following, independent) < DEGREE_PRIOR.tie && !gathersHubs(following, independent);
}

/** How well SBM, DCBM and PABM explain the network, given its communities. */
export function compareModels(graph: Graph, partition: Partition, { executor }: ThreadOptions = {}): ModelEvidence {
  const counts = countBlocks(networkOf(graph), labelRows(graph, partition), executor);
  const { dcbm, pabm } = degreeEvidence(counts, executor);
  const evenShares = volumesOf(counts).reduce((sum, volume, g) => sum - volume * Math.log(counts.sizes[g] || 1), 0);
  return { sbm: logBlocks(counts) + evenShares, dcbm, pabm: Math.max(pabm, independentEvidence(counts)) };
}
