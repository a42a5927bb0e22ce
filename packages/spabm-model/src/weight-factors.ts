// Fits M, n × k, so that the mean weight of an edge is M[i,z(j)] · M[j,z(i)]. M is a block's mean times a factor for each
// node and community, which is shrunk towards the node's overall factor, and that towards 1.
import { sumTables, type Band, type Bands, type SparseMatrix, type SyncTask } from '@spabm/core';

/** The first sweep only measures the variances. Each later one also takes out more of the partners' factors. */
const SWEEPS = 4;
/**
 * Bands cannot see each other's new factors, and partners that are refitted at once both make up for the same error.
 * So a sweep goes through each band in this many phases, after each of which the new factors are seen by all.
 */
const PHASES = 4;
/** This floor keeps every ratio of weights finite when squared. */
const LEAST_VALUE = 1e-30;

/** A plain network, whose weights are capped and then taken in a unit. */
export interface Weighted {
  readonly adjacency: SparseMatrix;
  readonly weights: Float64Array;
  readonly cap: number;
  readonly unit: number;
  readonly k: number;
  readonly labels: Uint8Array | Int32Array;
}

interface Fitting extends Weighted {
  readonly factors: Float64Array;
}

/** How many edges' worth of evidence the prior of a node's factor has, and that of its factor for one community. */
interface Shrinkage {
  readonly node: number;
  readonly cell: number;
}

interface Phase extends Fitting {
  /** k × k: the factor of a node with no evidence. */
  readonly base: Float64Array;
  readonly by: Shrinkage;
  readonly phase: number;
}

/** The places of the sums for a nested analysis of variance of the weights over their fits. */
const SUMS = { edgeSquares: 0, cellSquares: 1, nodeSquares: 2, total: 3, cells: 4, nodes: 5, cellSpread: 6 };

const valueAt = ({ weights, cap, unit }: Weighted, at: number): number =>
  Math.max(Math.min(weights[at], cap) / unit, LEAST_VALUE);

/** Each block's total weight, and then each block's total fit. Without factors, every edge's fit is 1. */
function sumBlocks(network: Weighted & { factors?: Float64Array }, [first, last]: Band): Float64Array {
  const { adjacency, k, labels, factors } = network;
  const { offsets, indices } = adjacency;
  const sums = new Float64Array(2 * k * k);
  for (let node = first; node < last; node++) {
    for (let at = offsets[node], end = offsets[node + 1], own = labels[node]; at < end; at++) {
      // Both entries of an edge give the same.
      if (indices[at] > node) break;
      const other = labels[indices[at]];
      const block = Math.max(own, other) * k + Math.min(own, other);
      sums[block] += valueAt(network, at);
      sums[k * k + block] += factors ? factors[node * k + other] * factors[indices[at] * k + own] : 1;
    }
  }
  return sums;
}

export const sumWeightsTask: SyncTask<Weighted & { factors?: Float64Array }, Band, Float64Array> = {
  name: 'model/sum-weights',
  module: import.meta.url,
  prepare: (network) => (band) => sumBlocks(network, band),
};

/** Rescales the factors so that each block's edges have the total weight that is seen, and returns the k × k scales. */
function matchBlocks({ factors, ...network }: Fitting, bands: Bands, areOnes = false): Float64Array {
  const { k, labels } = network;
  const sums = sumTables(bands.map(sumWeightsTask, { ...network, factors: areOnes ? undefined : factors }));
  const scales = new Float64Array(k * k).map((_, at) => {
    const block = Math.max(at, (at % k) * k + Math.floor(at / k));
    return sums[block] > 0 ? Math.sqrt(sums[block] / sums[k * k + block]) : 1;
  });
  for (let node = 0; node < labels.length; node++) {
    for (let other = 0; other < k; other++) factors[node * k + other] *= scales[labels[node] * k + other];
  }
  return scales;
}

/** Some neighbouring nodes, from `first` on, with their new factors. */
interface Refit {
  readonly first: number;
  readonly fresh: Float64Array;
  readonly sums: Float64Array;
}

/** For each community: a node's edges into it, their weight, their fit, and the sum of the ratios of the two. */
function sumCells(
  phase: Phase,
  { first, fresh, sums }: Refit,
  node: number,
  partners: Float64Array,
  cells: Float64Array,
): void {
  const { adjacency, k, labels, factors, base } = phase;
  const { offsets, indices } = adjacency;
  const own = labels[node];
  const start = offsets[node];
  const end = offsets[node + 1];
  // A loop of its own, so short that the processor overlaps its cache misses.
  for (let at = start; at < end; at++) partners[at - start] = factors[indices[at] * k + own];
  let squares = 0;
  for (let at = start; at < end; at++) {
    const partner = indices[at];
    const other = labels[partner];
    const isFresh = (partner - first) >>> 0 < node - first;
    const fit = base[own * k + other] * (isFresh ? fresh[(partner - first) * k + own] : partners[at - start]);
    const value = valueAt(phase, at);
    const ratio = value / fit;
    cells[4 * other]++;
    cells[4 * other + 1] += value;
    cells[4 * other + 2] += fit;
    cells[4 * other + 3] += ratio;
    squares += ratio * ratio;
  }
  sums[SUMS.edgeSquares] += squares;
}

/** Sets a node's new factors from its `cells`, and empties those. */
function refitNode(
  { k, labels, base, by }: Phase,
  { first, fresh, sums }: Refit,
  node: number,
  cells: Float64Array,
): void {
  let degree = 0;
  let seen = 0;
  let fitted = 0;
  let ratios = 0;
  for (let at = 0; at < cells.length; at += 4) {
    degree += cells[at];
    seen += cells[at + 1];
    fitted += cells[at + 2];
    ratios += cells[at + 3];
  }
  const overall = 1 + ((seen / fitted - 1) * degree) / (degree + by.node);
  for (let other = 0, at = 0; other < k; other++, at += 4) {
    const count = cells[at];
    const lift = count && ((cells[at + 1] / cells[at + 2] - overall) * count) / (count + by.cell);
    fresh[(node - first) * k + other] = base[labels[node] * k + other] * (overall + lift);
    if (count === 0) continue;
    sums[SUMS.cellSquares] += (cells[at + 3] * cells[at + 3]) / count;
    sums[SUMS.cells]++;
    sums[SUMS.cellSpread] += count - (count * count) / degree;
    cells[at] = cells[at + 1] = cells[at + 2] = cells[at + 3] = 0;
  }
  sums[SUMS.nodeSquares] += (ratios * ratios) / degree;
  sums[SUMS.total] += ratios;
  sums[SUMS.nodes]++;
}

/** Refits each node of the band's phase in turn, given its partners' factors. */
function refitPhase(phase: Phase, [start, end]: Band): Refit {
  const { adjacency, k, factors } = phase;
  const { offsets } = adjacency;
  const [first, last] = [0, 1].map((step) => start + Math.floor(((end - start) * (phase.phase + step)) / PHASES));
  const refit = { first, fresh: factors.slice(first * k, last * k), sums: new Float64Array(Object.keys(SUMS).length) };
  const cells = new Float64Array(4 * k);
  let partners = new Float64Array(0);
  for (let node = first; node < last; node++) {
    const degree = offsets[node + 1] - offsets[node];
    if (degree === 0) continue;
    if (degree > partners.length) partners = new Float64Array(2 * degree);
    sumCells(phase, refit, node, partners, cells);
    refitNode(phase, refit, node, cells);
  }
  return refit;
}

export const refitTask: SyncTask<Phase, Band, Refit> = {
  name: 'model/refit-weights',
  module: import.meta.url,
  prepare: (phase) => (band) => refitPhase(phase, band),
  transferables: ({ fresh }) => [fresh.buffer as ArrayBuffer],
};

function shrinkageFrom(sums: Float64Array, edges: number): Shrinkage {
  const [edgeSquares, cellSquares, nodeSquares, total, cells, nodes, cellSpread] = sums;
  const noise = Math.max((edgeSquares - cellSquares) / (edges - cells), 0);
  const ofCells = (cellSquares - nodeSquares - (cells - nodes) * noise) / cellSpread;
  const ofNodes = (nodeSquares - total ** 2 / edges - nodes * noise) / edges;
  // With no variance to explain, or too few edges to tell, the prior takes all.
  const strength = (variance: number): number => (variance > 1e-12 ? Math.max(noise / variance, 1e-3) : Infinity);
  return { node: strength(ofNodes), cell: strength(ofCells) };
}

/** The network's large arrays must lie in the memory of `bands`. */
export function fitFactors(network: Weighted, bands: Bands): Float64Array {
  const { k, labels, weights } = network;
  const factors = bands.allocate(Float64Array, labels.length * k).fill(1);
  const fitting = { ...network, factors };
  const base = matchBlocks(fitting, bands, true);
  let by: Shrinkage = { node: Infinity, cell: Infinity };
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const tables = [];
    for (let phase = 0; phase < PHASES; phase++) {
      for (const { first, fresh, sums } of bands.map(refitTask, { ...fitting, base, by, phase })) {
        factors.set(fresh, first * k);
        tables.push(sums);
      }
    }
    by = shrinkageFrom(sumTables(tables), weights.length);
  }
  matchBlocks(fitting, bands);
  return factors;
}
