// Every kind of graph as one kind of data: an undirected network of Poisson counts, whose nodes lie on 1, 2 or 4 sides.
import { requirePartition, shareMatrix, type Memory, type Partition, type SparseMatrix } from '@spabm/core';
import { unfoldGraph, type Graph } from '@spabm/graph';

import { memoize } from './memo.js';

export type GraphLike = Pick<Graph, 'adjacency'> & Partial<Graph>;

/**
 * A row is a node, or with direction its sending or its receiving copy: row r belongs to node r mod `nodes`. A side is
 * a copy and a mode, and side s links only to side `sideCount` − 1 − s. A group is a side's part of a community, and
 * has the number side · k + label.
 */
export interface Network {
  readonly nodes: number;
  readonly adjacency: SparseMatrix;
  readonly sides: Uint8Array;
  readonly sideCount: number;
  /** The first `modeCount` sides are the modes. */
  readonly modeCount: number;
  /** What each entry of `adjacency` counts for. Absent when that is 1. */
  readonly counts?: Float32Array;
  /** The sum of each row's counts. */
  readonly strengths: Float64Array;
}

/** The network without its weights, and the weight of each of its entries. */
export const unfoldNetwork = memoize((graph: GraphLike): { binary: Network; weights?: Float64Array } => {
  const { adjacency, weights } = unfoldGraph({ edges: 0, ...graph, ids: [] });
  const { rows, offsets } = adjacency;
  const { modes, arcs } = graph;
  const nodes = graph.adjacency.rows;
  const modeCount = modes ? 2 : 1;
  const sides = new Uint8Array(rows).fill(modeCount, nodes);
  const strengths = new Float64Array(rows);
  for (let row = 0; row < rows; row++) {
    if (modes) sides[row] += modes[row % nodes];
    strengths[row] = offsets[row + 1] - offsets[row];
  }
  return { binary: { nodes, adjacency, sides, sideCount: (arcs ? 2 : 1) * modeCount, modeCount, strengths }, weights };
});

/** Checks a partition of a graph, and gives the same for its rows, in a new array. */
export function labelRows(graph: GraphLike, partition: Partition): Partition {
  requirePartition(graph, partition);
  const nodes = graph.adjacency.rows;
  const labels = new Int32Array(graph.arcs ? 2 * nodes : nodes);
  for (let first = 0; first < labels.length; first += nodes) labels.set(partition.labels, first);
  return { k: partition.k, labels };
}

/** The side that a side links to. */
export function facing({ sideCount }: Network, side: number): number {
  return sideCount - 1 - side;
}

/** Sums a number for each row over each side. Without numbers, it counts the rows. */
export function sumBySide({ sides, sideCount }: Network, values?: Float64Array): Float64Array {
  const sums = new Float64Array(sideCount);
  for (let row = 0; row < sides.length; row++) sums[sides[row]] += values ? values[row] : 1;
  return sums;
}

/** Sums a number for each row over each group. Without numbers, it counts the rows. */
export function sumByGroup(network: Network, { k, labels }: Partition, values?: Float64Array): Float64Array {
  const { sides, sideCount } = network;
  const sums = new Float64Array(sideCount * k);
  for (let row = 0; row < sides.length; row++) sums[sides[row] * k + labels[row]] += values ? values[row] : 1;
  return sums;
}

/** The network as a task can be sent it. */
export function shareNetwork(network: Network, memory: Memory): Network {
  if (!memory.isShared) return network;
  const { adjacency, sides, counts, strengths } = network;
  return {
    ...network,
    adjacency: shareMatrix(adjacency, memory),
    sides: memory.shareFixed(sides),
    counts: counts && memory.shareFixed(counts),
    strengths: memory.shareFixed(strengths),
  };
}
