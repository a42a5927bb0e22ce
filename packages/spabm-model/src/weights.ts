// A hurdle model (Cragg, 1971): Λ says whether a pair has an edge, and the mean weight of that edge is again of rank
// one in each block, M[i,z(j)] · M[j,z(i)]. So the expected weight has the popularities Ω = Λ · M. M is a block's mean
// times a factor for each node and community, which is shrunk towards the node's overall factor, and that towards 1.
import { compactLabels, type Partition } from '@spabm/core';
import type { Graph } from '@spabm/graph';

import type { Popularities } from './types.js';
import { splitDirections, unfoldNetwork } from './unfolded.js';

/** A weight counts as at most this many times the 90th percentile, or as (that / the median)² times if that is more. */
const OUTLIER_RATIO = 10;
const SAMPLED_WEIGHTS = 20_000;
/** The first sweep only measures the variances. Each later one also takes out more of the partners' factors. */
const SWEEPS = 4;

interface Weights {
  readonly graph: Graph;
  readonly k: number;
  readonly labels: Uint8Array | Int32Array;
  /** The graph's weights, capped and in units of their mean. */
  readonly values: Float64Array;
  /** Room for `gatherPartners`. */
  readonly partners: Float64Array;
}

/** How many edges' worth of evidence the prior of a node's factor has, and that of its factor for one community. */
interface Shrinkage {
  readonly node: number;
  readonly cell: number;
}

function capOf(weights: Float64Array): number {
  const size = Math.min(weights.length, SAMPLED_WEIGHTS);
  const sample = new Float64Array(size).map((_, at) => weights[Math.floor((at * weights.length) / size)]).sort();
  const [median, high] = [0.5, 0.9].map((share) => sample[Math.floor(share * (size - 1))]);
  return high * Math.max(OUTLIER_RATIO, (high / median) ** 2);
}

/** Copies the factors of a node's partners towards its community. The loop is so short that cache misses overlap. */
function gatherPartners({ graph, k, labels, partners }: Weights, factors: Float64Array, node: number): void {
  const { offsets, indices } = graph.adjacency;
  const [first, end, own] = [offsets[node], offsets[node + 1], labels[node]];
  for (let at = first; at < end; at++) partners[at - first] = factors[indices[at] * k + own];
}

/** Rescales `factors` so that each block's edges have the total weight that is seen. An empty block stays as it is. */
function matchBlocks(weights: Weights, factors: Float64Array): void {
  const { graph, k, labels, values, partners } = weights;
  const { rows, offsets, indices } = graph.adjacency;
  const [seen, fitted] = [new Float64Array(k * k), new Float64Array(k * k)];
  for (let node = 0; node < rows; node++) {
    gatherPartners(weights, factors, node);
    for (let at = offsets[node], own = labels[node]; at < offsets[node + 1]; at++) {
      const other = labels[indices[at]];
      seen[own * k + other] += values[at];
      fitted[own * k + other] += factors[node * k + other] * partners[at - offsets[node]];
    }
  }
  const scales = seen.map((total, block) => (total > 0 ? Math.sqrt(total / fitted[block]) : 1));
  for (let node = 0; node < rows; node++) {
    for (let other = 0; other < k; other++) factors[node * k + other] *= scales[labels[node] * k + other];
  }
}

/**
 * Refits each node's factors in turn, given its partners'. `base` (k × k) is the factor of a node with no evidence.
 * Returns the shrinkage for the next sweep, from a nested analysis of variance of the weights over their fits.
 */
function sweep(weights: Weights, base: Float64Array, factors: Float64Array, by: Shrinkage): Shrinkage {
  const { graph, k, labels, values, partners } = weights;
  const { rows, offsets, indices } = graph.adjacency;
  const [counts, seen, fitted, ratios] = Array.from({ length: 4 }, () => new Float64Array(k));
  const squares = { edges: 0, cells: 0, nodes: 0, mean: 0 };
  const groups = { cells: 0, nodes: 0, cellSpread: 0 };
  for (let node = 0; node < rows; node++) {
    const [own, degree] = [labels[node], offsets[node + 1] - offsets[node]];
    if (degree === 0) continue;
    gatherPartners(weights, factors, node);
    let allSeen = 0;
    let allFitted = 0;
    let allRatios = 0;
    let allSquares = 0;
    for (let at = offsets[node]; at < offsets[node + 1]; at++) {
      const other = labels[indices[at]];
      const fit = base[own * k + other] * partners[at - offsets[node]];
      const ratio = values[at] / fit;
      counts[other]++;
      seen[other] += values[at];
      fitted[other] += fit;
      ratios[other] += ratio;
      allSeen += values[at];
      allFitted += fit;
      allRatios += ratio;
      allSquares += ratio * ratio;
    }
    squares.edges += allSquares;
    const overall = 1 + ((allSeen / allFitted - 1) * degree) / (degree + by.node);
    for (let other = 0; other < k; other++) {
      const count = counts[other];
      const lift = count && ((seen[other] / fitted[other] - overall) * count) / (count + by.cell);
      factors[node * k + other] = base[own * k + other] * (overall + lift);
      if (count === 0) continue;
      squares.cells += ratios[other] ** 2 / count;
      groups.cells++;
      groups.cellSpread += count - count ** 2 / degree;
      counts[other] = seen[other] = fitted[other] = ratios[other] = 0;
    }
    squares.nodes += allRatios ** 2 / degree;
    squares.mean += allRatios;
    groups.nodes++;
  }
  const edges = values.length;
  const noise = Math.max((squares.edges - squares.cells) / (edges - groups.cells), 0);
  const ofCells = (squares.cells - squares.nodes - (groups.cells - groups.nodes) * noise) / groups.cellSpread;
  const ofNodes = (squares.nodes - squares.mean ** 2 / edges - groups.nodes * noise) / edges;
  // With no variance to explain, or too few edges to tell, the prior takes all.
  const strength = (variance: number): number => (variance > 1e-12 ? Math.max(noise / variance, 1e-3) : Infinity);
  return { node: strength(ofNodes), cell: strength(ofCells) };
}

/** M, n × k, for a plain network. */
function fitFactors(weights: Weights): Float64Array {
  const { k, labels } = weights;
  const factors = new Float64Array(labels.length * k).fill(1);
  matchBlocks(weights, factors);
  const base = new Float64Array(k * k);
  labels.forEach((label, node) => base.set(factors.subarray(node * k, (node + 1) * k), label * k));
  let shrinkage: Shrinkage = { node: Infinity, cell: Infinity };
  for (let step = 0; step < SWEEPS; step++) shrinkage = sweep(weights, base, factors, shrinkage);
  matchBlocks(weights, factors);
  return factors;
}

/** Ω for each direction's Λ, and the unit of weight. Equal weights give Ω = Λ. */
export function estimateWeights(
  graph: Graph,
  partition: Partition,
  directions: readonly Popularities[],
): { unit: number; tables: Float64Array[] } {
  const unfolded = unfoldNetwork(graph, partition);
  const { weights = new Float64Array(0) } = unfolded.graph;
  if (weights.every((weight) => weight === weights[0])) {
    return { unit: weights[0] ?? 1, tables: directions.map(({ popularity }) => popularity) };
  }
  const cap = capOf(weights);
  const values = new Float64Array(weights.length);
  let unit = 0;
  for (let at = 0; at < values.length; at++) unit += (values[at] = Math.min(weights[at], cap)) / values.length;
  // The floor keeps every ratio of weights finite when squared.
  for (let at = 0; at < values.length; at++) values[at] = Math.max(values[at] / unit, 1e-30);

  const { k } = unfolded.partition;
  const labels = compactLabels(unfolded.partition);
  const factors = fitFactors({ graph: unfolded.graph, k, labels, values, partners: new Float64Array(labels.length) });
  const tables = splitDirections(unfolded.fold(factors), unfolded.directed);
  tables.forEach((table, direction) => {
    const { popularity } = directions[direction];
    for (let at = 0; at < table.length; at++) table[at] *= popularity[at];
  });
  return { unit, tables };
}
