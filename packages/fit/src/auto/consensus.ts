// The labels of a network that the model does not fit: a consensus of many cuts, which needs no model.
import type { Partition } from '@spabm/core';
import { buildHierarchy, cutHierarchy, labelStability, polish, runEnsemble, type Hierarchy } from '@spabm/leiden';
import { compareModels } from '@spabm/refine';
import type { Embedding } from '@spabm/spectral';

import { bestBy } from '../best.js';
import { describeChoice, stepsThrough } from '../selection.js';
import type { Clustering, Selection } from '../types.js';
import { withoutWeights } from '../weights.js';
import { CONSENSUS, LEVELS } from './constants.js';
import { evidenceAsGroups } from './evidence.js';
import type { Job } from './job.js';
import { chooseLevel, otherLevels, type Point } from './levels.js';
import { labelsFor } from './modes.js';
import { conform, serves, weightedCut, type Start } from './starts.js';

export interface Consensus {
  readonly hierarchy: Hierarchy;
  readonly embedding?: Embedding;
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

/** Short Leiden runs at many resolutions, gathered into one hierarchy. */
export async function buildConsensus(job: Job, embedding?: Embedding): Promise<Consensus> {
  const { graph, matrix, range, options } = job;
  const least = labelsFor(job, range.min);
  const ensemble = await runEnsemble(matrix, { ...options, runs: countRuns(graph.edges), k: least });
  // Eigenvectors gather on the heaviest edges of a weighted network, and make poor votes there.
  const votes = embedding && graph.modes && !matrix.values ? await spectralVotes(job, embedding) : [];
  const voted = ensemble.map((run, index) => (votes.length > 0 ? [...run, votes[index % votes.length]] : run));
  return { hierarchy: buildHierarchy(voted, least, options), embedding };
}

/** Scores the hierarchy as tightly knit groups at each K, and chooses one. */
export function chooseByGroups(job: Job, { hierarchy }: Consensus): { k: number; selection?: Selection } {
  const { graph, matrix, range } = job;
  if (range.min === range.max) return { k: range.min };
  // The curve goes past the range, to show whether a peak near its end is sharp.
  const last = Math.min(Math.ceil(LEVELS.sharp.beyond * range.max), hierarchy.leaves.k);
  const steps = [...new Set([...stepsThrough({ min: range.min, max: Math.min(range.max, last) }), last])];
  const score = (scored: Job, k: number): Point => ({ k, score: evidenceAsGroups(scored, cutHierarchy(hierarchy, k)) });
  // Weights that vary wildly count as few edges, so the mere links may show groups where they do not.
  const unweighted = matrix.values && steps.every((k) => score(job, k).score <= 0);
  const scored = unweighted ? { ...job, graph: withoutWeights(graph) } : job;
  const coarse = steps.map((k) => score(scored, k));
  const place = steps.indexOf(chooseLevel(coarse, range.max));
  const [min, max] = [steps[Math.max(place - 1, 0)], Math.min(range.max, steps[place + 1] ?? last)];
  const between = stepsThrough({ min, max }).filter((k) => !steps.includes(k));
  const curve = [...coarse, ...between.map((k) => score(scored, k))].sort((a, b) => a.k - b.k);
  const k = chooseLevel(curve, range.max);
  const inRange = curve.filter((point) => point.k <= range.max);
  const selection = describeChoice('evidence', inRange, k, graph.ids.length);
  return { k, selection: k < hierarchy.leaves.k ? selection : { ...selection, atEdge: false } };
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
  const { graph, matrix, known, options } = job;
  const rough = roughCut(job, hierarchy, labelsFor(job, k));
  const polished = polish(hierarchy.ensemble, matrix, known ? conform(job, rough, k) : rough, options);
  const cut = { ...conform(job, polished, k), source: 'a consensus of Leiden runs at many resolutions' };
  if (!(graph.modes || graph.arcs) || k === 1 || !embedding || !serves(job, embedding, k)) return cut;
  // Modularity sees neither modes nor direction, and singular vectors see both. The block model judges between them.
  const singular = conform(job, await weightedCut(job, embedding, labelsFor(job, k)), k);
  const candidates = [cut, { ...singular, source: 'a cut of the singular vectors' }];
  return bestBy(candidates, (candidate) => compareModels(graph, candidate, options).dcbm);
}

/** The consensus at the other levels, if K was chosen. */
export async function cutLevels(
  job: Job,
  consensus: Consensus,
  k: number,
  selection?: Selection,
): Promise<Partition[] | undefined> {
  if (!selection) return undefined;
  const levels = [];
  for (const level of otherLevels(selection.curve, k)) levels.push(await cutAt(job, consensus, level.k));
  return levels;
}

/** A cut of the consensus as the result, with its stability and, if K was chosen, the other levels. */
export async function reportConsensus(
  job: Job,
  consensus: Consensus,
  cut: Start,
  selection?: Selection,
): Promise<Clustering> {
  const { k, labels, source } = cut;
  const notes = [
    ...(selection
      ? [
          'The model does not fit at any K tried, so K counts the tightly knit groups: more would add little or no evidence.',
        ]
      : []),
    ...(k > 1
      ? [`The model does not describe this network well enough to refine the labels, so they are ${source}.`]
      : []),
  ];
  const confidence = labelStability(consensus.hierarchy, job.matrix, cut, job.options);
  return {
    k,
    labels,
    confidence,
    confidenceMeaning: 'stability',
    selection,
    levels: await cutLevels(job, consensus, k, selection),
    notes,
  };
}
