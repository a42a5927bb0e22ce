// ln p(A | z) for one partition under SBM, DCBM and PABM. The evidence with degree weights uses the data twice and
// cannot be set beside another model's. These can.
import type { Graph } from '@spabm/graph';
import type { Partition } from '@spabm/linalg';

import { countLinks, degreeOf, volumesOf, type LinkCounts } from './counts.js';
import { logBlocks } from './evidence.js';
import { degreeWeights, fitPrior, likeliestConcentration } from './prior.js';
import { logRising, sumLogRising } from './rising.js';
import type { ModelEvidence } from './types.js';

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
export function independentEvidence(counts: LinkCounts): number {
  return logBlocks(counts) + fitPrior(counts, degreeWeights(counts, 0)).logShares - 2 * charge(counts);
}

/** DCBM, and the PABM in which a node's popularities scatter around what its degree predicts. */
export function degreeEvidence(counts: LinkCounts): { dcbm: number; pabm: number } {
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

/** How well SBM, DCBM and PABM explain the network, given its communities. */
export function compareModels(graph: Graph, partition: Partition): ModelEvidence {
  const counts = countLinks(graph, partition);
  const { dcbm, pabm } = degreeEvidence(counts);
  const evenShares = volumesOf(counts).reduce((sum, volume, c) => sum - volume * Math.log(counts.sizes[c] || 1), 0);
  return { sbm: logBlocks(counts) + evenShares, dcbm, pabm: Math.max(pabm, independentEvidence(counts)) };
}
