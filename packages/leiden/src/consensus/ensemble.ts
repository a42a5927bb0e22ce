// Many short Leiden runs at a ladder of resolutions. No single run is good, but two nodes that many of them put
// together belong together: Jeub, Sporns and Fortunato, "Multiresolution consensus clustering in networks",
// Scientific Reports 8 (2018).
import { communitySizes, requireInteger, serialExecutor } from '@spabm/core';
import type { Partition, RunOptions, SparseMatrix, Task } from '@spabm/core';
import { createRandom, deriveSeed, type Random } from '@spabm/linalg';

import { climb, labelsOfParts, requireAffinity } from '../leiden.js';
import { aggregate, firstLevel, renumber, singletons, type Level } from '../level.js';
import { moveNodes, refineCommunities } from '../phases.js';

/**
 * An octave apart, from well above modularity's own resolution of 1 to well below. A run goes on for up
 * to `further` octaves while it has more communities than are asked for.
 */
const LADDER = { top: 8, bottom: 1 / 8, rungs: 7, further: 2 };
/** The ladder is moved if its top gives fewer than `surplus` times k communities, or fewer than `telling` rungs say anything. */
const PILOT = { surplus: 1.25, telling: 3, rounds: 12 };
/** A level with more nodes than this is too costly to be gone through at each resolution, and its groups are still tiny. */
const SHARED_LEVEL = 30_000;
/** Below this many entries in all runs, starting a thread takes longer than it saves. */
const WORTH_A_THREAD = 1e6;

export interface EnsembleOptions extends RunOptions {
  /** Default 8. */
  runs?: number;
  /** The number of communities that will be asked for, if it is known. The resolutions then reach to both sides of it. */
  k?: number;
  seed?: number;
}

/** For each run, its partitions from the highest resolution down. */
export type Ensemble = readonly (readonly Partition[])[];

interface Run {
  readonly ladder: readonly number[];
  readonly k: number;
  readonly seed: number;
}

/**
 * The level from which each resolution climbs, with the group there of each node. Most of Leiden's time goes to its
 * first levels, so all resolutions share those of the highest.
 */
function coarsen(level: Level, resolution: number, random: Random): { coarse: Level; groups: Int32Array } {
  let [coarse, groups] = [level, singletons(level.size)];
  let labels = singletons(level.size);
  for (let isShrinking = true; isShrinking && (coarse === level || coarse.size > SHARED_LEVEL);) {
    moveNodes(coarse, labels, resolution, random);
    const parts = refineCommunities(coarse, renumber(labels).labels, resolution, random);
    isShrinking = parts.k < 0.9 * coarse.size;
    labels = labelsOfParts(labels, parts);
    groups = groups.map((group) => parts.labels[group]);
    coarse = aggregate(coarse, parts);
  }
  return { coarse, groups };
}

/** One run. */
function descend(level: Level, { ladder, k, seed }: Run): Partition[] {
  const random = createRandom(seed);
  const { coarse, groups } = coarsen(level, ladder[0], random);
  const partitionAt = (resolution: number): Partition => {
    const above = climb(coarse, singletons(coarse.size), resolution, random);
    const labels = groups.map((group) => above.labels[group]);
    if (above.k > 1) moveNodes(level, labels, resolution, random);
    return renumber(labels);
  };
  const partitions = ladder.map(partitionAt);
  for (let octave = 1; octave <= LADDER.further && k > 1 && partitions[partitions.length - 1].k > k; octave++) {
    partitions.push(partitionAt(ladder[ladder.length - 1] / 2 ** octave));
  }
  return partitions;
}

export const ensembleTask: Task<SparseMatrix, Run, Partition[]> = {
  name: 'leiden/ensemble',
  module: import.meta.url,
  prepare(matrix) {
    const level = firstLevel(matrix);
    return (run) => descend(level, run);
  },
  transferables: (partitions) => partitions.map(({ labels }) => labels.buffer as ArrayBuffer),
};

function spaced(top: number, bottom: number): number[] {
  const { rungs } = LADDER;
  return Array.from({ length: rungs }, (_, rung) => top * (bottom / top) ** (rung / (rungs - 1)));
}

/** Whether most nodes are alone or in pairs. */
function isShattered(partition: Partition): boolean {
  return communitySizes(partition).reduce((sum, size) => sum + (size < 3 ? size : 0), 0) > partition.labels.length / 2;
}

/**
 * A better ladder than the one that gave these partitions, if there is one. It goes up if the finest partition has too
 * few communities. In a dense network it closes in on the narrow range between one community and dust.
 */
function moveLadder(ladder: readonly number[], partitions: readonly Partition[], k: number): number[] | undefined {
  const shattered = partitions.findLastIndex(isShattered);
  const lacking = (PILOT.surplus * k) / partitions[0].k;
  if (shattered < 0 && lacking > 1) return spaced(ladder[0] * Math.max(2, lacking), ladder[ladder.length - 1]);
  const whole = partitions.findIndex((partition) => partition.k === 1);
  if (whole <= 0 || whole - shattered > PILOT.telling || ladder[0] / ladder[whole] < 1.1) return undefined;
  return spaced(ladder[Math.max(shattered, 0)], ladder[whole]);
}

/** Short Leiden runs on a symmetric, non-negative matrix with an empty diagonal, and no isolated nodes to speak of. */
export async function runEnsemble(matrix: SparseMatrix, options: EnsembleOptions = {}): Promise<Ensemble> {
  const { runs = 8, k = 1, seed = 0, signal, onProgress, executor = serialExecutor } = options;
  requireAffinity(matrix);
  requireInteger('runs', runs, 1);
  const runner = runs * matrix.indices.length > WORTH_A_THREAD ? executor : serialExecutor;
  let done = 0;
  const onResult = (): void => onProgress?.({ stage: 'Leiden runs', done: Math.min(++done, runs), total: runs });
  const run = (ladder: readonly number[], from: number, to: number): Promise<Partition[][]> => {
    const items = Array.from({ length: to - from }, (_, index) => ({
      ladder,
      k,
      seed: deriveSeed(seed, from + index),
    }));
    return runner.map(ensembleTask, matrix, items, { signal, onResult });
  };

  // The first two runs try the ladder out, and are kept if it stands.
  const pilots = Math.min(2, runs);
  let ladder = spaced(LADDER.top, LADDER.bottom);
  let first = await run(ladder, 0, pilots);
  for (let round = 1; round < PILOT.rounds; round++) {
    const moved = moveLadder(ladder, first[0].slice(0, ladder.length), k);
    if (!moved) break;
    [ladder, done] = [moved, 0];
    first = await run(ladder, 0, pilots);
  }
  return [...first, ...(await run(ladder, pilots, runs))];
}
