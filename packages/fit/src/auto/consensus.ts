// The labels of a network that the model does not fit: a consensus of many cuts, which needs no model.
import type { Partition } from '@spabm/core';
import { buildHierarchy, cutHierarchy, labelStability, polish, runEnsemble, type Hierarchy } from '@spabm/leiden';
import { compareModels } from '@spabm/refine';
import type { Embedding } from '@spabm/spectral';

import { bestBy } from '../best.js';
import { describeChoice, stepsThrough } from '../selection.js';
import type { Clustering, Selection } from '../types.js';
import { withoutWeights } from '../weights.js';
import { CONSENSUS } from './constants.js';
import type { Job } from './job.js';
import { chooseLevel, otherLevels } from './levels.js';
import { evidenceAsGroups } from './model-k.js';
import { labelsFor } from './modes.js';
import { conform, serves, weightedCut, type Start } from './starts.js';

export interface Consensus {
  readonly hierarchy: Hierarchy;
  readonly embedding?: Embedding;
  /** The evidence for tightly knit groups at each K that was tried. */
  readonly curve: Selection['curve'];
}

function countRuns(edges: number): number {
  const { least, usual, most, cheap, costly } = CONSENSUS.runs;
  return Math.floor(Math.min(most, Math.max(cheap / edges, Math.min(usual, costly / edges), least)));
}

async function spectralVotes(job: Job, embedding: Embedding): Promise<Partition[]> {
  const { range, matrix } = job;
  const around = Math.max(labelsFor(job, range.min), Math.min(CONSENSUS.votesAround, range.max));
  const votes = [];
  for (const multiple of CONSENSUS.votes)
    votes.push(await weightedCut(job, embedding, Math.min(matrix.rows, Math.round(multiple * around))));
  return votes;
}

/** Short Leiden runs at many resolutions, with spectral cuts voting beside them, gathered into one hierarchy. */
export async function buildConsensus(job: Job, embedding?: Embedding): Promise<Consensus> {
  const { graph, matrix, range, options } = job;
  const least = labelsFor(job, range.min);
  const ensemble = await runEnsemble(matrix, { ...options, runs: countRuns(graph.edges), k: least });
  // Eigenvectors gather on the heaviest edges of a weighted network, and make poor votes there.
  const votes = embedding && !matrix.values ? await spectralVotes(job, embedding) : [];
  const voted = ensemble.map((run, index) => (votes.length > 0 ? [...run, votes[index % votes.length]] : run));
  const hierarchy = buildHierarchy(voted, least);
  const steps =
    range.min < range.max ? stepsThrough({ min: range.min, max: Math.min(range.max, hierarchy.leaves.k) }) : [];
  const curveOf = (scored: Job): Selection['curve'] =>
    steps.map((k) => ({ k, score: evidenceAsGroups(scored, cutHierarchy(hierarchy, k)) }));
  let curve = curveOf(job);
  // Weights that vary wildly count as few edges, so the mere links may show groups where they do not.
  if (matrix.values && curve.every(({ score }) => score <= 0))
    curve = curveOf({ ...job, graph: withoutWeights(graph) });
  return { hierarchy, embedding, curve };
}

/** The hierarchy's k clusters, unless a single run has found k that are far better. */
function roughCut(job: Job, hierarchy: Hierarchy, k: number): Partition {
  const cut = cutHierarchy(hierarchy, k);
  const singles = hierarchy.ensemble.slice(0, 2).flatMap((run) => run.find((partition) => partition.k === k) ?? []);
  if (singles.length === 0) return cut;
  const bar = CONSENSUS.overrule * Math.max(0, evidenceAsGroups(job, cut));
  return bestBy([cut, ...singles], (partition) =>
    partition === cut ? bar || Infinity : evidenceAsGroups(job, partition),
  );
}

/** The consensus at one K. */
export async function cutAt(job: Job, { hierarchy, embedding }: Consensus, k: number): Promise<Start> {
  const { graph, matrix, known } = job;
  const rough = roughCut(job, hierarchy, labelsFor(job, k));
  const polished = polish(hierarchy.ensemble, matrix, known ? conform(job, rough, k) : rough, known?.fixed);
  const cut = { ...conform(job, polished, k), source: 'a consensus of Leiden runs at many resolutions' };
  if (!(graph.modes || graph.arcs) || k === 1 || !embedding || !serves(job, embedding, k)) return cut;
  // Modularity sees neither modes nor direction, and singular vectors see both. The block model judges between them.
  const singular = conform(job, await weightedCut(job, embedding, labelsFor(job, k)), k);
  const candidates = [cut, { ...singular, source: 'a cut of the singular vectors' }];
  return bestBy(candidates, (candidate) => compareModels(graph, candidate).dcbm);
}

/** The K with the highest evidence, or the given one. */
export function peakOf({ range }: Job, { curve }: Consensus): number {
  return curve.length > 0 ? bestBy(curve, ({ score }) => score).k : range.min;
}

/** The result, given the cut at the peak. */
export async function reportConsensus(job: Job, consensus: Consensus, peak: Start): Promise<Clustering> {
  const { hierarchy, curve } = consensus;
  const k = curve.length > 0 ? chooseLevel(curve) : undefined;
  const { source, ...cut } = k === undefined || k === peak.k ? peak : await cutAt(job, consensus, k);
  const found: Clustering = {
    ...cut,
    confidence: labelStability(hierarchy, job.matrix, cut),
    confidenceMeaning: 'stability',
    notes:
      cut.k > 1
        ? [`The model does not describe this network well enough to refine the labels, so they are ${source}.`]
        : [],
  };
  if (k === undefined) return found;
  const levels = [];
  for (const level of otherLevels(curve, k))
    levels.push(level.k === peak.k ? peak : await cutAt(job, consensus, level.k));
  const note =
    'The model does not fit at any K tried, so K counts the tightly knit groups: more would add little or no evidence.';
  const selection = describeChoice('evidence', curve, k, job.graph.ids.length);
  return { ...found, selection, levels, notes: [note, ...(found.notes ?? [])] };
}
