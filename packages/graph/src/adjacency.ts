import { InputError, type SparseMatrix } from '@spabm/core';

import { bandSorter, groupByBand } from './bands.js';
import { mergePairs, tallyPairs } from './merge.js';
import type { LinkOptions, Links } from './types.js';

function checkWeights(weights: ArrayLike<number>, edges: number): void {
  if (weights.length !== edges) throw new InputError(`got ${weights.length} weights for ${edges} edges`);
  for (let edge = 0; edge < edges; edge++) {
    if (weights[edge] >= 0 && weights[edge] < Infinity) continue;
    throw new InputError(`edge ${edge} has the weight ${weights[edge]}, but a weight must be finite and not negative`);
  }
}

/**
 * The links of the edges (ends[0], ends[1]), (ends[2], ends[3]), … on the nodes 0 to nodes − 1, left in their order.
 * Self-loops are dropped. Time follows nodes + edges, and no bit of the result depends on the order of the edges.
 */
export function linksFromPairs(nodes: number, ends: Int32Array, options: LinkOptions = {}): Links {
  if (options.weights) checkWeights(options.weights, ends.length / 2);
  const bands = groupByBand(nodes, ends, options.weights);
  const sort = bandSorter(bands);
  for (let band = 0; band + 1 < bands.starts.length; band++) sort(band);
  const tally = tallyPairs(bands);
  options.onTally?.(tally);
  return mergePairs(nodes, bands, tally, options);
}

/** The adjacency matrix of `linksFromPairs`: direction and repeats are dropped. */
export function adjacencyFromPairs(nodes: number, ends: Int32Array): SparseMatrix {
  return linksFromPairs(nodes, ends).adjacency;
}
