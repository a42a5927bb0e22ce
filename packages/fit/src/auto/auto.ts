// The default method. Where the model fits, its posterior is the best guide to the labels. Where it does not, the
// likelihood spends communities on whatever it fails to explain, so the labels come from a consensus of cuts.
import { alignLabels } from '@spabm/core';
import type { Graph } from '@spabm/graph';

import { forcedPartition } from '../labelling.js';
import type { ClusterContext, Clusterer, Clustering, ClusterRequest } from '../types.js';
import {
  componentsAsCommunities,
  coreJob,
  countSmallCycles,
  placeSmall,
  splitComponents,
  type Components,
} from './components.js';
import { buildConsensus, chooseByGroups, cutAt, cutLevels, reportConsensus } from './consensus.js';
import { SIZE, SPECTRAL } from './constants.js';
import { findEvidentGroups } from './evident.js';
import { refineInit } from './init.js';
import { openJob, withRange, type Job } from './job.js';
import { searchRange } from './model-k.js';
import { hasRoles, isHopeless, isInDoubt, isTrusted, sample, searchAt, searchFromCut, type Found } from './model.js';
import { labelsFor } from './modes.js';
import { embedNetwork, spectralStart, type Spectrum } from './starts.js';

/** The model's likeliest labels from spectral starts, unless a first look shows that it cannot fit. */
async function searchModel(job: Job, embedding: Spectrum): Promise<Found | undefined> {
  const { min, max } = job.range;
  const k = Math.min(max, Math.max(min, SPECTRAL.counts.first));
  const start = await spectralStart(job, embedding, k);
  if (!job.wantsAffinity && isHopeless(job, start)) return undefined;
  return min === max ? searchAt(job, start, k) : searchRange(job, embedding);
}

/** The recipe for a network without small components. */
async function clusterCore(job: Job): Promise<Clustering> {
  const { range } = job;
  const embedding = labelsFor(job, range.min) <= SPECTRAL.maxK ? await embedNetwork(job, range.min) : undefined;
  const found = embedding && (await searchModel(job, embedding));
  const trusted = found && isTrusted(job, found);
  if (trusted && (range.min < range.max || !isInDoubt(job, found))) return sample(job, found);

  const consensus = await buildConsensus(job, embedding);
  const { k, selection } = chooseByGroups(job, consensus);
  const cut = await cutAt(job, consensus, k);
  const retried = await searchFromCut(job, cut, found);
  if (retried?.misfit.fits && isTrusted(job, retried)) {
    return sample(job, { ...retried, selection, levels: await cutLevels(job, consensus, k, selection) });
  }
  if (found && (trusted || hasRoles(job, found, cut))) return sample(job, found);
  const misfit = [retried, found].find((checked) => checked?.k === cut.k)?.misfit;
  return { ...(await reportConsensus(job, consensus, cut, selection)), misfit };
}

/** With K given, small components get communities only if the large ones have fewer than K, and nothing more to find. */
async function clusterWithSpare(job: Job, components: Components): Promise<Clustering | undefined> {
  const { core, large, k: all } = components;
  const { min, max: k } = core.range;
  if (min < k || large === all || core.size > SIZE.small || core.known || core.columnK) return undefined;
  const evident = findEvidentGroups(withRange(core, Math.max(large, k - (all - large)), k));
  const least = Math.max(large, k - countSmallCycles(job, components));
  if (evident || least === k || k > SPECTRAL.counts.first) return evident;
  const found = await searchModel(withRange(core, least, k), await embedNetwork(core, k));
  return found?.misfit.fits && found.k < k ? sample(core, found) : undefined;
}

async function cluster(graph: Graph, request: ClusterRequest, context: ClusterContext): Promise<Clustering> {
  const { range, known, columnK } = request;
  if (columnK && range.min < range.max) {
    const { k, selection } = await cluster(graph, { ...request, columnK: undefined }, context);
    return { ...(await cluster(graph, { ...request, range: { min: k, max: k, open: false } }, context)), selection };
  }
  const forced = range.min === range.max && !known && !columnK && forcedPartition(graph.ids.length, range.min);
  if (forced) return forced;

  const job = openJob(graph, request, context);
  if (known?.hasInit && range.min === range.max) {
    const refined = await refineInit(job, known);
    if (refined) return refined;
    const afresh = await cluster(graph, { ...request, known: undefined }, context);
    return { ...afresh, labels: alignLabels(afresh, known.labels) };
  }
  const evident = findEvidentGroups(job);
  if (evident) return evident;

  const components = splitComponents(job);
  const core = coreJob(components);
  const found =
    componentsAsCommunities(components) ??
    (await clusterWithSpare(job, components)) ??
    (core.graph === job.graph ? undefined : findEvidentGroups(core)) ??
    (await clusterCore(core));
  return placeSmall(job, components, found);
}

export const autoClusterer: Clusterer = {
  name: 'auto',
  uses: ['weights', 'two modes', 'direction', 'known labels'],
  cluster,
  prepare: async (graph, context) => async (k) =>
    (await cluster(graph, { range: { min: k, max: k, open: false } }, context)).labels,
};
