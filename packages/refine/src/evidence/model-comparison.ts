// ln p(A | z) for one partition under the stochastic block model (SBM), Karrer and Newman's degree-corrected one (DCBM;
// Physical Review E 83, 2011) and Sengupta and Chen's popularity adjusted one (PABM; JRSS B 80, 2018). The evidence with
// degree weights uses the data twice and cannot be set beside another model's. These can.
import type { Partition } from '@spabm/core';
import type { Graph } from '@spabm/graph';

import { DEGREE_PRIOR } from '../constants.js';
import { countBlocks, volumesOf, type LinkCounts } from '../network/counts.js';
import { memoize } from '../network/memo.js';
import { labelRows, sumBySide } from '../network/network.js';
import { networkOf } from '../network/weights.js';
import type { ModelEvidence } from '../types.js';
import { newLikelihoods, type Likelihood } from './concentration.js';
import { logBlocks, logPartition } from './evidence.js';
import { fitPrior } from './prior.js';

/** The price of one fitted concentration on each side, as in Schwarz's BIC. */
function charge({ network, labels }: LinkCounts): number {
  return (network.sideCount * Math.log(labels.length / network.sideCount)) / 2;
}

/** The sum of the greatest log likelihood of each side, less the price of their concentrations. */
function penalizedMaximum(counts: LinkCounts, likelihoods: Likelihood[]): number {
  return likelihoods.reduce((sum, likelihood) => sum + likelihood.fit().value, -charge(counts));
}

/** PABM in which a node's popularities are independent of each other. */
function independentEvidence(counts: LinkCounts): number {
  return logBlocks(counts) + fitPrior(counts, 0).logShares - 2 * charge(counts);
}

/** DCBM, and the PABM in which a node's popularities scatter around what its degree predicts. */
const degreeEvidence = memoize((counts: LinkCounts): { dcbm: number; pabm: number } => {
  const { network, k, labels, links, ends, sizes } = counts;
  const { sides, sideCount, strengths } = network;
  const volumes = volumesOf(counts);
  const parts = ends.map((count, block) => count / volumes[Math.floor(block / k)]);
  // In `shares`, one Dirichlet share for each row serves all of its group's links. DCBM then splits each degree over
  // the communities multinomially, and `scatter` is a Dirichlet-multinomial in its place.
  const [shares, scatter] = [0, 1].map(() => newLikelihoods(sideCount, labels.length));
  for (let row = 0; row < labels.length; row++) {
    shares[sides[row]].add(1, strengths[row], 1);
    scatter[sides[row]].add(1, strengths[row], -1);
    for (let l = 0, first = (sides[row] * k + labels[row]) * k; l < k; l++) {
      if (links[row * k + l] > 0) scatter[sides[row]].add(parts[first + l], links[row * k + l], 1);
    }
  }
  volumes.forEach((volume, group) => volume > 0 && shares[Math.floor(group / k)].add(sizes[group], volume, -1));
  const multinomial = ends.reduce((sum, count, block) => (count > 0 ? sum + count * Math.log(parts[block]) : sum), 0);
  const dcbm = logBlocks(counts) + penalizedMaximum(counts, shares);
  return { dcbm, pabm: dcbm + penalizedMaximum(counts, scatter) - multinomial };
});

/** The share of the spread in degree that lies between communities, by Theil's index. */
function sortingByDegree(counts: LinkCounts): number {
  const { network, k, sizes } = counts;
  const { sides, strengths } = network;
  const rows = sumBySide(network);
  const means = sumBySide(network, strengths).map((total, side) => total / rows[side]);
  const excess = (links: number, even: number): number => (links > 0 ? links * Math.log(links / even) : 0);
  let spread = 0;
  for (let row = 0; row < sides.length; row++) spread += excess(strengths[row], means[sides[row]]);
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
export function degreeLead(following: LinkCounts, independent = following): number {
  const { dcbm, pabm } = degreeEvidence(following);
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
export function compareModels(graph: Graph, partition: Partition): ModelEvidence {
  const counts = countBlocks(networkOf(graph), labelRows(graph, partition));
  const { dcbm, pabm } = degreeEvidence(counts);
  const evenShares = volumesOf(counts).reduce((sum, volume, g) => sum - volume * Math.log(counts.sizes[g] || 1), 0);
  return { sbm: logBlocks(counts) + evenShares, dcbm, pabm: Math.max(pabm, independentEvidence(counts)) };
}
