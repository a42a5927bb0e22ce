import { communitySizes, requirePartition, sumByCommunity, type Partition } from '@spabm/core';
import { countLinks, type Graph } from '@spabm/graph';

import type { BlockSummary } from './types.js';

/** The size of each community, and the edges and density of each block. */
export function summarizeBlocks(graph: Graph, partition: Partition): BlockSummary {
  requirePartition(graph, partition);
  const { k } = partition;
  const edges = sumByCommunity(countLinks(graph.adjacency, partition), partition);
  const sizes = communitySizes(partition);
  const density = new Float64Array(k * k);
  for (let own = 0; own < k; own++) {
    for (let other = 0; other < k; other++) {
      const pairs = sizes[own] * (sizes[other] - Number(own === other));
      if (pairs > 0) density[own * k + other] = edges[own * k + other] / pairs;
    }
    edges[own * k + own] /= 2;
  }
  return { sizes, edges, density };
}
