// The choice of K by evidence. If the model fits at its likeliest K, that K stands. If not, its evidence goes on
// rising with every bit of structure that it failed to explain, so K is the likeliest number of tight groups instead.
import type { Graph } from '@spabm/graph';
import { assortativity, partitionEvidence } from '@spabm/refine';

import type { Journal } from '../journal.js';
import type { Choice } from '../labelling.js';
import { bestBy } from '../memo.js';
import type { KRange, Plan } from '../plan.js';
import { readCurve } from '../selection.js';
import { exploreBest, keepsLinksInside, type Found } from './search.js';
import type { Starts } from './starts.js';

/** An open range ends after this many K in a row bring no progress. */
const PATIENCE = 3;

/**
 * With one community there is one partition, and its evidence is exact. With more, that of the best partition leaves
 * out its many near twins, which on the smallest networks decide the matter. They are credited with ln n, up to this.
 */
const NEAR_TWINS = 3;

/** Log evidence over that of one community. */
interface Score {
  readonly k: number;
  /** Under PABM. */
  model: number;
  /** As groups that keep their links inside. */
  groups: number;
}

interface Tools {
  readonly starts: Starts;
  search(k: number): Promise<Found>;
}

/** Scores each K quickly and in order. In an open range, steps grow with K and the scan ends when progress does. */
async function scan(range: KRange, score: (k: number) => Promise<Score>): Promise<void> {
  let best = await score(range.min);
  let [k, idle] = [range.min, 0];
  while (k < range.max && !(range.open && idle === PATIENCE)) {
    const step = range.open ? Math.min(Math.ceil(k / 8), range.max - k) : 1;
    k += step;
    const { model, groups } = await score(k);
    // A true community adds about as much as those before it. Gains far below that are finer structure.
    const progress = groups > best.groups || model - best.model > (step * Math.max(0, model)) / (4 * k);
    idle = progress ? 0 : idle + 1;
    best = { k, model: Math.max(best.model, model), groups: Math.max(best.groups, groups) };
  }
}

export async function chooseByEvidence(graph: Graph, tools: Tools, plan: Plan, journal: Journal): Promise<Choice> {
  const { starts, search } = tools;
  const { range, run } = plan;
  const nodes = graph.ids.length;
  const baseline = partitionEvidence(graph, { k: 1, labels: new Int32Array(nodes) });
  const credit = Math.min(NEAR_TWINS, Math.log(nodes));
  const quiet = { ...plan, run: { ...run, onProgress: undefined } };
  const scores = new Map<number, Score>();

  const score = async (k: number): Promise<Score> => {
    run.onProgress?.({ stage: `choosing K (at ${k})`, done: k - range.min, total: range.max - range.min + 1 });
    const entry = scores.get(k) ?? { k, model: 0, groups: 0 };
    if (k > 1 && !scores.has(k)) {
      const tried = [...(starts.affordable ? await starts.cuts(k) : []), await starts.first(k)];
      const explored = await exploreBest(graph, [bestBy(tried, (start) => partitionEvidence(graph, start))], quiet);
      entry.model = explored.evidence - baseline;
      const grouped = [...tried, explored].map((partition) => assortativity(graph, partition));
      entry.groups = Math.max(
        ...grouped.map(({ evidence, modularity }) => (modularity > 0 ? evidence : -Math.abs(evidence))),
      );
    }
    scores.set(k, entry);
    return entry;
  };
  const curveBy = (value: (entry: Score) => number): Choice => {
    const curve = [...scores.values()].map((entry) => ({
      k: entry.k,
      score: value(entry) + (entry.k > 1 ? credit : 0),
    }));
    return readCurve(
      'evidence',
      curve.sort((a, b) => a.k - b.k),
      nodes,
    );
  };
  /** Looks closer at the best K and its neighbours until the best stays put. */
  const climb = async (value: (entry: Score) => number, look: (k: number) => Promise<unknown>): Promise<Choice> => {
    let { k } = curveBy(value);
    for (let round = range.min; round <= range.max; round++) {
      for (let near = Math.max(range.min, k - 1); near <= Math.min(range.max, k + 1); near++) await look(near);
      if (k === (k = curveBy(value).k)) break;
    }
    return curveBy(value);
  };
  const searchFully = async (k: number): Promise<void> => {
    const entry = await score(k);
    if (k > 1 && starts.cheap) entry.model = Math.max(entry.model, (await search(k)).evidence - baseline);
  };

  await scan(range, score);
  const either = ({ model, groups }: Score): number => Math.max(model, groups);
  const likeliest = curveBy(either).k;
  const found = likeliest > 1 ? await search(likeliest) : undefined;
  if (!found || found.misfit.fits || !keepsLinksInside(graph, found)) return climb(either, searchFully);
  journal.notes.add('The model does not fit even at the K that suits it best, so K counts the tightly knit groups.');
  return climb(({ groups }) => groups, score);
}
