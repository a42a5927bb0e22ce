// The choice of K by evidence. If the model fits at its likeliest K, that K stands. If not, its evidence goes on
// rising with every bit of structure that it failed to explain, so K is the likeliest number of tight groups instead.
import type { Graph } from '@spabm/graph';

import type { Journal } from '../journal.js';
import type { Choice } from '../labelling.js';
import type { KRange, Plan } from '../plan.js';
import { keepScores, type Score, type Scores } from './k-scores.js';
import { callsForCut, type Found } from './search.js';
import type { Starts } from './starts.js';

/** An open range ends after this many K in a row bring no progress. */
const PATIENCE = 3;
/** Its steps as a share of K. They are longer where each K takes seconds. */
const GROWTH = { cheap: 1 / 8, dear: 1 / 3 };

interface Tools {
  readonly starts: Starts;
  search(k: number): Promise<Found>;
}

const byEither = ({ model, groups }: Score): number => Math.max(model, groups);
const byGroups = ({ groups }: Score): number => groups;

/** Scores each K in order. In an open range, steps grow with K and the scan ends when progress does. */
async function scan(range: KRange, scores: Scores, growth: number): Promise<void> {
  let best = await scores.at(range.min);
  let [k, idle] = [range.min, 0];
  while (k < range.max && !(range.open && idle === PATIENCE)) {
    const step = range.open ? Math.min(Math.ceil(k * growth), range.max - k) : 1;
    k += step;
    const { model, groups } = await scores.at(k);
    // A true community adds about as much as those before it. Gains far below that are finer structure.
    const progress = groups > best.groups || model - best.model > (step * Math.max(0, model)) / (4 * k);
    idle = progress ? 0 : idle + 1;
    best = { model: Math.max(best.model, model), groups: Math.max(best.groups, groups) };
  }
}

/** Looks at the best K and its neighbours until the best stays put. */
async function climb({ min, max }: KRange, best: () => Choice, look: (k: number) => Promise<unknown>): Promise<Choice> {
  for (let round = min; round <= max; round++) {
    const { k } = best();
    for (let near = Math.max(min, k - 1); near <= Math.min(max, k + 1); near++) await look(near);
    if (best().k === k) break;
  }
  return best();
}

export async function chooseByEvidence(graph: Graph, tools: Tools, plan: Plan, journal: Journal): Promise<Choice> {
  const { starts, search } = tools;
  const scores = keepScores(graph, starts, plan);
  await scan(plan.range, scores, starts.cheap ? GROWTH.cheap : GROWTH.dear);

  const likeliest = scores.best(byEither).k;
  if (likeliest > 1 && callsForCut(graph, await search(likeliest))) {
    journal.notes.add('The model does not fit even at the K that suits it best, so K counts the tightly knit groups.');
    // That curve has a broad top, so a closer look is not worth seconds for each K.
    return starts.cheap ? climb(plan.range, () => scores.best(byGroups), scores.at) : scores.best(byGroups);
  }
  const lookCloser = async (k: number): Promise<unknown> =>
    k > 1 && starts.cheap ? scores.raise(k, (await search(k)).evidence) : scores.at(k);
  return climb(plan.range, () => scores.best(byEither), lookCloser);
}
