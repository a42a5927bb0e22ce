// Nodes with about the same degree and the same number of links into a community are alike to the shrunk estimator
// and to the test of zeros. Both therefore work on a table of such cells, which stays small however large n is.
import { communitySizes, compactLabels, inBands, sumByCommunity, sumTables } from '@spabm/core';
import type { Band, Executor, SyncTask } from '@spabm/core';
import { countLinks, type Graph } from '@spabm/graph';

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

/** What it takes to find the cell of a node's links into a community. A slot is a side and a bin. */
export interface CellIndex {
  readonly k: number;
  readonly labels: Uint8Array | Int32Array;
  /** Those of the adjacency matrix. */
  readonly offsets: Int32Array;
  /** n × k: each node's links into each community. */
  readonly links: Int32Array;
  /** The bin of each number of links elsewhere. */
  readonly binOf: Uint8Array;
  /** k × k: the first slot of each side, or −1 in a block with no edges. */
  readonly firstSlots: Int32Array;
  /** The first cell of each slot, and then the number of cells. */
  readonly firstCells: Int32Array;
}

export interface LinkTable {
  readonly index: CellIndex;
  /** k × k: the sums of the links over each community. */
  readonly totals: Float64Array;
  /** The number of nodes in each cell. */
  readonly nodesIn: Float64Array;
  readonly sides: readonly Side[];
}

const BINS_PER_DOUBLING = 3;

/** The bin of each number of links that a node can have. */
function degreeBins({ adjacency: { rows, offsets } }: Graph): Uint8Array {
  let highest = 0;
  for (let node = 0; node < rows; node++) highest = Math.max(highest, offsets[node + 1] - offsets[node]);
  return new Uint8Array(highest + 1).map((_, links) => Math.round(BINS_PER_DOUBLING * Math.log2(1 + links)));
}

function stratumOf(bin: number, nodesIn: Float64Array, firstCell: number, endCell: number): Stratum {
  let [nodes, links] = [0, 0];
  for (let cell = firstCell; cell < endCell; cell++) {
    nodes += nodesIn[cell];
    links += nodesIn[cell] * (cell - firstCell);
  }
  const [zeros, singles] = [nodesIn[firstCell], endCell > firstCell + 1 ? nodesIn[firstCell + 1] : 0];
  return { activity: (bin * Math.LN2) / BINS_PER_DOUBLING, firstCell, endCell, nodes, zeros, singles, links };
}

/** Puts in `cells` the cell of a node's links into each community, or −1 in a block with no edges. */
export function findCells(index: CellIndex, node: number, cells: Int32Array): void {
  const { k, labels, offsets, links, binOf, firstSlots, firstCells } = index;
  const degree = offsets[node + 1] - offsets[node];
  for (let other = 0, block = labels[node] * k; other < k; other++) {
    const count = links[node * k + other];
    const slot = firstSlots[block + other];
    cells[other] = slot < 0 ? -1 : firstCells[slot + binOf[degree - count]] + count;
  }
}

function widthsOfSlots(
  { k, labels, offsets, links, binOf, firstSlots, firstCells }: CellIndex,
  [first, last]: Band,
): Int32Array {
  const widths = new Int32Array(firstCells.length - 1);
  for (let node = first; node < last; node++) {
    const degree = offsets[node + 1] - offsets[node];
    for (let other = 0, block = labels[node] * k; other < k; other++) {
      if (firstSlots[block + other] < 0) continue;
      const count = links[node * k + other];
      const slot = firstSlots[block + other] + binOf[degree - count];
      if (widths[slot] <= count) widths[slot] = count + 1;
    }
  }
  return widths;
}

/** The cells that each slot needs. `firstCells` has yet to be filled. */
export const widthsTask: SyncTask<CellIndex, Band, Int32Array> = {
  name: 'model/widths',
  module: import.meta.url,
  prepare: (index) => (band) => widthsOfSlots(index, band),
};

function nodesInCells(index: CellIndex, [first, last]: Band): Float64Array {
  const nodesIn = new Float64Array(index.firstCells[index.firstCells.length - 1]);
  const cells = new Int32Array(index.k);
  for (let node = first; node < last; node++) {
    findCells(index, node, cells);
    for (let other = 0; other < cells.length; other++) if (cells[other] >= 0) nodesIn[cells[other]]++;
  }
  return nodesIn;
}

export const nodesInTask: SyncTask<CellIndex, Band, Float64Array> = {
  name: 'model/nodes-in',
  module: import.meta.url,
  prepare: (index) => (band) => nodesInCells(index, band),
};

export function tabulateLinks({ graph, partition, labelOf, partOf }: Unfolded, executor?: Executor): LinkTable {
  const { k } = partition;
  const links = countLinks(graph.adjacency, partition, { executor });
  const totals = sumByCommunity(links, partition);
  const binOf = degreeBins(graph);
  const bins = binOf[binOf.length - 1] + 1;
  const linked = [...totals.keys()].filter((block) => totals[block] > 0);
  const firstSlots = new Int32Array(k * k).fill(-1);
  linked.forEach((block, side) => (firstSlots[block] = side * bins));
  const firstCells = new Int32Array(linked.length * bins + 1);

  const bands = inBands(graph.adjacency.rows, executor);
  const [labels, offsets] = [bands.share(compactLabels(partition)), bands.shareFixed(graph.adjacency.offsets)];
  const index = { k, labels, offsets, links, binOf, firstSlots, firstCells };
  for (const widths of bands.map(widthsTask, index)) {
    for (let slot = 0; slot < widths.length; slot++)
      firstCells[slot + 1] = Math.max(firstCells[slot + 1], widths[slot]);
  }
  for (let slot = 1; slot < firstCells.length; slot++) firstCells[slot] += firstCells[slot - 1];
  const nodesIn = sumTables(bands.map(nodesInTask, index));

  const sizes = communitySizes(partition);
  const sides = linked.map((block): Side => {
    const [own, other] = [Math.floor(block / k), block % k];
    const strata = [];
    for (let bin = 0, slot = firstSlots[block]; bin < bins; bin++, slot++) {
      if (firstCells[slot] < firstCells[slot + 1])
        strata.push(stratumOf(bin, nodesIn, firstCells[slot], firstCells[slot + 1]));
    }
    return { own, other, within: labelOf[own] === labelOf[other], part: partOf[own], reach: sizes[other], strata };
  });
  return { index, totals, nodesIn, sides };
}

/** The sum of `term` over the strata of a side. */
export function sumOverStrata({ strata }: Side, term: (stratum: Stratum) => number): number {
  let sum = 0;
  for (const stratum of strata) sum += term(stratum);
  return sum;
}
