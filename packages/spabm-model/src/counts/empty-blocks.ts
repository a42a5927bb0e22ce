// Pairs of communities with no edge between them. The regression of the other blocks says nothing of these, so each
// is held against the edges that its degrees would give it, as in the configuration model.
import type { Memory } from '@spabm/core';
import { degreeOf } from '@spabm/graph';

import { facingCommunities, type Unfolded } from '../unfolded.js';
import type { LinkTable } from './link-table.js';

/** Each table is k × k and symmetric, over the unfolded communities, and is read only where a block has no edge. */
export interface EmptyBlocks {
  /** The edges that the degrees alone would put in each block. */
  readonly byDegrees: Float64Array;
  /** 1 for a block that has edges, cannot have any, or lies within a community. */
  readonly qValues: Float32Array;
  /** The edges expected if the block were as faint as the other blocks between communities. */
  readonly typical: Float64Array;
  /** The posterior mean of the edges, which is under a half. */
  readonly posterior: Float64Array;
  /** Each node's share of its community's links. One link is added to every node, so that none has a share of 0. */
  readonly shares: Float64Array;
}

/** Benjamini and Hochberg (1995), for the smallest p-values of `tests` tests. */
function adjust(pValues: readonly (readonly [block: number, p: number])[], tests: number, size: number): Float32Array {
  const qValues = new Float32Array(size).fill(1);
  const ranked = pValues.toSorted((a, b) => a[1] - b[1]);
  for (let rank = ranked.length, lowest = 1; rank > 0; rank--) {
    const [block, p] = ranked[rank - 1];
    qValues[block] = lowest = Math.min(lowest, (p * tests) / rank);
  }
  return qValues;
}

/**
 * Blocks between communities have only a share of the edges that degrees predict. Its typical value is the geometric
 * mean over those that have edges, and one more that has all. Under the null hypothesis a block's own share is
 * exponential around that, so one that typically has μ edges has none with probability 1 / (1 + μ).
 */
export function judgeEmptyBlocks(unfolded: Unfolded, { totals }: LinkTable, { allocate }: Memory): EmptyBlocks {
  const { graph, partition, labelOf, partOf } = unfolded;
  const { k, labels } = partition;
  const [volumes, padded, ofPart, paddedOfPart] = [k, k, 4, 4].map((length) => new Float64Array(length));
  for (let node = 0; node < labels.length; node++) {
    const degree = degreeOf(graph.adjacency, node);
    volumes[labels[node]] += degree;
    padded[labels[node]] += degree + 1;
  }
  for (let community = 0; community < k; community++) {
    ofPart[partOf[community]] += volumes[community];
    paddedOfPart[partOf[community]] += padded[community];
  }
  const shares = allocate(Float64Array, labels.length);
  for (let node = 0; node < labels.length; node++) {
    shares[node] = (degreeOf(graph.adjacency, node) + 1) / padded[labels[node]];
  }

  const [byDegrees, posterior] = [new Float64Array(k * k), new Float64Array(k * k)];
  const between: number[] = [];
  for (let own = 0; own < k; own++) {
    for (const other of facingCommunities(unfolded, own)) {
      const [block, edges] = [own * k + other, ofPart[partOf[own]]];
      byDegrees[block] = (volumes[own] * volumes[other]) / (edges || 1);
      // A gamma prior of shape ½ around what the degrees predict.
      const prior =
        (edges * padded[own] * padded[other]) / (paddedOfPart[partOf[own]] * paddedOfPart[partOf[other]] || 1);
      posterior[block] = prior / (1 + 2 * prior);
      if (own < other && labelOf[own] !== labelOf[other] && byDegrees[block] > 0) between.push(block);
    }
  }

  const linked = between.filter((block) => totals[block] > 0);
  const logShares = linked.reduce((sum, block) => sum + Math.min(Math.log(totals[block] / byDegrees[block]), 0), 0);
  const share = Math.exp(logShares / (linked.length + 1));
  const typical = byDegrees.map((edges) => share * edges);
  const empty = between.filter((block) => totals[block] === 0);
  const qValues = adjust(
    empty.map((block) => [block, 1 / (1 + typical[block])]),
    between.length,
    k * k,
  );
  for (const block of empty) qValues[(block % k) * k + Math.floor(block / k)] = qValues[block];
  return { byDegrees, qValues, typical, posterior, shares };
}
