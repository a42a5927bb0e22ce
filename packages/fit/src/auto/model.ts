// The search for the model's likeliest labels at one K, and sampling from them.
import type { Partition } from '@spabm/core';
import { assortativity, exploreStarts, measureMisfit, settleLabels, triangleRatio } from '@spabm/refine';
import type { Misfit, Sample } from '@spabm/refine';
import type { Embedding } from '@spabm/spectral';

import { bestBy } from '../best.js';
import type { Clustering } from '../types.js';
import { MODEL, SIZE } from './constants.js';
import { spreadLabels } from './guided.js';
import type { Job } from './job.js';
import { balanceModes } from './modes.js';
import { embedAffinity, paperStart, type Start } from './starts.js';

export interface Explored extends Sample, Start {}

/** The likeliest labels found, and how well the model fits under them. */
export interface Found extends Explored, Pick<Clustering, 'selection' | 'levels'> {
  readonly misfit: Misfit;
  /** The model passed without the saturated hubs, whatever the check says with them. */
  readonly trusted?: boolean;
}

/** Whether the network has so many more triangles than the model allows that a search would be wasted. */
export function isHopeless({ graph, options }: Job, partition: Partition): boolean {
  const { ratio, error } = triangleRatio(graph, partition, options);
  return ratio - 3 * error > MODEL.hopelessTriangles;
}

/** Runs the sampler briefly from each start, and keeps the likeliest result. */
export async function explore({ graph, options }: Job, starts: readonly Start[]): Promise<Explored> {
  const samples = await exploreStarts(graph, starts, options);
  const named = samples.map((sample, index) => ({ ...sample, source: starts[index].source }));
  return bestBy(named, ({ evidence }) => evidence);
}

export async function check<Labels extends Partition>(
  { graph, options }: Job,
  labels: Labels,
): Promise<Labels & { misfit: Misfit }> {
  options.onProgress?.({ stage: 'checking the fit', done: 0, total: 1 });
  return { ...labels, misfit: await measureMisfit(graph, labels, options) };
}

/** The starts that do not depend on the spectral one: the known labels spread out, and the paper's cut. */
export async function furtherStarts(job: Job, k: number, affinity?: Embedding): Promise<Start[]> {
  const { known, matrix } = job;
  const spread = known?.names.length === k && !job.columnK && balanceModes(job, spreadLabels(matrix, known), k);
  return [
    ...(spread ? [{ ...spread, source: 'the given labels' }] : []),
    ...(affinity ? [await paperStart(job, affinity, k)] : []),
  ];
}

/** Whether to try the paper's cut as well. It finds the communities that hardly keep their links inside. */
export function needsAffinity(job: Job, explored: Partition, maxSize: number): boolean {
  const { graph, matrix, size, wantsAffinity } = job;
  if (wantsAffinity) return true;
  // The affinity sees neither weights nor direction, and spends its communities on the two modes.
  if (size > maxSize || graph.modes || graph.arcs || matrix.values) return false;
  return assortativity(graph, explored).modularity < MODEL.clearModularity;
}

/** Explores from the spectral start and, unless the model then fits, from the paper's cut. */
export async function searchAt(job: Job, start: Start, k: number): Promise<Found> {
  const first = await check(job, await explore(job, [start, ...(await furtherStarts(job, k))]));
  if ((first.misfit.fits && !job.wantsAffinity) || !needsAffinity(job, first, SIZE.medium)) return first;
  const second = await explore(job, [await paperStart(job, await embedAffinity(job, k), k)]);
  return second.evidence > first.evidence ? check(job, second) : first;
}

/**
 * Whether the model's labels are to be trusted: it fits, or its communities are not groups that a cut could find, like
 * the two sides of a bipartite network.
 */
export function isTrusted({ graph }: Job, found: Found): boolean {
  if (found.trusted) return true;
  if (found.misfit.fits || found.k === 1) return found.misfit.fits;
  return !graph.modes && assortativity(graph, found).modularity <= 0;
}

/** Samples in earnest, and gives each node its likeliest community. */
export async function sample(
  { graph, options, context }: Job,
  found: Omit<Found, keyof Sample> & Partition,
): Promise<Clustering> {
  const { misfit, selection, levels, source } = found;
  if (found.k === 1) return { k: 1, labels: found.labels, misfit, selection, levels };
  const { k, labels, confidence, converged } = await settleLabels(graph, found, options);
  if (!converged) context.warn('The sampler was still finding likelier labels when it reached its limit.');
  const notes = [`The labels were sampled from the model, starting from ${source}.`];
  return { k, labels, confidence, misfit, selection, levels, notes };
}
