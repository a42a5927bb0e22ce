import { compactLabels, type Partition, type SparseMatrix } from '@spabm/core';
import { countLinks, type Graph } from '@spabm/graph';
import { rankOne, type RankOne } from '@spabm/linalg';

import { communityMembers, positiveEntries } from './counts.js';

/** The part of A between two communities, `own` ≤ `other`, cut down to the nodes in its support. */
export interface Block {
  readonly own: number;
  readonly other: number;
  /** The node of each row, all in `own`. */
  readonly rowNodes: Int32Array;
  /** The node of each column, all in `other`. */
  readonly columnNodes: Int32Array;
  readonly matrix: SparseMatrix;
}

export interface BlockSplit {
  /** n × k: 1 where a node has a link into a community and the given support allows it. */
  readonly support: Uint8Array;
  /** The blocks with a support on both sides, made one community at a time. It can be walked once. */
  readonly blocks: Iterable<Block>;
}

/** Where each entry of the support stands in its block. */
interface Layout {
  readonly k: number;
  readonly labels: Uint8Array | Int32Array;
  /** k × n: for each community, every node's row in its block towards it, or −1 outside the support. */
  readonly position: Int32Array;
  /** k × k: the rows of each block, and its entries before any is cut off. */
  readonly rows: Int32Array;
  readonly entries: Int32Array;
}

const TOLERANCE = 1e-10;
/**
 * A huge sparse block has many singular values within a fraction of a percent of its largest, and parting them is
 * slow and changes the residual by as little.
 */
const LARGE_BLOCK = { rows: 10_000, tolerance: 1e-3 };

function layOut(links: Int32Array, support: Uint8Array, partition: Partition): Layout {
  const { k } = partition;
  const labels = compactLabels(partition);
  const position = new Int32Array(links.length);
  const rows = new Int32Array(k * k);
  const entries = new Int32Array(k * k);
  for (let node = 0; node < labels.length; node++) {
    for (let other = 0, block = labels[node] * k; other < k; other++, block++) {
      // Multiplying by the 0 or 1 spares a branch that cannot be predicted.
      const kept = support[node * k + other];
      entries[block] += links[node * k + other];
      rows[block] += kept;
      position[other * labels.length + node] = kept * rows[block] - 1;
    }
  }
  return { k, labels, position, rows, entries };
}

function positionsTowards({ labels, position }: Layout, community: number): Int32Array {
  return position.subarray(community * labels.length, (community + 1) * labels.length);
}

function supportNodes(members: Int32Array, position: Int32Array, size: number): Int32Array {
  const nodes = new Int32Array(size);
  for (let member = 0; member < members.length; member++) {
    const row = position[members[member]];
    if (row >= 0) nodes[row] = members[member];
  }
  return nodes;
}

/** The links of one community's nodes, sorted by the community that they lead to. */
interface Arcs {
  /** Those into community l stand from `starts[l]` to `starts[l + 1]`. */
  readonly starts: Int32Array;
  readonly sources: Int32Array;
  readonly targets: Int32Array;
}

function arcsFrom(
  { offsets, indices }: SparseMatrix,
  labels: Layout['labels'],
  members: Int32Array,
  counts: Int32Array,
): Arcs {
  const starts = new Int32Array(counts.length + 1);
  for (let other = 0; other < counts.length; other++) starts[other + 1] = starts[other] + counts[other];
  const next = starts.slice();
  const sources = new Int32Array(starts[counts.length]);
  const targets = new Int32Array(sources.length);
  for (let member = 0; member < members.length; member++) {
    const node = members[member];
    for (let at = offsets[node]; at < offsets[node + 1]; at++) {
      const place = next[labels[indices[at]]]++;
      sources[place] = node;
      targets[place] = indices[at];
    }
  }
  return { starts, sources, targets };
}

function blockMatrix({ starts, sources, targets }: Arcs, layout: Layout, own: number, other: number): SparseMatrix {
  const rows = layout.rows[own * layout.k + other];
  const rowOf = positionsTowards(layout, other);
  const columnOf = positionsTowards(layout, own);
  const offsets = new Int32Array(rows + 1);
  const indices = new Int32Array(starts[other + 1] - starts[other]);
  let filled = 0;
  for (let at = starts[other]; at < starts[other + 1]; at++) {
    const row = rowOf[sources[at]];
    const column = columnOf[targets[at]];
    if (row < 0 || column < 0) continue;
    indices[filled++] = column;
    offsets[row + 1]++;
  }
  for (let row = 0; row < rows; row++) offsets[row + 1] += offsets[row];
  return { rows, columns: layout.rows[other * layout.k + own], offsets, indices };
}

function* walkBlocks(graph: Graph, members: Int32Array[], layout: Layout): Generator<Block> {
  const { k, labels, rows, entries } = layout;
  for (let own = 0; own < k; own++) {
    const arcs = arcsFrom(graph.adjacency, labels, members[own], entries.subarray(own * k, (own + 1) * k));
    for (let other = own; other < k; other++) {
      if (rows[own * k + other] === 0 || rows[other * k + own] === 0) continue;
      const matrix = blockMatrix(arcs, layout, own, other);
      const rowNodes = supportNodes(members[own], positionsTowards(layout, other), matrix.rows);
      const columnNodes = supportNodes(members[other], positionsTowards(layout, own), matrix.columns);
      yield { own, other, rowNodes, columnNodes, matrix };
    }
  }
}

/** Cuts A into blocks, in time proportional to edges + nK. */
export function splitIntoBlocks(graph: Graph, partition: Partition, allowed?: Uint8Array): BlockSplit {
  const links = countLinks(graph.adjacency, partition);
  const support = positiveEntries(links, allowed);
  return { support, blocks: walkBlocks(graph, communityMembers(partition), layOut(links, support, partition)) };
}

export function fitBlock({ own, other, matrix }: Pick<Block, 'own' | 'other' | 'matrix'>): RankOne {
  const large = Math.min(matrix.rows, matrix.columns) > LARGE_BLOCK.rows;
  return rankOne(matrix, { symmetric: own === other, tolerance: large ? LARGE_BLOCK.tolerance : TOLERANCE });
}

/** How often a block stands in A: one off the diagonal is there again as its transpose. */
export function copiesOf({ own, other }: Pick<Block, 'own' | 'other'>): number {
  return own === other ? 1 : 2;
}
