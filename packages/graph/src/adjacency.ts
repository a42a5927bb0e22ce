import { inBands, InputError, type SparseMatrix } from '@spabm/core';

import { fillBuckets } from './buckets.js';
import { mergePairs } from './merge.js';
import type { LinkOptions, Links } from './types.js';

/** Fewer edges than this are sorted before a thread would have started. */
const MANY_EDGES = 500_000;

function checkWeights(weights: ArrayLike<number>, edges: number): void {
  if (weights.length !== edges) throw new InputError(`got ${weights.length} weights for ${edges} edges`);
  for (let edge = 0; edge < edges; edge++) {
    if (weights[edge] >= 0 && weights[edge] < Infinity) continue;
    throw new InputError(`edge ${edge} has the weight ${weights[edge]}, but a weight must be finite and not negative`);
  }
}

/** As `linksFromPairs`, with each end replaced by its `rank`, if there is one. That may overwrite `ends`. */
export function linksOfRanks(
  nodes: number,
  ends: Int32Array,
  rank: Int32Array | undefined,
  options: LinkOptions,
): Links {
  const { weights: given, executor } = options;
  const edges = ends.length / 2;
  if (given) checkWeights(given, edges);
  const weights = !given || given instanceof Float64Array ? given : Float64Array.from(given);
  const bands = inBands(edges, edges >= MANY_EDGES ? executor : undefined);
  return mergePairs(nodes, fillBuckets(nodes, { ends, weights, rank }, bands), bands, options);
}

/**
 * The links of the edges (ends[0], ends[1]), (ends[2], ends[3]), … on the nodes 0 to nodes − 1, left in their order.
 * Self-loops are dropped. Time follows nodes + edges, and no bit of the result depends on the order of the edges.
 */
export function linksFromPairs(nodes: number, ends: Int32Array, options: LinkOptions = {}): Links {
  return linksOfRanks(nodes, ends, undefined, options);
}

/** The adjacency matrix of `linksFromPairs`: direction and repeats are dropped. */
export function adjacencyFromPairs(nodes: number, ends: Int32Array): SparseMatrix {
  return linksFromPairs(nodes, ends).adjacency;
}
