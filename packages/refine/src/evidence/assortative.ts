// Scores of a partition as groups that keep their links to themselves. They ignore how links between groups are
// spread, so finer structure, which PABM would take for further communities, does not sway them.
import { compactLabels, inBands, sumTables } from '@spabm/core';
import type { Band, Partition, SyncTask, ThreadOptions } from '@spabm/core';
import type { Graph } from '@spabm/graph';

import { facing, labelRows, shareNetwork, sumByGroup, sumBySide, type Network } from '../network/network.js';
import { networkOf } from '../network/weights.js';
import { logPartition } from './evidence.js';

/** Links count by their weight, with the few huge ones capped, or by a root of it if the weights are very uneven. */
export interface Assortativity {
  /** Shi and Malik's (2000): the sum over communities of the share of their link ends that leave them. */
  readonly normalizedCut: number;
  /**
   * The share of links inside communities, less the share that the degrees alone would put there: Newman and Girvan's
   * (2004), with two modes Barber's (2007), and with direction Leicht and Newman's (2008).
   */
  readonly modularity: number;
  /**
   * The log evidence, over that of one community, of a degree-corrected planted partition: one rate between
   * communities, and inside them one rate or one each, whichever is likelier.
   */
  readonly evidence: number;
}

function divergence(observed: number, expected: number): number {
  return observed > 0 && expected > 0 ? observed * Math.log(observed / expected) : 0;
}

interface Labelled {
  readonly network: Network;
  readonly k: number;
  readonly labels: Uint8Array | Int32Array;
}

function endsInside({ network, k, labels }: Labelled, [first, last]: Band): Float64Array {
  const { adjacency, counts } = network;
  const { offsets, indices } = adjacency;
  const inside = new Float64Array(k);
  for (let row = first; row < last; row++) {
    const own = labels[row];
    let sum = 0;
    for (let at = offsets[row], end = offsets[row + 1]; at < end; at++) {
      sum += +(labels[indices[at]] === own) * (counts ? counts[at] : 1);
    }
    inside[own] += sum;
  }
  return inside;
}

/** For each community, the link ends that stay inside it. */
export const insideTask: SyncTask<Labelled, Band, Float64Array> = {
  name: 'refine/inside',
  module: import.meta.url,
  prepare: (labelled) => (band) => endsInside(labelled, band),
};

export function assortativity(graph: Graph, partition: Partition, { executor }: ThreadOptions = {}): Assortativity {
  const network = networkOf(graph);
  const rows = labelRows(graph, partition);
  const { k } = rows;
  const volumes = sumByGroup(network, rows, network.strengths);
  const totals = sumBySide(network, network.strengths);
  const edges = totals.reduce((a, b) => a + b) / 2 || 1;
  let [normalizedCut, inside, expected, ownRates] = [0, 0, 0, 0];
  const bands = inBands(rows.labels.length, executor);
  const labelled = { network: shareNetwork(network, bands), k, labels: compactLabels(rows) };
  sumTables(bands.map(insideTask, labelled)).forEach((ends, c) => {
    let [volume, byChance] = [0, 0];
    totals.forEach((total, side) => {
      volume += volumes[side * k + c];
      if (total > 0) byChance += (volumes[side * k + c] * volumes[facing(network, side) * k + c]) / (total * 2 * edges);
    });
    normalizedCut += volume > 0 ? 1 - ends / volume : 1;
    inside += ends / (2 * edges);
    expected += byChance;
    ownRates += divergence(ends / (2 * edges), byChance);
  });
  const charge = Math.log(Math.max(edges, 1)) / 2;
  const within = Math.max(edges * divergence(inside, expected) - charge, edges * ownRates - k * charge);
  const prior = logPartition({ network, k, sizes: sumByGroup(network, rows) });
  const evidence = k === 1 ? 0 : within + edges * divergence(1 - inside, 1 - expected) + prior;
  return { normalizedCut, modularity: inside - expected, evidence };
}
