import type { FitResult } from '@spabm/fit';

/** The confidence from which the page calls a label confident. */
export const CONFIDENT = 0.9;

/** Counts over the nodes of one community, or of all. */
export interface Totals {
  nodes: number;
  confident: number;
  /** Pairs of a node and another community with no link, and those of them that are proven structural. */
  zeros: number;
  structural: number;
}

export interface Tally {
  readonly network: Totals;
  readonly communities: readonly Totals[];
}

function noTotals(): Totals {
  return { nodes: 0, confident: 0, zeros: 0, structural: 0 };
}

export function tally({ k, labels, confidence, hasEvidence, zeros }: FitResult): Tally {
  const communities = Array.from({ length: k }, noTotals);
  labels.forEach((label, node) => {
    const totals = communities[label];
    totals.nodes++;
    if (hasEvidence[node] && confidence[node] >= CONFIDENT) totals.confident++;
  });
  for (let at = 0; at < zeros.node.length; at++) {
    const totals = communities[labels[zeros.node[at]]];
    totals.zeros++;
    totals.structural += zeros.structural[at];
  }
  const network = noTotals();
  for (const key of Object.keys(network) as (keyof Totals)[]) {
    network[key] = communities.reduce((sum, totals) => sum + totals[key], 0);
  }
  return { network, communities };
}
