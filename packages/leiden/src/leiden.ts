// The Leiden algorithm: Traag, Waltman and van Eck, "From Louvain to Leiden: guaranteeing well-connected communities",
// Scientific Reports 9 (2019). Its refinement here is the greedy one of Sahu, "GVE-Leiden", arXiv 2312.13936.
import { checkpoint, InputError, requireInteger, requireNumber } from '@spabm/core';
import type { Partition, SparseMatrix } from '@spabm/core';
import { createRandom, type Random } from '@spabm/linalg';

import { aggregate, firstLevel, renumber, singletons, type Level } from './level.js';
import { mergeDown } from './merge.js';
import { moveNodes, refineCommunities } from './phases.js';

/** Passes up the hierarchy, each from the last one's labels. A third gains little modularity. */
const PASSES = 2;
/** In the search for k communities, one counts if it has this share of the mean size n / k. */
const SIZEABLE = 1 / 20;
/** The search doubles or halves the resolution until k is bracketed, and then bisects so many times. */
const SEARCH = { lowest: 2 ** -10, bisections: 4 };

export interface LeidenOptions {
  /** γ in the modularity: a higher one gives more, smaller communities. Default 1. */
  resolution?: number;
  /** Asks for exactly so many communities, at a resolution that is searched for. With `resolution`, for at most so many. */
  k?: number;
  seed?: number;
  signal?: AbortSignal;
}

/** The community of each part. */
export function labelsOfParts(labels: Int32Array, parts: Partition): Int32Array {
  const above = new Int32Array(parts.k);
  for (let node = 0; node < labels.length; node++) above[parts.labels[node]] = labels[node];
  return above;
}

/** One pass up the hierarchy from the labels `start`, which it overwrites. Each level is smaller than the last. */
export function climb(level: Level, start: Int32Array, resolution: number, random: Random): Partition {
  const tops = singletons(level.size);
  let labels = start;
  for (;;) {
    moveNodes(level, labels, resolution, random);
    renumber(labels);
    const parts = refineCommunities(level, labels, resolution, random);
    // If no two nodes will join, each stays a community, which keeps every community connected.
    if (parts.k === level.size) return { k: parts.k, labels: tops };
    for (let node = 0; node < tops.length; node++) tops[node] = parts.labels[tops[node]];
    level = aggregate(level, parts);
    labels = labelsOfParts(labels, parts);
  }
}

async function optimize(level: Level, resolution: number, { seed = 0, signal }: LeidenOptions): Promise<Partition> {
  const random = createRandom(seed);
  let partition = { k: level.size, labels: singletons(level.size) };
  for (let pass = 0; pass < PASSES; pass++) {
    await checkpoint(signal);
    partition = climb(level, partition.labels, resolution, random);
  }
  return partition;
}

/** The partition at the lowest resolution that gives at least k sizeable communities, or at least k of any size. */
async function searchResolution(level: Level, k: number, options: LeidenOptions): Promise<Partition> {
  const suffices = (partition: Partition): boolean => {
    const sizes = new Int32Array(partition.k);
    for (const label of partition.labels) sizes[label]++;
    const sizeable = sizes.filter((size) => size >= (SIZEABLE * level.size) / k).length;
    // Past this, a higher resolution only makes dust.
    return sizeable >= k || (partition.k >= k && partition.k > level.size / 2);
  };
  let best = { k: level.size, labels: singletons(level.size) };
  let [low, high, resolution] = [0, Infinity, 1];
  for (let bisected = 0; bisected <= SEARCH.bisections && resolution >= SEARCH.lowest && resolution < 2 ** 40;) {
    const partition = await optimize(level, resolution, options);
    if (suffices(partition)) [best, high] = [partition, resolution];
    else low = resolution;
    if (best.k === k) break;
    if (low > 0 && high < Infinity) bisected++;
    resolution = high === Infinity ? 2 * low : low === 0 ? high / 2 : Math.sqrt(low * high);
  }
  return best;
}

export function requireAffinity({ rows, columns, values }: SparseMatrix): void {
  if (rows !== columns) throw new InputError(`the matrix must be square, got ${rows} × ${columns}`);
  const stray = values?.find((value) => !(value >= 0 && value < Infinity));
  if (stray !== undefined) throw new InputError(`weights must be finite and not negative, got ${stray}`);
}

/** Communities of high modularity in a symmetric, non-negative matrix with an empty diagonal. */
export async function leiden(matrix: SparseMatrix, options: LeidenOptions = {}): Promise<Partition> {
  requireAffinity(matrix);
  const level = firstLevel(matrix);
  const { k, resolution } = options;
  if (k !== undefined) requireInteger('k', k, 1, matrix.rows);
  if (k !== undefined && resolution === undefined)
    return mergeDown(level, await searchResolution(level, k, options), k);
  const found = await optimize(level, requireNumber('resolution', resolution ?? 1, 0), options);
  return k === undefined ? found : mergeDown(level, found, k);
}

/** The groups that form when nodes move once and nothing is aggregated: the smallest that hold together. */
export function localGroups(matrix: SparseMatrix, seed = 0): Partition {
  const labels = singletons(matrix.rows);
  moveNodes(firstLevel(matrix), labels, 1, createRandom(seed));
  return renumber(labels);
}
