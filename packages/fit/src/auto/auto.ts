// The default method. Where the model fits, its posterior is the best guide to the labels. Where it does not, the
// likelihood spends communities on whatever it fails to explain, so the labels come from a cut, which needs no model.
import type { Partition } from '@spabm/core';
import type { Graph } from '@spabm/graph';
import { assortativity, settleLabels } from '@spabm/refine';

import type { Journal } from '../journal.js';
import { forcedPartition, type Labelling, type Method } from '../labelling.js';
import { bestBy } from '../memo.js';
import type { Plan } from '../plan.js';
import { chooseByEvidence } from './choose-k.js';
import { guideStarts } from './guided.js';
import { withoutSaturatedHubs } from './hubs.js';
import { callsForCut, exploreBest, prepareSearch } from './search.js';
import { prepareStarts, type Start } from './starts.js';

export function prepareAuto(graph: Graph, plan: Plan, journal: Journal): Method {
  const { known, range, seed, run } = plan;
  const unguided = prepareStarts(graph, plan, journal);
  const starts = known ? guideStarts(graph, unguided, known) : unguided;
  const search = prepareSearch(graph, starts, plan);

  const settle = async (start: Start): Promise<Labelling> => {
    const { k, labels, confidence, converged } = await settleLabels(graph, start, {
      ...run,
      seed,
      fixed: known?.fixed,
    });
    if (!converged) journal.warnings.add('The sampler was still finding likelier labels when it reached its limit.');
    return { k, labels, confidence, note: `The labels were sampled from the model, starting from ${start.source}.` };
  };

  const tightestCut = async (k: number): Promise<Labelling | undefined> => {
    const cuts = await starts.cuts(k);
    if (cuts.length === 0) return undefined;
    const { labels, source } = bestBy(cuts, (cut: Partition) => -assortativity(graph, cut).normalizedCut);
    return { k, labels, note: `The model does not fit well enough to refine the labels, so they are ${source}.` };
  };

  return {
    async labelsAt(k) {
      const forced = forcedPartition(graph.ids.length, k);
      if (forced && !known) return forced;
      if (known?.hasInit) {
        const start = await starts.first(k);
        return plan.refiner ? start : settle(await exploreBest(graph, [start], plan));
      }
      const found = await search(k);
      const cut = callsForCut(graph, found) ? await tightestCut(k) : undefined;
      return { ...(cut ?? (await settle(found))), misfit: found.misfit };
    },
    chooseK() {
      const rest = known ? undefined : withoutSaturatedHubs(graph);
      if (!rest || rest.ids.length <= range.min) return chooseByEvidence(graph, { starts, search }, plan, journal);
      const restStarts = prepareStarts(rest, plan, journal);
      const tools = { starts: restStarts, search: prepareSearch(rest, restStarts, plan) };
      return chooseByEvidence(
        rest,
        tools,
        { ...plan, range: { ...range, max: Math.min(range.max, rest.ids.length) } },
        journal,
      );
    },
  };
}
