import { communitySizes, compactLabels, requirePartition, type Partition } from '@spabm/core';
import { forEachLink, type Graph } from '@spabm/graph';

import type { BlockSummary } from './types.js';

/** The size of each community, and the edges, density and weight of each block. */
export function summarizeBlocks(graph: Graph, partition: Partition): BlockSummary {
  requirePartition(graph, partition);
  const { k } = partition;
  const { modes, arcs } = graph;
  const labels = compactLabels(partition);
  const [edges, weight] = [new Float64Array(k * k), new Float64Array(k * k)];
  const add = (from: number, to: number, amount: number): void => {
    edges[from * k + to]++;
    weight[from * k + to] += amount;
  };
  forEachLink(graph, (source, target, amount) => {
    if (!arcs && modes?.[source]) add(labels[target], labels[source], amount);
    else add(labels[source], labels[target], amount);
    if (!arcs && !modes && labels[source] !== labels[target]) add(labels[target], labels[source], amount);
  });

  const sizes = communitySizes(partition);
  const sizesIn = (mode: number): Int32Array =>
    communitySizes({ k, labels: partition.labels.filter((_, node) => modes?.[node] === mode) });
  const byMode = modes && { rowSizes: sizesIn(0), columnSizes: sizesIn(1) };
  const pairs = (from: number, to: number): number => {
    if (!byMode) return from === to ? (sizes[from] * (sizes[from] - 1)) / (arcs ? 1 : 2) : sizes[from] * sizes[to];
    const { rowSizes, columnSizes } = byMode;
    return rowSizes[from] * columnSizes[to] + (arcs ? columnSizes[from] * rowSizes[to] : 0);
  };
  const density = edges.map((count, block) => count && count / pairs(Math.floor(block / k), block % k));
  return { sizes, ...byMode, edges, density, ...(graph.weights && { weight }) };
}
