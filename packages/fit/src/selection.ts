import type { Graph } from '@spabm/graph';
import { empiricalPenalty } from '@spabm/penalties';
import { penalizedObjective } from '@spabm/spabm-model';

import type { Choice, Labelling } from './labelling.js';
import { bestBy } from './memo.js';
import type { Plan } from './plan.js';
import { chooseSupport } from './support.js';
import type { Selection } from './types.js';

/** The best K of a curve, the smallest if several tie. No K lies below 1 or above n, so those are no edge. */
export function readCurve(criterion: Selection['criterion'], curve: Selection['curve'], nodes: number): Choice {
  const { k } = bestBy(curve, ({ score }) => (criterion === 'evidence' ? score : -score));
  const atEdge = (k === curve[0].k && k > 1) || (k === curve[curve.length - 1].k && k < nodes);
  return { k, selection: { criterion, curve, atEdge } };
}

/** The paper's choice of K: the least ‖P̂ − A‖²_F plus penalty. */
export async function chooseByObjective(
  graph: Graph,
  labelsAt: (k: number) => Promise<Labelling>,
  plan: Plan,
): Promise<Choice> {
  const { range, penalty = empiricalPenalty, run } = plan;
  const curve = [];
  for (let k = range.min; k <= range.max; k++) {
    const partition = await labelsAt(k);
    curve.push({
      k,
      score: penalizedObjective(graph, partition, penalty, chooseSupport(graph, partition, plan)).objective,
    });
    run.onProgress?.({ stage: 'choosing K', done: curve.length, total: range.max - range.min + 1 });
  }
  return readCurve('objective', curve, graph.ids.length);
}
