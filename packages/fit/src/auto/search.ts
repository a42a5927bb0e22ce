// The search for the likeliest labels at one K.
import type { Graph } from '@spabm/graph';
import { assortativity, exploreStarts, measureMisfit, type Misfit, type Sample } from '@spabm/refine';

import { bestBy, memo } from '../memo.js';
import type { Plan } from '../plan.js';
import type { Start, Starts } from './starts.js';

export interface Explored extends Sample, Start {}

export interface Found extends Explored {
  readonly misfit: Misfit;
}

export async function exploreBest(graph: Graph, starts: readonly Start[], plan: Plan): Promise<Explored> {
  const samples = await exploreStarts(graph, starts, { ...plan.run, seed: plan.seed, fixed: plan.known?.fixed });
  const named = samples.map((sample, index) => ({ ...sample, source: starts[index].source }));
  return bestBy(named, ({ evidence }) => evidence);
}

/** Explores the cheapest start and the paper's cut. A dear cut is skipped if the model already fits without it. */
export function prepareSearch(graph: Graph, starts: Starts, plan: Plan): (k: number) => Promise<Found> {
  const checked = async (explored: Explored): Promise<Found> => {
    plan.run.onProgress?.({ stage: 'checking the fit', done: 0, total: 1 });
    return { ...explored, misfit: await measureMisfit(graph, explored, { ...plan.run, seed: plan.seed }) };
  };
  const firstCut = async (k: number): Promise<Start[]> => (await starts.cuts(k)).slice(0, 1);
  return memo(async (k: number) => {
    const cheapest = await starts.first(k);
    if (starts.cheap) return checked(await exploreBest(graph, [...(await firstCut(k)), cheapest], plan));
    const first = await checked(await exploreBest(graph, [cheapest], plan));
    if (first.misfit.fits) return first;
    const cuts = await firstCut(k);
    const second = cuts.length > 0 ? await exploreBest(graph, cuts, plan) : first;
    return second.evidence > first.evidence ? checked(second) : first;
  });
}

/**
 * Whether to leave the model for a cut: it does not fit, and the communities are groups that a cut could find, unlike
 * the two sides of a bipartite network.
 */
export function callsForCut(graph: Graph, found: Found): boolean {
  if (found.misfit.fits) return false;
  const { modularity, evidence } = assortativity(graph, found);
  return modularity > 0 && evidence > 0;
}
