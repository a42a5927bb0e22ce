// Nodes with about the same degree and the same number of links into a community are alike to the shrunk estimator
// and to the test of zeros. Both therefore work on a table of such cells, which stays small however large n is.
import { sumByCommunity } from '@spabm/core';
import { countLinks, type Graph } from '@spabm/graph';

import { communityMembers } from '../tables.js';
import type { Unfolded } from '../unfolded.js';

/** The nodes of a side that have about the same number of links elsewhere. */
export interface Stratum {
  /** ln(1 + links elsewhere). Leaving out the side's own links keeps a count from predicting itself. */
  readonly activity: number;
  /** `histogram[d]` nodes have d links. Their cell is `firstCell + d`. */
  readonly histogram: number[];
  firstCell: number;
  nodes: number;
  links: number;
}

/** One side of a block that has edges: the links of the nodes of `own` into `other`. */
export interface Side {
  readonly own: number;
  readonly other: number;
  /** Whether the two have the same label. */
  readonly within: boolean;
  /** The size of `other`, and so the most links that a node can have. */
  readonly reach: number;
  readonly strata: Stratum[];
}

export interface LinkTable {
  /** n × k: each node's links into each community. */
  readonly links: Int32Array;
  /** k × k: their sums over each community. */
  readonly totals: Float64Array;
  /** n × k: the cell of each entry, or −1 in a block with no edges. */
  readonly cell: Int32Array;
  readonly cells: number;
  readonly sides: readonly Side[];
}

const BINS_PER_DOUBLING = 3;

/** The bin of each number of links that a node can have. */
function degreeBins({ adjacency: { rows, offsets } }: Graph): Uint8Array {
  let highest = 0;
  for (let node = 0; node < rows; node++) highest = Math.max(highest, offsets[node + 1] - offsets[node]);
  return new Uint8Array(highest + 1).map((_, links) => Math.round(BINS_PER_DOUBLING * Math.log2(1 + links)));
}

function emptyStratum(bin: number): Stratum {
  return { activity: (bin * Math.LN2) / BINS_PER_DOUBLING, histogram: [], firstCell: 0, nodes: 0, links: 0 };
}

/** Fills in the stratum's totals, and returns the cell after its last. */
function closeStratum(stratum: Stratum, firstCell: number): number {
  stratum.firstCell = firstCell;
  stratum.histogram.forEach((nodes, links) => {
    stratum.nodes += nodes;
    stratum.links += nodes * links;
  });
  return firstCell + stratum.histogram.length;
}

export function tabulateLinks({ graph, partition, labelOf }: Unfolded): LinkTable {
  const { k } = partition;
  const { offsets } = graph.adjacency;
  const links = countLinks(graph.adjacency, partition);
  const totals = sumByCommunity(links, partition);
  const binOf = degreeBins(graph);
  const bins = binOf[binOf.length - 1] + 1;

  // `cell` first holds each entry's place in `strata`; `slots` finds that by community and bin.
  const cell = new Int32Array(links.length).fill(-1);
  const slots = new Int32Array(k * bins);
  const strata: Stratum[] = [];
  const sides: Side[] = [];
  const communities = communityMembers(partition);
  for (const [own, members] of communities.entries()) {
    const linked = communities
      .map(({ length }, other): Side => ({
        own,
        other,
        within: labelOf[own] === labelOf[other],
        reach: length,
        strata: [],
      }))
      .filter(({ other }) => totals[own * k + other] > 0);
    slots.fill(-1, 0, linked.length * bins);
    for (let member = 0; member < members.length; member++) {
      const node = members[member];
      const degree = offsets[node + 1] - offsets[node];
      for (let side = 0; side < linked.length; side++) {
        const at = node * k + linked[side].other;
        const bin = binOf[degree - links[at]];
        const slot = side * bins + bin;
        if (slots[slot] < 0) {
          slots[slot] = strata.push(emptyStratum(bin)) - 1;
          linked[side].strata.push(strata[slots[slot]]);
        }
        const { histogram } = strata[slots[slot]];
        while (histogram.length <= links[at]) histogram.push(0);
        histogram[links[at]]++;
        cell[at] = slots[slot];
      }
    }
    for (const side of linked) sides.push(side);
  }

  const cells = strata.reduce((next, stratum) => closeStratum(stratum, next), 0);
  const firstCells = Int32Array.from(strata, (stratum) => stratum.firstCell);
  for (let at = 0; at < cell.length; at++) if (cell[at] >= 0) cell[at] = firstCells[cell[at]] + links[at];
  return { links, totals, cell, cells, sides };
}

/** The sum of `term` over the strata of a side. */
export function sumOverStrata({ strata }: Side, term: (stratum: Stratum) => number): number {
  let sum = 0;
  for (const stratum of strata) sum += term(stratum);
  return sum;
}
