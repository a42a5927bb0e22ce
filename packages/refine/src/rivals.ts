// ln p(A | z) for one partition under SBM, DCBM and PABM. The evidence with degree weights uses the data twice and
// cannot be set beside another model's. These can.
import type { Partition } from '@spabm/core';
import { degreeOf, type Graph } from '@spabm/graph';

import { countBlocks, volumesOf, type LinkCounts } from './counts.js';
import { logBlocks, logPartition } from './evidence.js';
import { degreeWeights, fitPrior, likeliestConcentration } from './prior.js';
import { logRising, sumLogRising } from './rising.js';
import type { ModelEvidence } from './types.js';

/** In log evidence for each node. On degree-corrected networks the lead is about 0.1 or more. */
const NEAR_TIE = 0.03;
/** Less log evidence than this is no reason to leave the safer prior, which matters on a few dozen nodes. */
const STRONG = 3;
/** In `sortingByDegree`. Mending labels changes it by far less, and gathering the hubs by far more. */
const MORE_SORTED = 0.1;

/** How often each whole number occurs. */
type Tally = number[];

function add(tally: Tally, value: number): void {
  for (let next = tally.length; next <= value; next++) tally.push(0);
  tally[value]++;
}

/** The price of one fitted concentration, as in BIC. */
function charge({ labels }: LinkCounts): number {
  return Math.log(labels.length) / 2;
}

/** PABM in which a node's popularities are independent of each other. */
function independentEvidence(counts: LinkCounts): number {
  return logBlocks(counts) + fitPrior(counts, degreeWeights(counts, 0)).logShares - 2 * charge(counts);
}

/** DCBM, and the PABM in which a node's popularities scatter around what its degree predicts. */
function degreeEvidence(counts: LinkCounts): { dcbm: number; pabm: number } {
  const { k, labels, links, ends, sizes, adjacency } = counts;
  const volumes = volumesOf(counts);
  const degrees: Tally = [];
  const blocks: Tally[] = [];
  for (let node = 0; node < labels.length; node++) {
    add(degrees, degreeOf(adjacency, node));
    for (let l = 0; l < k; l++) {
      if (links[node * k + l] > 0) add((blocks[labels[node] * k + l] ??= []), links[node * k + l]);
    }
  }

  // One Dirichlet share for each node serves all of its community's links.
  const shares = likeliestConcentration((alpha) =>
    volumes.reduce((sum, volume, c) => sum - logRising(alpha * sizes[c], volume), sumLogRising(alpha, degrees)),
  );
  // DCBM splits each degree over the communities multinomially. This is the gain from a Dirichlet-multinomial.
  const scatter = likeliestConcentration((gamma) =>
    blocks.reduce((sum, tally, block) => {
      const part = ends[block] / volumes[Math.floor(block / k)];
      return sum + sumLogRising(gamma * part, tally) - ends[block] * Math.log(part);
    }, -sumLogRising(gamma, degrees)),
  );
  const dcbm = logBlocks(counts) + shares.value - charge(counts);
  return { dcbm, pabm: dcbm + scatter.value - charge(counts) };
}

/** The share of the spread in degree that lies between communities, by Theil's index. */
function sortingByDegree(counts: LinkCounts): number {
  const { adjacency, sizes } = counts;
  const mean = adjacency.indices.length / adjacency.rows;
  const excess = (links: number, nodes: number): number => (links > 0 ? links * Math.log(links / (nodes * mean)) : 0);
  let spread = 0;
  for (let node = 0; node < adjacency.rows; node++) spread += excess(degreeOf(adjacency, node), 1);
  return volumesOf(counts).reduce((sum, volume, c) => sum + excess(volume, sizes[c]), 0) / Math.max(spread, 1);
}

/**
 * Whether popularities look independent, each prior being judged on its own labels. A near tie goes to independence,
 * because weights from degrees count each link twice and make confidences too high unless degree really leads.
 * Labels that got there by gathering the hubs into a community do not count.
 */
export function seemIndependent(ours: LinkCounts, theirs: LinkCounts): boolean {
  const { dcbm, pabm } = degreeEvidence(theirs);
  const lead = Math.max(dcbm, pabm) + logPartition(theirs) - independentEvidence(ours) - logPartition(ours);
  if (lead + STRONG >= NEAR_TIE * ours.labels.length) return false;
  return ours === theirs || sortingByDegree(ours) - sortingByDegree(theirs) < MORE_SORTED;
}

/** How well SBM, DCBM and PABM explain the network, given its communities. */
export function compareModels(graph: Graph, partition: Partition): ModelEvidence {
  const counts = countBlocks(graph, partition);
  const { dcbm, pabm } = degreeEvidence(counts);
  const evenShares = volumesOf(counts).reduce((sum, volume, c) => sum - volume * Math.log(counts.sizes[c] || 1), 0);
  return { sbm: logBlocks(counts) + evenShares, dcbm, pabm: Math.max(pabm, independentEvidence(counts)) };
}
