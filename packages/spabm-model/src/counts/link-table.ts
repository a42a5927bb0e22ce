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
  /** The nodes with d links are in the cell `firstCell + d`, which is below `endCell`. */
  readonly firstCell: number;
  readonly endCell: number;
  readonly nodes: number;
  /** The nodes with no link, and with one. */
  readonly zeros: number;
  readonly singles: number;
  readonly links: number;
}

/** One side of a block that has edges: the links of the nodes of `own` into `other`. */
export interface Side {
  readonly own: number;
  readonly other: number;
  /** Whether the two have the same label. */
  readonly within: boolean;
  /** The part of the unfolded network that `own` is in. */
  readonly part: number;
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
  /** The number of nodes in each cell. */
  readonly nodesIn: readonly number[];
  readonly sides: readonly Side[];
}

type Draft = Pick<LinkTable, 'links' | 'cell'> & { k: number; binOf: Uint8Array; nodesIn: number[] };

const BINS_PER_DOUBLING = 3;

/** The bin of each number of links that a node can have. */
function degreeBins({ adjacency: { rows, offsets } }: Graph): Uint8Array {
  let highest = 0;
  for (let node = 0; node < rows; node++) highest = Math.max(highest, offsets[node + 1] - offsets[node]);
  return new Uint8Array(highest + 1).map((_, links) => Math.round(BINS_PER_DOUBLING * Math.log2(1 + links)));
}

function stratumOf(bin: number, nodesIn: readonly number[], firstCell: number, endCell: number): Stratum {
  let [nodes, links] = [0, 0];
  for (let cell = firstCell; cell < endCell; cell++) {
    nodes += nodesIn[cell];
    links += nodesIn[cell] * (cell - firstCell);
  }
  const [zeros, singles] = [nodesIn[firstCell], endCell > firstCell + 1 ? nodesIn[firstCell + 1] : 0];
  return { activity: (bin * Math.LN2) / BINS_PER_DOUBLING, firstCell, endCell, nodes, zeros, singles, links };
}

/** Gives the sides of one community their strata, whose cells it appends to `nodesIn`, and puts its nodes in those. */
function tabulateCommunity(graph: Graph, members: Int32Array, sides: readonly Side[], draft: Draft): void {
  const { k, binOf, links, cell, nodesIn } = draft;
  const { offsets } = graph.adjacency;
  const bins = binOf[binOf.length - 1] + 1;
  const others = Int32Array.from(sides, (side) => side.other);

  // A slot is a side and a bin. `cell` first holds each entry's slot, and `starts` each slot's number of cells.
  const starts = new Int32Array(others.length * bins + 1);
  for (let member = 0; member < members.length; member++) {
    const node = members[member];
    const degree = offsets[node + 1] - offsets[node];
    for (let side = 0; side < others.length; side++) {
      const at = node * k + others[side];
      const slot = (cell[at] = side * bins + binOf[degree - links[at]]);
      starts[slot + 1] = Math.max(starts[slot + 1], links[at] + 1);
    }
  }
  starts[0] = nodesIn.length;
  for (let slot = 1; slot < starts.length; slot++) starts[slot] += starts[slot - 1];
  while (nodesIn.length < starts[starts.length - 1]) nodesIn.push(0);
  for (let member = 0; member < members.length; member++) {
    for (let side = 0; side < others.length; side++) {
      const at = members[member] * k + others[side];
      nodesIn[(cell[at] = starts[cell[at]] + links[at])]++;
    }
  }
  for (let slot = 0; slot + 1 < starts.length; slot++) {
    if (starts[slot] === starts[slot + 1]) continue;
    sides[Math.floor(slot / bins)].strata.push(stratumOf(slot % bins, nodesIn, starts[slot], starts[slot + 1]));
  }
}

export function tabulateLinks({ graph, partition, labelOf, partOf }: Unfolded): LinkTable {
  const { k } = partition;
  const links = countLinks(graph.adjacency, partition);
  const totals = sumByCommunity(links, partition);
  const draft: Draft = { k, binOf: degreeBins(graph), links, cell: new Int32Array(links.length).fill(-1), nodesIn: [] };
  const communities = communityMembers(partition);
  const sides = communities.flatMap((members, own) => {
    const linked = communities
      .map(({ length }, other): Side => ({
        own,
        other,
        within: labelOf[own] === labelOf[other],
        part: partOf[own],
        reach: length,
        strata: [],
      }))
      .filter(({ other }) => totals[own * k + other] > 0);
    tabulateCommunity(graph, members, linked, draft);
    return linked;
  });
  return { links, totals, cell: draft.cell, nodesIn: draft.nodesIn, sides };
}

/** The sum of `term` over the strata of a side. */
export function sumOverStrata({ strata }: Side, term: (stratum: Stratum) => number): number {
  let sum = 0;
  for (const stratum of strata) sum += term(stratum);
  return sum;
}
