import { communitySizes, InputError, sumByCommunity, type Partition } from '@spabm/core';
import type { Graph } from '@spabm/graph';
import type { Penalty, PenaltySizes } from '@spabm/penalties';

import { positiveEntries } from '../tables.js';
import type { Objective } from '../types.js';
import { liftSupport, unfoldNetwork } from '../unfolded.js';
import { copiesOf, fitBlock, splitIntoBlocks } from './blocks.js';

type Sizes = PenaltySizes & { supports: Float64Array };

export function penaltySizes(graph: Graph, partition: Partition, support: Uint8Array): Sizes {
  return {
    communities: communitySizes(partition),
    supports: sumByCommunity(support, partition),
    density: (2 * graph.edges) / Math.max(graph.ids.length, 1) ** 2,
  };
}

/** A penalty may come from outside, and a NaN would make every comparison with it false. */
export function evaluatePenalty(penalty: Penalty, sizes: PenaltySizes): number {
  const value = penalty.value(sizes);
  if (Number.isFinite(value)) return value;
  throw new InputError(`the penalty ${JSON.stringify(penalty.name)} must give a finite number, got ${String(value)}`);
}

/**
 * Σ ‖A[k,l] − Π₁(Π_J A[k,l])‖²_F + Pen(n, J, K) for any labels and any support J (n × k, row by row). The default
 * support is each block's nonzero rows.
 */
export function penalizedObjective(
  graph: Graph,
  partition: Partition,
  penalty: Penalty,
  support?: Uint8Array,
): Objective {
  const unfolded = unfoldNetwork(graph, partition);
  const allowed = liftSupport(unfolded, support);
  const split = splitIntoBlocks(unfolded.graph, unfolded.partition, allowed);
  let explained = 0;
  let converged = true;
  for (const block of split.blocks) {
    const fit = fitBlock(block);
    explained += copiesOf(block) * fit.value ** 2;
    converged &&= fit.converged;
  }
  const residual = Math.max(2 * unfolded.graph.edges - explained, 0);
  const charged = allowed ? positiveEntries(allowed) : split.support;
  const price = evaluatePenalty(penalty, penaltySizes(unfolded.graph, unfolded.partition, charged));
  return { residual, penalty: price, objective: residual + price, converged };
}
