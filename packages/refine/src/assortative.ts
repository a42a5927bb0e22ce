// Scores of a partition as groups that keep their links to themselves. They ignore how links between groups are
// spread, so finer structure, which PABM would take for further communities, does not sway them.
import type { Partition } from '@spabm/core';
import type { Graph } from '@spabm/graph';

import { countBlocks, volumesOf } from './counts.js';
import { logPartition } from './evidence.js';

export interface Assortativity {
  /** The sum over communities of the share of their link ends that leave them. */
  readonly normalizedCut: number;
  /** The share of links inside communities, less the share that the degrees alone would put there. */
  readonly modularity: number;
  /**
   * The log evidence, over that of one community, of a degree-corrected model with one rate between communities,
   * and inside them one rate or one each, whichever is likelier.
   */
  readonly evidence: number;
}

function divergence(observed: number, expected: number): number {
  return observed > 0 && expected > 0 ? observed * Math.log(observed / expected) : 0;
}

export function assortativity(graph: Graph, partition: Partition): Assortativity {
  const counts = countBlocks(graph, partition);
  const { k, ends } = counts;
  const edges = Math.max(1, graph.edges);
  let [normalizedCut, inside, expected, ownRates] = [0, 0, 0, 0];
  volumesOf(counts).forEach((volume, c) => {
    const [share, byChance] = [ends[c * k + c] / (2 * edges), (volume / (2 * edges)) ** 2];
    normalizedCut += volume > 0 ? 1 - ends[c * k + c] / volume : 1;
    inside += share;
    expected += byChance;
    ownRates += divergence(share, byChance);
  });
  const charge = Math.log(edges) / 2;
  const within = Math.max(edges * divergence(inside, expected) - charge, edges * ownRates - k * charge);
  const evidence = k === 1 ? 0 : within + edges * divergence(1 - inside, 1 - expected) + logPartition(counts);
  return { normalizedCut, modularity: inside - expected, evidence };
}
