import type { FitResult } from '@spabm/fit';

import { allNodes, nodesByDegree, sortByKey } from '../order.js';

/** The nodes that the page lists, in the graph's order: that sorts the ids, which compresses best. */
export interface Rows {
  readonly nodes: Int32Array;
  /** The row of each node of the graph, or −1. */
  readonly of: Int32Array;
}

export function percentOf(share: number): number {
  // 0.29 · 100 is just under 29.
  return Math.floor(share * 100 + 1e-9);
}

/** Every node, the ones most worth a row first: the best-connected and the least certain, in turn. */
function rankByInterest({ model, confidence, hasEvidence }: FitResult): Int32Array {
  const byDegree = nodesByDegree(model.graph);
  const byDoubt = sortByKey(byDegree, 102, (node) => (hasEvidence[node] ? percentOf(confidence[node]) : 101));
  const ranked = new Int32Array(byDegree.length);
  const taken = new Uint8Array(byDegree.length);
  let count = 0;
  const take = (node: number): void => {
    if (!taken[node]) ranked[count++] = node;
    taken[node] = 1;
  };
  for (let rank = 0; rank < ranked.length; rank++) {
    take(byDegree[rank]);
    take(byDoubt[rank]);
  }
  return ranked;
}

export function chooseRows(result: FitResult, count: number): Rows {
  const n = result.ids.length;
  const nodes = count === n ? allNodes(n) : rankByInterest(result).slice(0, count).sort();
  const of = new Int32Array(n).fill(-1);
  for (let row = 0; row < count; row++) of[nodes[row]] = row;
  return { nodes, of };
}

/** A value for each row. */
export function column<Value>({ nodes }: Rows, valueOf: (node: number) => Value): Value[] {
  const values = new Array<Value>(nodes.length);
  for (let row = 0; row < nodes.length; row++) values[row] = valueOf(nodes[row]);
  return values;
}
