import { InputError, type RunOptions, type SparseMatrix } from '@spabm/core';

import { bandSorter, groupByBand, type Bands } from './bands.js';
import { mergePairs, tallyPairs } from './merge.js';
import { sortSharedBands } from './sort-bands.js';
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

function linksOfSorted(nodes: number, bands: Bands, options: LinkOptions): Links {
  const tally = tallyPairs(bands);
  options.onTally?.(tally);
  return mergePairs(nodes, bands, tally, options);
}

/**
 * The links of the edges (ends[0], ends[1]), (ends[2], ends[3]), … on the nodes 0 to nodes − 1, left in their order.
 * Self-loops are dropped. Time follows nodes + edges, and no bit of the result depends on the order of the edges.
 */
export function linksFromPairs(nodes: number, ends: Int32Array, options: LinkOptions = {}): Links {
  if (options.weights) checkWeights(options.weights, ends.length / 2);
  const bands = groupByBand(nodes, ends, options.weights);
  bandSorter(bands)(0, Infinity);
  return linksOfSorted(nodes, bands, options);
}

/** The same links, sorted on the executor's threads if there are many and memory can be shared. */
export async function linksOnThreads(
  nodes: number,
  ends: Int32Array,
  options: LinkOptions & RunOptions,
): Promise<Links> {
  const { weights, executor, signal } = options;
  if (!executor || executor.threads < 2 || ends.length < 2 * MANY_EDGES || typeof SharedArrayBuffer === 'undefined') {
    return linksFromPairs(nodes, ends, options);
  }
  if (weights) checkWeights(weights, ends.length / 2);
  const bands = groupByBand(nodes, ends, weights, SharedArrayBuffer);
  await sortSharedBands(bands, executor, signal);
  return linksOfSorted(nodes, bands, options);
}

/** The adjacency matrix of `linksFromPairs`: direction and repeats are dropped. */
export function adjacencyFromPairs(nodes: number, ends: Int32Array): SparseMatrix {
  return linksFromPairs(nodes, ends).adjacency;
}
