// The search for the model's likeliest labels at one K, and sampling from them.
import type { Partition } from '@spabm/core';
import { assortativity, exploreStarts, measureMisfit, sampleLabels, settleLabels, triangleRatio } from '@spabm/refine';
import { deriveSeed } from '@spabm/linalg';
import type { Misfit, Sample } from '@spabm/refine';

import { bestBy } from '../best.js';
import type { Clustering } from '../types.js';
import { MODEL, SIZE } from './constants.js';
import { modelEvidence } from './evidence.js';
import { hasWildWeights, type Job } from './job.js';
import { pairModes } from './modes.js';
import { givenStarts, otherStarts, type Start } from './starts.js';

/** Its `evidence` is that of `modelEvidence`. */
export interface Explored extends Sample, Start {}

/** The likeliest labels found, and how well the model fits under them. */
export interface Found extends Explored, Pick<Clustering, 'selection' | 'levels'> {
  readonly misfit: Misfit;
  /** The model passed without the saturated hubs, whatever the check says with them. */
  readonly trusted?: boolean;
}

/** Whether the network has so many more triangles than the model allows that a search would be wasted. */
export function isHopeless({ graph, options }: Job, partition: Partition): boolean {
  const { ratio, error } = triangleRatio(graph, partition, { ...options, paths: MODEL.hopelessPaths });
  return ratio - 3 * error > MODEL.hopelessTriangles;
}

/** Runs the sampler briefly from each start, and keeps the likeliest result. */
export async function explore(job: Job, starts: readonly Start[]): Promise<Explored> {
  const samples = await exploreStarts(job.graph, starts, job.options);
  const scored = samples.map((sample, index) => ({
    ...sample,
    evidence: modelEvidence(job, sample),
    source: starts[index].source,
  }));
  return bestBy(scored, ({ evidence }) => evidence);
}

/** As `explore`, but a small network's chains run longer, since a faint pattern takes many sweeps to emerge. */
async function exploreAtLength(job: Job, starts: readonly Start[]): Promise<Explored> {
  const { graph, options } = job;
  const { visits, most } = MODEL.longRun;
  const sweeps = Math.min(most, Math.ceil(visits / graph.ids.length));
  const samples = [];
  for (const [index, start] of starts.entries()) {
    const seed = deriveSeed(options.seed ?? 0, start.k, index);
    samples.push({ ...(await sampleLabels(graph, start, { ...options, seed, sweeps })), source: start.source });
  }
  return explore(job, samples);
}

export async function check<Labels extends Partition>(
  { graph, options }: Job,
  labels: Labels,
): Promise<Labels & { misfit: Misfit }> {
  options.onProgress?.({ stage: 'checking the fit', done: 0, total: 1 });
  return { ...labels, misfit: await measureMisfit(graph, labels, options) };
}

/**
 * Whether communities keep their links inside so clearly that spectral cuts and Leiden cannot miss them. With two modes,
 * modularity is too high by chance to tell.
 */
export function isClearCut({ graph }: Job, partition: Partition): boolean {
  return !graph.modes && assortativity(graph, partition).modularity >= MODEL.clearModularity;
}

/** Whether more search may find likelier labels, and the network is small enough for that. */
export function isInDoubt(job: Job, found: Found): boolean {
  if (job.size > SIZE.medium || found.k === 1) return false;
  const doubt = 1 - found.confidence.reduce((a, b) => a + b) / found.confidence.length;
  return found.misfit.fits ? doubt >= MODEL.doubt : !isClearCut(job, found);
}

/** Explores from the spectral start, and from others if the result is in doubt. */
export async function searchAt(job: Job, start: Start, k: number): Promise<Found> {
  const first = await check(job, await explore(job, [start, ...givenStarts(job, k)]));
  if (!isInDoubt(job, first) && !(job.wantsAffinity && k > 1)) return first;
  const second = await exploreAtLength(job, [first, ...(await otherStarts(job, k))]);
  return second.evidence > first.evidence ? check(job, second) : first;
}

/** Explores from a cut, and returns the result if it is likelier than what the earlier starts led to. */
export async function searchFromCut(job: Job, cut: Start, earlier?: Found): Promise<Found | undefined> {
  const { graph, options } = job;
  if (triangleRatio(graph, cut, options).excess) return undefined;
  const inDoubt = earlier && isInDoubt(job, earlier);
  if (earlier && !inDoubt && modelEvidence(job, cut) <= earlier.evidence) return undefined;
  const found = await (inDoubt ? exploreAtLength(job, [cut, cut]) : explore(job, [cut]));
  return found.evidence > (earlier?.evidence ?? -Infinity) ? check(job, found) : undefined;
}

/** Whether to take the model's labels with no look at a cut: it fits, or its communities avoid themselves. */
export function isTrusted(job: Job, found: Found): boolean {
  if (found.trusted) return true;
  if (found.k === 1) return found.misfit.fits;
  // Weights that vary wildly count for little. If the model then sees no communities, its fit proves nothing.
  if (hasWildWeights(job.graph) && found.evidence < 0) return false;
  return found.misfit.fits || (!job.graph.modes && assortativity(job.graph, found).modularity <= 0);
}

/**
 * Whether the network's structure is roles, which the model sees and a cut does not, such as nurses and patients:
 * the cut is weak, and the model's labels explain far more.
 */
export function hasRoles(job: Job, found: Found, cut: Partition): boolean {
  if (assortativity(job.graph, cut).modularity > MODEL.roles.modularity) return false;
  return found.evidence > MODEL.roles.lead * Math.max(0, modelEvidence(job, cut));
}

/** Samples in earnest, and gives each node its likeliest community. */
export async function sample(job: Job, found: Found): Promise<Clustering> {
  const { graph, options, context } = job;
  const { misfit, selection, levels, source } = found;
  if (found.k === 1) return { k: 1, labels: found.labels, misfit, selection, levels };
  const { k, labels, confidence, converged } = await settleLabels(graph, found, options);
  if (!converged) context.warn('The sampler was still finding likelier labels when it reached its limit.');
  const notes = [`The labels were sampled from the model, starting from ${source}.`];
  return { ...pairModes(job, { k, labels }), confidence, misfit, selection, levels, notes };
}
