import { degreeOf } from '@spabm/graph';

import { narrowJob, type Job } from './job.js';

/**
 * The job without its network's saturated hubs, if it has any. Two nodes of degree above √(2 · edges) would
 * share more than one link if they could. Where such nodes are mostly linked, that ceiling bends their blocks away
 * from rank one, and the evidence takes them for a community. What is left still follows the model.
 */
export function withoutSaturatedHubs(job: Job): Job {
  const { graph, known, range } = job;
  const { rows, offsets, indices } = graph.adjacency;
  const isHub = (node: number): boolean => degreeOf(graph.adjacency, node) ** 2 > 2 * graph.edges;
  let [hubs, ends] = [0, 0];
  for (let node = 0; node < rows; node++) {
    if (!isHub(node)) continue;
    hubs++;
    for (let at = offsets[node]; at < offsets[node + 1]; at++) if (isHub(indices[at])) ends++;
  }
  if (known || graph.modes || hubs === 0 || rows - hubs <= range.min || ends < (hubs * (hubs - 1)) / 2) return job;
  return narrowJob(job, (node) => !isHub(node));
}
