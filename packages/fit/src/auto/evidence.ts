// The scores by which partitions are compared.
import type { Partition } from '@spabm/core';
import type { Graph } from '@spabm/graph';
import { assortativity, partitionEvidence } from '@spabm/refine';

import { MODEL } from './constants.js';
import type { Job } from './job.js';

const baselines = new WeakMap<Graph, number>();

function gainOn(graph: Graph, partition: Partition, { executor }: Job['options']): number {
  const evidenceOf = (labels: Partition): number => partitionEvidence(graph, labels, { executor });
  const evidence = evidenceOf(partition);
  const baseline = baselines.get(graph) ?? evidenceOf({ k: 1, labels: new Int32Array(graph.ids.length) });
  baselines.set(graph, baseline);
  return evidence - baseline;
}

/**
 * The log evidence of a partition under the model, over that of one community. Overdispersed weights count as fewer
 * edges than there are, so the mere links speak if they say more.
 */
export function modelEvidence({ graph, unweighted, options }: Job, partition: Partition): number {
  const graphs = unweighted ? [graph, unweighted] : [graph];
  return Math.max(...graphs.map((each) => gainOn(each, partition, options)));
}

/** The log evidence of a partition as groups that keep their links inside, over that of one community. */
export function evidenceAsGroups({ graph, options }: Job, partition: Partition): number {
  if (partition.k === 1) return 0;
  const { evidence, modularity } = assortativity(graph, partition, options);
  return (modularity > 0 ? evidence : -Math.abs(evidence)) + credit(partition);
}

/** See `MODEL.credit`. */
export function credit({ k, labels }: Partition): number {
  return k > 1 ? Math.min(MODEL.credit, Math.log(labels.length)) : 0;
}
