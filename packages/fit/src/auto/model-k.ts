// The choice of K by the model's evidence.
import { bestBy } from '../best.js';
import { describeChoice, stepsThrough } from '../selection.js';
import { MODEL, SIZE, SPECTRAL } from './constants.js';
import { credit, evidenceAsGroups, modelEvidence } from './evidence.js';
import { withoutSaturatedHubs } from './hubs.js';
import type { Job } from './job.js';
import { otherLevels } from './levels.js';
import { check, explore, isClearCut, isTrusted, searchAt, type Explored, type Found } from './model.js';
import { embedNetwork, givenStarts, otherStarts, serves, spectralStart, type Spectrum, type Start } from './starts.js';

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
  network: Spectrum;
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

/** Whether further communities, up to `k`, may lie beyond the eigenvectors in hand. */
function isWorthWidening({ job, network: { values } }: Search, k: number): boolean {
  return k <= SPECTRAL.maxK && values[values.length - 1] >= MODEL.flatSpectrum * values[job.graph.arcs ? 2 : 1];
}

/** Glances at each K in turn. A wide range is left when progress ends, or when the eigenvectors in hand run out. */
async function scan(search: Search): Promise<void> {
  const { job } = search;
  const steps = stepsThrough(job.range);
  const whole = !job.range.open && steps.length > job.range.max - job.range.min;
  let [best, last, idle] = [-Infinity, 0, 0];
  for (const k of steps) {
    const beyond = !serves(job, search.network, k) && !(idle === 0 && isWorthWidening(search, k));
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

/** The number of eigenvalues that stand out, if a gap follows them. Those of a real network mostly fade away instead. */
async function spectralK(search: Search): Promise<number | undefined> {
  const { job } = search;
  let k = search.network.countOutliers();
  while (!serves(job, search.network, k + 1)) {
    if (k >= job.range.max || !isWorthWidening(search, k + 1)) return undefined;
    search.network = await embedNetwork(job, k + 1);
    k = search.network.countOutliers();
  }
  const value = (place: number): number => search.network.values[job.graph.arcs ? 2 * place : place];
  const spacing = k > 2 ? (value(1) - value(k - 1)) / (k - 2) : 0;
  return k > 1 && k <= job.range.max && value(k - 1) - value(k) > spacing ? k : undefined;
}

/**
 * The evidence of K rather than of one partition, which is far less where many labels are in doubt: ln p(A, z) less
 * ln p(z | A), as in Chib (JASA 90, 1995), with the labels taken as independent.
 */
function marginalEvidence(explored?: Explored): number {
  return explored?.confidence.reduce((sum, chance) => sum - Math.log(chance || 1), explored.evidence) ?? -Infinity;
}

/**
 * In a sparse network a cut into too few communities can score below none at all, and the scan then ends early. So if
 * it found nothing that fits, this tries the K that the eigenvalues suggest, and keeps it if it fits and scores higher.
 */
async function leap(search: Search, found: Found): Promise<Found> {
  const { trials } = search;
  const k = await spectralK(search);
  if (k === undefined || k <= found.k || trials.get(k)?.final) return found;
  const [earlier, { score }] = [trials.get(k), bestTrial(search)];
  const trial = await lookCloser(search, k);
  if (trial.score <= score) trials.set(k, { ...trial, score: marginalEvidence(trial.explored) });
  const leapt = bestTrial(search).k === k && (await checkTrial(search, trial));
  if (leapt && leapt.misfit.fits) return leapt;
  if (earlier) trials.set(k, earlier);
  else trials.delete(k);
  return found;
}

/** The K with the highest evidence, with its labels and their fit. A search that meets a misfit ends there. */
export async function searchRange(whole: Job, embedding: Spectrum): Promise<Found | undefined> {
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
  if (found.k === 1 || !isTrusted(job, found)) found = await leap(search, found);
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
