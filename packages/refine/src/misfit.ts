// Whether the model describes a network: two statistics of it, beside those of a network drawn from its own fit.
import type { Graph } from '@spabm/graph';
import { checkpoint, deriveSeed, multiply, spectrumEnds } from '@spabm/linalg';
import type { BlockModel, Operator, Partition } from '@spabm/linalg';
import { sampleGraph } from '@spabm/simulate';

import { countLinks, degreeOf } from './counts.js';
import { triangleClosure } from './triangles.js';
import type { Misfit, RefineOptions } from './types.js';

const LANCZOS_STEPS = 16;
/** Refitting biases both ratios by some per cent, so an excess counts only beyond these margins. */
const STRUCTURE_MARGIN = 0.1;
const TRIANGLE_MARGIN = 0.2;

/** The Poisson maximum-likelihood fit, Λ[i,l] = d[i,l] / √e[z(i),l], which keeps every node's link counts. */
function countingModel(graph: Graph, partition: Partition): BlockModel {
  const { k, labels, links, ends } = countLinks(graph, partition);
  const scales = ends.map((count) => (count > 0 ? 1 / Math.sqrt(count) : 0));
  const popularity = new Float64Array(links.length);
  for (let node = 0; node < labels.length; node++) {
    for (let l = 0; l < k; l++) popularity[node * k + l] = links[node * k + l] * scales[labels[node] * k + l];
  }
  return { k, labels, popularity };
}

/** A − P̂, scaled on both sides by (degree + mean degree)^-½ so that hubs do not make its top eigenvalue. */
function residualOperator({ adjacency, edges }: Graph, { k, labels, popularity }: BlockModel): Operator {
  const size = adjacency.rows;
  const meanDegree = (2 * edges) / size || 1;
  const scale = new Float64Array(size).map((_, node) => 1 / Math.sqrt(degreeOf(adjacency, node) + meanDegree));
  const scaled = new Float64Array(size);
  const sums = new Float64Array(k * k);
  const apply = (x: Float64Array, y: Float64Array): void => {
    sums.fill(0);
    for (let node = 0; node < size; node++) {
      const value = (scaled[node] = scale[node] * x[node]);
      for (let l = 0, to = labels[node]; l < k; l++, to += k) sums[to] += popularity[node * k + l] * value;
    }
    multiply(adjacency, scaled, y);
    for (let node = 0; node < size; node++) {
      let expected = 0;
      for (let l = 0, from = labels[node] * k; l < k; l++) expected += popularity[node * k + l] * sums[from + l];
      y[node] = scale[node] * (y[node] - expected);
    }
  };
  return { size, apply };
}

/** Tests the model on a network, given its communities, in time O(edges + n · k). */
export async function measureMisfit(
  graph: Graph,
  partition: Partition,
  { seed = 0, signal }: Pick<RefineOptions, 'seed' | 'signal'> = {},
): Promise<Misfit> {
  const leftOver = async (network: Graph, fitted: BlockModel): Promise<number> => {
    await checkpoint(signal);
    return spectrumEnds(residualOperator(network, fitted), { steps: LANCZOS_STEPS, seed }).largest;
  };
  const model = countingModel(graph, partition);
  const drawn = sampleGraph(model, { seed: deriveSeed(seed, 1) });
  const observed = await leftOver(graph, model);
  const refitted = countingModel(drawn, partition);
  const byChance = await leftOver(drawn, refitted);
  const ours = triangleClosure(graph.adjacency, model, seed);
  const theirs = triangleClosure(drawn.adjacency, refitted, seed);

  // The edge of a random matrix's spectrum wavers by about n^-⅔ of itself.
  const structure = Math.min(observed, byChance) > 1e-6 ? observed / byChance : 1;
  const excess = {
    structure: structure > 1 + STRUCTURE_MARGIN + 3 * graph.ids.length ** (-2 / 3),
    triangles: ours.ratio > (1 + TRIANGLE_MARGIN) * theirs.ratio + 3 * Math.sqrt(ours.variance + theirs.variance),
  };
  const triangles = ours.ratio > 0 ? ours.ratio / Math.max(theirs.ratio, Math.sqrt(ours.variance)) : 1;
  return { structure, triangles, excess, fits: !excess.structure && !excess.triangles };
}
