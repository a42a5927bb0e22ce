import type { Partition } from '@spabm/core';
import type { Graph } from '@spabm/graph';
import { empiricalPenalty, separablePenalty } from '@spabm/penalties';
import { trimSupport } from '@spabm/spabm-model';

import type { Plan } from './plan.js';

/** The trimmed support if the plan asks for it. The empirical penalty ignores supports, so it cannot trim. */
export function chooseSupport(graph: Graph, partition: Partition, { support, penalty }: Plan): Uint8Array | undefined {
  if (support !== 'trimmed') return undefined;
  return trimSupport(
    graph,
    partition,
    penalty && penalty.name !== empiricalPenalty.name ? penalty : separablePenalty(),
  );
}
