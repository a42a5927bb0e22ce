import type { Graph } from '@spabm/graph';
import { rankOne, type Partition, type RankOne, type SparseMatrix } from '@spabm/linalg';

import { communityMembers, countLinks, positiveEntries } from './counts.js';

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
  /** n × k: the node's row in its block towards each community, or −1 outside the support. */
  readonly position: Int32Array;
  /** k × k: the rows of each block, and an upper bound on its entries. */
  readonly rows: Int32Array;
  readonly entries: Int32Array;
}

const TOLERANCE = 1e-10;
/**
 * A huge sparse block has many singular values within a fraction of a percent of its largest, and parting them is
 * slow and changes the fit by as little.
 */
const LARGE_BLOCK = { rows: 10_000, tolerance: 1e-3 };

/** Turns `links` into `position` in place. */
function layOut(links: Int32Array, support: Uint8Array, { k, labels }: Partition): Layout {
  const rows = new Int32Array(k * k);
  const entries = new Int32Array(k * k);
  for (let node = 0; node < labels.length; node++) {
    for (let at = node * k, block = labels[node] * k; at < (node + 1) * k; at++, block++) {
      // Multiplying by the 0 or 1 spares a branch that cannot be predicted.
      const kept = support[at];
      entries[block] += kept * links[at];
      rows[block] += kept;
      links[at] = kept * rows[block] - 1;
    }
  }
  return { position: links, rows, entries };
}

function supportNodes(members: Int32Array, k: number, towards: number, position: Int32Array, size: number): Int32Array {
  const nodes = new Int32Array(size);
  for (let member = 0; member < members.length; member++) {
    const row = position[members[member] * k + towards];
    if (row >= 0) nodes[row] = members[member];
  }
  return nodes;
}

/** The matrices from community `own` to itself and each later one, where both sides have a support. */
function fillMatrices(
  { offsets, indices }: SparseMatrix,
  { k, labels }: Partition,
  { position, rows, entries }: Layout,
  own: number,
  members: Int32Array,
): (SparseMatrix | undefined)[] {
  const matrices = Array.from({ length: k }, (_, other) => {
    const block = own * k + other;
    const columns = rows[other * k + own];
    if (other < own || rows[block] === 0 || columns === 0) return undefined;
    const arrays = { offsets: new Int32Array(rows[block] + 1), indices: new Int32Array(entries[block]) };
    return { rows: rows[block], columns, ...arrays };
  });
  const filled = new Int32Array(k);
  for (let member = 0; member < members.length; member++) {
    const node = members[member];
    for (let at = offsets[node]; at < offsets[node + 1]; at++) {
      const other = labels[indices[at]];
      const matrix = matrices[other];
      if (!matrix || position[node * k + other] < 0) continue;
      const column = position[indices[at] * k + own];
      if (column >= 0) matrix.indices[filled[other]++] = column;
    }
    for (let other = own; other < k; other++) {
      const row = position[node * k + other];
      const matrix = matrices[other];
      if (matrix && row >= 0) matrix.offsets[row + 1] = filled[other];
    }
  }
  return matrices;
}

function* walkBlocks(graph: Graph, partition: Partition, layout: Layout): Generator<Block> {
  const { k } = partition;
  const members = communityMembers(partition);
  for (let own = 0; own < k; own++) {
    const matrices = fillMatrices(graph.adjacency, partition, layout, own, members[own]);
    for (let other = own; other < k; other++) {
      const matrix = matrices[other];
      if (!matrix) continue;
      const rowNodes = supportNodes(members[own], k, other, layout.position, matrix.rows);
      const columnNodes = supportNodes(members[other], k, own, layout.position, matrix.columns);
      yield { own, other, rowNodes, columnNodes, matrix };
    }
  }
}

/** Cuts A into blocks, in time proportional to edges + nK. */
export function splitIntoBlocks(graph: Graph, partition: Partition, allowed?: Uint8Array): BlockSplit {
  const links = countLinks(graph, partition);
  const support = positiveEntries(links, allowed);
  return { support, blocks: walkBlocks(graph, partition, layOut(links, support, partition)) };
}

export function fitBlock({ own, other, matrix }: Pick<Block, 'own' | 'other' | 'matrix'>): RankOne {
  const large = Math.min(matrix.rows, matrix.columns) > LARGE_BLOCK.rows;
  return rankOne(matrix, { symmetric: own === other, tolerance: large ? LARGE_BLOCK.tolerance : TOLERANCE });
}

/** How often a block stands in A: one off the diagonal is there again as its transpose. */
export function copiesOf({ own, other }: Pick<Block, 'own' | 'other'>): number {
  return own === other ? 1 : 2;
}
