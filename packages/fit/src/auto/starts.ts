// The partitions that `auto` starts from, and how much it is worth spending on them.
import type { Partition, SparseMatrix } from '@spabm/core';
import { candidateSolver, coordinateSolver, type ElasticNetSolver } from '@spabm/elastic-net';
import type { Graph } from '@spabm/graph';
import { cutEmbedding, diffusionCut, embed, lloydPartitioner, type Embedding } from '@spabm/spectral';

import { exactWeightsCost, solveAffinity } from '../affinity.js';
import { warnIfShort } from '../clusterers/spectral.js';
import type { Journal } from '../journal.js';
import { memo } from '../memo.js';
import type { Plan } from '../plan.js';
import { findFragments } from './fragments.js';

/** In estimated seconds: below `cheap` the weights are always solved, and below `exact` they are solved exactly. */
const WEIGHTS_COST = { cheap: 1, exact: 3 };
/** Past this many nodes even the candidate-limited weights take longer than all the rest. */
const MAX_NODES_FOR_WEIGHTS = 200_000;
const MAX_NODES_FOR_SCAN = 50_000;
/** Just enough regularization to keep a dangling path from taking an eigenvector. */
const LIGHT = 0.02;
/** A start only needs the span of the eigenvectors roughly. */
const TOLERANCE = { cut: 2e-3, start: 2e-2 };

export interface Start extends Partition {
  /** What it is, in words for the user. */
  readonly source: string;
}

export interface Starts {
  /** Whether `cuts` costs so little that it should always be tried. */
  readonly cheap: boolean;
  /** Whether `cuts` can be had for every K of a range. */
  readonly affordable: boolean;
  /** Regularised spectral clustering of A: the cheapest start, and enough for most networks that fit the model. */
  first(k: number): Promise<Start>;
  /** The paper's cut and the diffusion cut, which rest on no model. */
  cuts(k: number): Promise<Start[]>;
}

function chooseSolver(graph: Graph, plan: Plan, exactSeconds: number): ElasticNetSolver | undefined {
  if (plan.solver) return plan.solver;
  if (exactSeconds <= WEIGHTS_COST.exact) return coordinateSolver;
  return graph.ids.length <= MAX_NODES_FOR_WEIGHTS ? candidateSolver : undefined;
}

/** 12, 28, 44, …: what the eigensolver's blocks hold. Neighbouring K then share one embedding. */
function roundUp(count: number, nodes: number): number {
  return Math.min(nodes, 16 * Math.ceil((count + 4) / 16) - 4);
}

export function prepareStarts(graph: Graph, plan: Plan, journal: Journal): Starts {
  const { adjacency } = graph;
  const { seed, eigenSolver, scaling, partitioner = lloydPartitioner } = plan;
  const { signal, onProgress } = plan.run;
  const cutOptions = { partitioner, scaling, seed, signal, neighbours: adjacency };
  const exactSeconds = exactWeightsCost(graph, plan).seconds;
  const solver = chooseSolver(graph, plan, exactSeconds);

  const fragments = memo(() => findFragments(adjacency));
  const embeddings = (matrix: SparseMatrix, light: boolean): ((count: number) => Promise<Embedding>) => {
    const solve = memo(async (count: number) => {
      onProgress?.({ stage: 'eigenvectors', done: 0, total: 1 });
      const settings = light
        ? { regularization: LIGHT, tolerance: TOLERANCE.cut, exclude: fragments() }
        : { regularization: 1, tolerance: TOLERANCE.start };
      const embedding = await embed(matrix, count, { ...settings, eigenSolver, seed, signal });
      warnIfShort(embedding, { warn: (message) => journal.warnings.add(message) });
      return embedding;
    });
    return (count) => solve(roundUp(count, adjacency.rows));
  };
  const regularised = embeddings(adjacency, false);
  const ofLinks = embeddings(adjacency, true);
  const ofWeights = memo(async () => solver && embeddings(await solveAffinity(graph, solver, plan, journal), true));

  return {
    cheap: exactSeconds <= WEIGHTS_COST.cheap || [plan.solver, plan.l1, plan.l2].some((given) => given !== undefined),
    affordable: graph.ids.length <= MAX_NODES_FOR_SCAN,
    first: memo(async (k: number) => {
      const labels = await cutEmbedding(await regularised(k), k, cutOptions);
      return { k, labels, source: 'regularised spectral clustering' };
    }),
    cuts: memo(async (k: number) => {
      const count = Math.min(2 * k, k + 16);
      const weights = await (await ofWeights())?.(count);
      const links = await ofLinks(count);
      const source = weights ? "the normalized cut of the paper's affinity" : 'the normalized cut of the network';
      return [
        { k, labels: await cutEmbedding(weights ?? links, k, cutOptions), source },
        {
          k,
          labels: await diffusionCut(weights ? [weights, links] : [links], k, cutOptions),
          source: 'the diffusion cut',
        },
      ];
    }),
  };
}
