// The scores of the K that have been tried.
import type { Partition } from '@spabm/core';
import type { Graph } from '@spabm/graph';
import { assortativity, partitionEvidence } from '@spabm/refine';

import type { Choice } from '../labelling.js';
import { bestBy } from '../memo.js';
import type { Plan } from '../plan.js';
import { readCurve } from '../selection.js';
import { exploreBest } from './search.js';
import type { Starts } from './starts.js';

/**
 * With one community there is one partition, and its evidence is exact. With more, that of the best partition leaves
 * out its many near twins, which on the smallest networks decide the matter. They are credited with ln n, up to this.
 */
const NEAR_TWINS = 3;

/** Log evidence over that of one community. */
export interface Score {
  /** Under PABM. */
  readonly model: number;
  /** As groups that keep their links inside. */
  readonly groups: number;
}

export interface Scores {
  /** Scores a K from one short exploration, the first time that it is asked for. */
  at(k: number): Promise<Score>;
  /** Takes note of likelier labels for a K, by their evidence. */
  raise(k: number, evidence: number): Promise<void>;
  /** The best K so far by one measure, with the curve. */
  best(measure: (score: Score) => number): Choice;
}

function evidenceAsGroups(graph: Graph, partition: Partition): number {
  const { evidence, modularity } = assortativity(graph, partition);
  return modularity > 0 ? evidence : -Math.abs(evidence);
}

export function keepScores(graph: Graph, starts: Starts, plan: Plan): Scores {
  const { range, run } = plan;
  const nodes = graph.ids.length;
  const baseline = partitionEvidence(graph, { k: 1, labels: new Int32Array(nodes) });
  const credit = Math.min(NEAR_TWINS, Math.log(nodes));
  const quiet = { ...plan, run: { ...run, onProgress: undefined } };
  const scores = new Map<number, Score>();

  const measureAt = async (k: number): Promise<Score> => {
    if (k === 1) return { model: 0, groups: 0 };
    const tried = [...(starts.affordable ? await starts.cuts(k) : []), await starts.first(k)];
    run.onProgress?.({ stage: `choosing K (at ${k})`, done: k - range.min, total: range.max - range.min + 1 });
    const explored = await exploreBest(graph, [bestBy(tried, (start) => partitionEvidence(graph, start))], quiet);
    const groups = Math.max(...[...tried, explored].map((partition) => evidenceAsGroups(graph, partition)));
    return { model: explored.evidence - baseline, groups };
  };
  const at = async (k: number): Promise<Score> => {
    const score = scores.get(k) ?? (await measureAt(k));
    scores.set(k, score);
    return score;
  };
  return {
    at,
    async raise(k, evidence) {
      const score = await at(k);
      scores.set(k, { ...score, model: Math.max(score.model, evidence - baseline) });
    },
    best(measure) {
      const curve = [...scores].map(([k, score]) => ({ k, score: measure(score) + (k > 1 ? credit : 0) }));
      curve.sort((a, b) => a.k - b.k);
      return readCurve('evidence', curve, nodes);
    },
  };
}
