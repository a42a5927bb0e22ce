// Trying a range of K, and reading the curve of their scores.
import type { Partition } from '@spabm/core';
import type { Graph } from '@spabm/graph';
import { empiricalPenalty } from '@spabm/penalties';
import { penalizedObjective } from '@spabm/spabm-model';

import { bestBy } from './best.js';
import type { KRange, Plan } from './plan.js';
import { chooseSupport } from './support.js';
import type { Clustering, Selection } from './types.js';

/** A range is tried K by K for so many steps. After that each step is a share of the distance from its start. */
const STEPS = { single: 16, share: 1 / 8 };

export function stepsThrough({ min, max }: Pick<KRange, 'min' | 'max'>): number[] {
  const steps = [];
  for (let k = min; k < max; k += k - min < STEPS.single ? 1 : Math.floor((k - min) * STEPS.share)) steps.push(k);
  return [...steps, max];
}

/** The choice of `k` on a curve. No K lies below 1 or above n, so those are no edge. */
export function describeChoice(
  criterion: Selection['criterion'],
  points: Selection['curve'],
  k: number,
  nodes: number,
): Selection {
  const curve = points.map(({ k, score }) => ({ k, score })).sort((a, b) => a.k - b.k);
  return { criterion, curve, atEdge: (k === curve[0].k && k > 1) || (k === curve[curve.length - 1].k && k < nodes) };
}

/** The paper's choice of K: the least ‖P̂ − A‖²_F plus penalty. */
export async function chooseByObjective(
  graph: Graph,
  clusterAt: (k: number) => Promise<Clustering>,
  plan: Plan,
): Promise<Clustering> {
  const { range, penalty = empiricalPenalty, run } = plan;
  const objectiveOf = (partition: Partition): number =>
    penalizedObjective(graph, partition, penalty, chooseSupport(graph, partition, plan)).objective;
  const tried: { k: number; score: number; clustering: Clustering }[] = [];
  const best = (): (typeof tried)[number] => bestBy(tried, ({ score }) => -score);
  const tryAll = async (steps: readonly number[]): Promise<void> => {
    for (const [done, k] of steps.filter((k) => !tried.some((point) => point.k === k)).entries()) {
      // The penalty grows with K, so a minimum that lies far behind stands.
      if (tried.length > 0 && k > 2 * best().k + STEPS.single) return;
      const clustering = await clusterAt(k);
      tried.push({ k, score: objectiveOf(clustering), clustering });
      run.onProgress?.({ stage: 'choosing K', done: done + 1, total: steps.length });
    }
  };
  const steps = stepsThrough(range);
  await tryAll(steps);
  const place = steps.indexOf(best().k);
  await tryAll(stepsThrough({ min: steps[Math.max(place - 1, 0)], max: steps[Math.min(place + 1, steps.length - 1)] }));
  const { k, clustering } = best();
  return { ...clustering, selection: describeChoice('objective', tried, k, graph.ids.length) };
}
