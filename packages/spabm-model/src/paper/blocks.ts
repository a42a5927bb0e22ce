import { compactLabels, sumByCommunity, type Partition, type SparseMatrix } from '@spabm/core';
import { countLinks, type Graph } from '@spabm/graph';
import { rankOne, type RankOne } from '@spabm/linalg';

import { communityMembers, positiveEntries } from '../tables.js';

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

interface Layout {
  readonly k: number;
  readonly labels: Uint8Array | Int32Array;
  readonly members: Int32Array[];
  /** k × n: for each community, every node's row in its block towards it, or −1 outside the support. */
  readonly position: Int32Array;
  /** k × k: the rows of each block, and its entries before any is cut off. */
  readonly rows: Int32Array;
  readonly entries: Float64Array;
}

const TOLERANCE = 1e-10;
/**
 * A huge sparse block has many singular values within a fraction of a percent of its largest, and parting them is
 * slow and changes the residual by as little.
 */
const LARGE_BLOCK = { rows: 10_000, tolerance: 1e-3 };

/** The blocks of one community with itself and the later ones, from one pass over its links. */
function blocksOf(own: number, { offsets, indices }: SparseMatrix, layout: Layout): Block[] {
  const { k, labels, members, position, rows, entries } = layout;
  const n = labels.length;
  const starts = members.map((_, other) => new Int32Array(other < own ? 0 : rows[own * k + other] + 1));
  const columns = members.map((_, other) => new Int32Array(other < own ? 0 : entries[own * k + other]));
  const filled = new Int32Array(k);
  for (const node of members[own]) {
    for (let at = offsets[node]; at < offsets[node + 1]; at++) {
      const other = labels[indices[at]];
      if (other < own || position[other * n + node] < 0 || position[own * n + indices[at]] < 0) continue;
      columns[other][filled[other]++] = position[own * n + indices[at]];
      starts[other][position[other * n + node] + 1]++;
    }
  }
  const supportOf = (from: number, to: number): Int32Array => members[from].filter((i) => position[to * n + i] >= 0);
  return starts.flatMap((ends, other) => {
    if (ends.length < 2 || rows[other * k + own] === 0) return [];
    for (let row = 1; row < ends.length; row++) ends[row] += ends[row - 1];
    const matrix = { rows: ends.length - 1, columns: rows[other * k + own], offsets: ends, indices: columns[other] };
    return { own, other, rowNodes: supportOf(own, other), columnNodes: supportOf(other, own), matrix };
  });
}

function* walkBlocks(graph: Graph, partition: Partition, support: Uint8Array, entries: Float64Array): Generator<Block> {
  const { k } = partition;
  const labels = compactLabels(partition);
  const position = new Int32Array(support.length);
  const rows = new Int32Array(k * k);
  for (let node = 0; node < labels.length; node++) {
    for (let other = 0; other < k; other++) {
      position[other * labels.length + node] = support[node * k + other] ? rows[labels[node] * k + other]++ : -1;
    }
  }
  const layout = { k, labels, members: communityMembers(partition), position, rows, entries };
  for (let own = 0; own < k; own++) yield* blocksOf(own, graph.adjacency, layout);
}

/** Cuts A into blocks, in time proportional to edges + nK. */
export function splitIntoBlocks(graph: Graph, partition: Partition, allowed?: Uint8Array): BlockSplit {
  const links = countLinks(graph.adjacency, partition);
  const support = positiveEntries(links, allowed);
  return { support, blocks: walkBlocks(graph, partition, support, sumByCommunity(links, partition)) };
}

export function fitBlock({ own, other, matrix }: Pick<Block, 'own' | 'other' | 'matrix'>): RankOne {
  const large = Math.min(matrix.rows, matrix.columns) > LARGE_BLOCK.rows;
  return rankOne(matrix, { symmetric: own === other, tolerance: large ? LARGE_BLOCK.tolerance : TOLERANCE });
}

/** How often a block stands in A: one off the diagonal is there again as its transpose. */
export function copiesOf({ own, other }: Pick<Block, 'own' | 'other'>): number {
  return own === other ? 1 : 2;
}
