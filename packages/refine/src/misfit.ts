// Whether the model describes a network: two statistics of it, beside those of a network drawn from its own fit.
import { serialExecutor, type BlockModel, type Partition, type Task } from '@spabm/core';
import { degreeOf, type Graph } from '@spabm/graph';
import { deriveSeed, sparseOperator, spectrumEnds, type Operator } from '@spabm/linalg';
import { sampleGraph } from '@spabm/simulate';

import { countBlocks } from './counts.js';
import { triangleClosure, type Closure } from './triangles.js';
import type { Misfit, RefineOptions } from './types.js';

type Network = Pick<Graph, 'adjacency'>;

/** Enough for an eigenvalue a quarter above the rest to stand out among a million. */
const LANCZOS_STEPS = 13;
/** Below this many edges, handing one of the two networks to another thread saves nothing. */
const WORTH_A_THREAD = 50_000;
/** Refitting biases both ratios by some per cent, so an excess counts only beyond these margins. */
const STRUCTURE_MARGIN = 0.1;
const TRIANGLE_MARGIN = 0.2;

/** The Poisson maximum-likelihood fit, Λ[i,l] = d[i,l] / √e[z(i),l], which keeps every node's link counts. */
function countingModel(graph: Network, partition: Partition): BlockModel {
  const { k, labels, links, ends } = countBlocks(graph, partition);
  const scales = ends.map((count) => (count > 0 ? 1 / Math.sqrt(count) : 0));
  const popularity = new Float64Array(links.length);
  for (let node = 0; node < labels.length; node++) {
    for (let l = 0; l < k; l++) popularity[node * k + l] = links[node * k + l] * scales[labels[node] * k + l];
  }
  return { k, labels, popularity };
}

/** A − P̂, scaled on both sides by (degree + mean degree)^-½ so that hubs do not make its top eigenvalue. */
function residualOperator({ adjacency }: Network, { k, labels, popularity }: BlockModel): Operator {
  const size = adjacency.rows;
  const meanDegree = adjacency.indices.length / size || 1;
  const scale = new Float64Array(size).map((_, node) => 1 / Math.sqrt(degreeOf(adjacency, node) + meanDegree));
  const links = sparseOperator(adjacency, { scale, precision: 'single' });
  const sums = new Float64Array(k * k);
  const apply = (x: Float64Array, y: Float64Array): void => {
    links.apply(x, y, 1);
    sums.fill(0);
    for (let node = 0; node < size; node++) {
      const value = scale[node] * x[node];
      for (let l = 0, to = labels[node]; l < k; l++, to += k) sums[to] += popularity[node * k + l] * value;
    }
    for (let node = 0; node < size; node++) {
      let expected = 0;
      for (let l = 0, from = labels[node] * k; l < k; l++) expected += popularity[node * k + l] * sums[from + l];
      y[node] -= scale[node] * expected;
    }
  };
  return { size, apply };
}

interface Statistics {
  /** The top eigenvalue of the scaled residual. */
  readonly leftOver: number;
  readonly closure: Closure;
}

export const misfitTask: Task<Network & Partition & { seed: number }, 'drawn' | 'observed', Statistics> = {
  name: 'refine/misfit',
  module: import.meta.url,
  prepare: (shared) => (which) => {
    const { seed } = shared;
    const network =
      which === 'drawn' ? sampleGraph(countingModel(shared, shared), { seed: deriveSeed(seed, 1) }) : shared;
    const model = countingModel(network, shared);
    return {
      leftOver: spectrumEnds(residualOperator(network, model), { steps: LANCZOS_STEPS, seed }).largest,
      closure: triangleClosure(network.adjacency, model, seed),
    };
  },
};

/** Tests the model on a network, given its communities, in time O(edges + n · k). */
export async function measureMisfit(
  graph: Graph,
  { k, labels }: Partition,
  { seed = 0, signal, executor = serialExecutor }: Omit<RefineOptions, 'fixed'> = {},
): Promise<Misfit> {
  const runner = graph.edges > WORTH_A_THREAD ? executor : serialExecutor;
  const shared = { adjacency: graph.adjacency, k, labels, seed };
  const [{ leftOver: byChance, closure: theirs }, { leftOver: observed, closure: ours }] = await runner.map(
    misfitTask,
    shared,
    ['drawn', 'observed'],
    { signal },
  );

  // The edge of a random matrix's spectrum wavers by about n^-⅔ of itself.
  const structure = Math.min(observed, byChance) > 1e-4 ? observed / byChance : 1;
  const excess = {
    structure: structure > 1 + STRUCTURE_MARGIN + 3 * graph.ids.length ** (-2 / 3),
    triangles: ours.ratio > (1 + TRIANGLE_MARGIN) * theirs.ratio + 3 * Math.sqrt(ours.variance + theirs.variance),
  };
  const triangles = ours.ratio > 0 ? ours.ratio / Math.max(theirs.ratio, Math.sqrt(ours.variance)) : 1;
  return { structure, triangles, excess, fits: !excess.structure && !excess.triangles };
}
