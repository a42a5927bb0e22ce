// The choice of K by the model's evidence.
import type { Embedding } from '@spabm/spectral';

import { bestBy } from '../best.js';
import { describeChoice, stepsThrough } from '../selection.js';
import { MODEL, SIZE, SPECTRAL } from './constants.js';
import { credit, evidenceAsGroups, modelEvidence } from './evidence.js';
import { withoutSaturatedHubs } from './hubs.js';
import type { Job } from './job.js';
import { otherLevels } from './levels.js';
import { check, explore, isClearCut, isTrusted, searchAt, type Explored, type Found } from './model.js';
import { embedNetwork, givenStarts, otherStarts, serves, spectralStart, type Start } from './starts.js';

/** The best labels so far at one K. */
interface Trial extends Start {
  /** The log evidence over that of one community: under the model or as tightly knit groups, whichever is higher. */
  readonly score: number;
  readonly explored?: Explored;
  /** Every start has been tried. */
  readonly final?: boolean;
}

/** The state of the search. Its embedding is replaced by a wider one as K grows. */
interface Search {
  readonly job: Job;
  readonly trials: Map<number, Trial>;
  network: Embedding;
}

function record({ job, trials }: Search, labels: Start | Explored, final = false): Trial {
  const { k, source } = labels;
  const explored = 'evidence' in labels ? labels : undefined;
  const evidence = explored?.evidence ?? modelEvidence(job, labels);
  const earlier = trials.get(k);
  const score = Math.max(evidence + credit(labels), evidenceAsGroups(job, labels), earlier?.score ?? -Infinity);
  const better = (earlier?.explored?.evidence ?? -Infinity) > evidence ? earlier : undefined;
  const trial = { ...(better ?? { k, labels: labels.labels, source, explored }), score, final };
  return (trials.set(k, trial), trial);
}

/** A first look at a K: its spectral start, explored if the network is small. */
async function glance(search: Search, k: number): Promise<Trial> {
  const { job } = search;
  if (k === 1) {
    const labels = new Int32Array(job.graph.ids.length);
    const one = { k, labels, source: '', converged: true, confidence: new Float64Array(0), evidence: 0 };
    return record(search, one, true);
  }
  job.options.onProgress?.({
    stage: `choosing K (at ${k})`,
    done: k - job.range.min,
    total: job.range.max - job.range.min + 1,
  });
  if (!serves(job, search.network, k)) search.network = await embedNetwork(job, k);
  const start = await spectralStart(job, search.network, k);
  return record(search, job.size > SIZE.small ? start : await explore(quiet(job), [start]));
}

function quiet(job: Job): Job {
  return { ...job, options: { ...job.options, onProgress: undefined } };
}

/** Explores a K from all the starts that are worth their cost. */
async function lookCloser(search: Search, k: number): Promise<Trial> {
  const { job } = search;
  const trial = search.trials.get(k) ?? (await glance(search, k));
  if (trial.final) return trial;
  const widely = job.wantsAffinity || (job.size <= SIZE.small && !isClearCut(job, trial));
  const starts = [
    ...(trial.explored ? [] : [trial]),
    ...givenStarts(job, k),
    ...(widely ? await otherStarts(job, k) : []),
  ];
  return record(search, starts.length > 0 ? await explore(quiet(job), starts) : (trial.explored ?? trial), true);
}

function bestTrial({ trials }: Search, least = 1): Trial {
  const all = [...trials.values()].sort((a, b) => a.k - b.k);
  return bestBy(all, ({ k, score }) => (k < least ? -Infinity : score));
}

/** Glances at each K in turn. A wide range is left when progress ends, or when the eigenvectors in hand run out. */
async function scan(search: Search): Promise<void> {
  const { job } = search;
  const steps = stepsThrough(job.range);
  const whole = !job.range.open && steps.length > job.range.max - job.range.min;
  let [best, last, idle] = [-Infinity, 0, 0];
  for (const k of steps) {
    const { values } = search.network;
    const promising =
      k <= SPECTRAL.maxK && values[values.length - 1] >= MODEL.flatSpectrum * values[job.graph.arcs ? 2 : 1];
    const beyond = !serves(job, search.network, k) && !(promising && idle === 0);
    if (!whole && last > 0 && (idle === MODEL.patience || beyond)) return;
    const { score } = await glance(search, k);
    idle = score - best > (MODEL.progress * (k - last) * Math.max(0, score)) / k ? 0 : idle + 1;
    [best, last] = [Math.max(best, score), k];
  }
}

/** Looks closer at the best K and its neighbours, until the best stays put. */
async function climb(search: Search): Promise<Trial> {
  const { min, max } = search.job.range;
  for (let round = min; round <= max; round++) {
    const { k } = bestTrial(search);
    for (let near = Math.max(min, k - 1); near <= Math.min(max, k + 1); near++) await lookCloser(search, near);
    if (bestTrial(search).k === k) break;
  }
  return bestTrial(search);
}

async function checkTrial({ job }: Search, { explored, ...start }: Trial): Promise<Found> {
  return check(job, explored ?? (await explore(job, [start])));
}

/** The K with the highest evidence, with its labels and their fit. A search that meets a misfit ends there. */
export async function searchRange(whole: Job, embedding: Embedding): Promise<Found | undefined> {
  const job = withoutSaturatedHubs(whole);
  const nodes = job.graph.ids.length;
  const search: Search = {
    job,
    trials: new Map(),
    network: job === whole ? embedding : await embedNetwork(job, job.range.min + 1),
  };
  await scan(search);
  // Labels that were not explored can score below one community and still lead somewhere.
  await lookCloser(search, bestTrial(search, 2).k);
  let found = await checkTrial(search, bestTrial(search));
  if (isTrusted(job, found)) {
    const best = await climb(search);
    if (best.labels !== found.labels) found = await checkTrial(search, best);
  }
  const { k } = found;
  const trials = [...search.trials.values()];
  const selection = describeChoice('evidence', trials, k, nodes);
  if (job === whole)
    return {
      ...found,
      selection,
      levels: otherLevels(
        trials.filter((trial) => trial.k < k),
        k,
      ),
    };
  if (!isTrusted(job, found)) return undefined;
  const start = await spectralStart(whole, serves(whole, embedding, k) ? embedding : await embedNetwork(whole, k), k);
  return { ...(await searchAt(whole, start, k)), selection, levels: [], trusted: true };
}
