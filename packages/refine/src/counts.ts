import { communitySizes, requirePartition, sumByCommunity, type Partition, type SparseMatrix } from '@spabm/core';
import { countLinks, type Graph } from '@spabm/graph';

/** A partition with the link counts that the evidence depends on. Its arrays are its own, to be changed in place. */
export interface LinkCounts extends Partition {
  readonly adjacency: SparseMatrix;
  /** n × k: d[i,l], the links of node i into community l. */
  readonly links: Int32Array;
  /** k × k: e[k,l], the sum of d[i,l] over community k. Symmetric; an edge inside a community counts twice. */
  readonly ends: Float64Array;
  readonly sizes: Int32Array;
}

export function countBlocks(graph: Pick<Graph, 'adjacency'>, partition: Partition): LinkCounts {
  requirePartition(graph, partition);
  const { adjacency } = graph;
  const { k, labels } = partition;
  const links = countLinks(adjacency, partition);
  const ends = sumByCommunity(links, partition);
  return { k, labels: new Int32Array(labels), adjacency, links, ends, sizes: communitySizes(partition) };
}

/** The sum of the degrees in each community. */
export function volumesOf({ k, ends }: LinkCounts): Float64Array {
  return new Float64Array(k).map((_, c) => ends.subarray(c * k, (c + 1) * k).reduce((sum, count) => sum + count, 0));
}
