import { checkpoint, communitySizes, requireInteger, serialExecutor } from '@spabm/core';
import { centreSearch, createRandom } from '@spabm/linalg';

import { fillEmptyGroups, moveCentres, RESTARTS, tightest } from './centres.js';
import { GroupSums } from './group-sums.js';
import { restartTask } from './lloyd-restart.js';
import { allNodes, pointsOf, rowsOf, type Coordinates } from './points.js';
import type { Partitioner, PartitionOptions } from './types.js';

/** The points sampled for each group: enough to place its centre, and fewer where the groups are many. */
const SAMPLE = { most: 300, least: 80, total: 5400 };
/** The centres are then corrected on this many times the points. */
const WIDER = 10;
/** With fewer nodes, or fewer coordinates compared in a step, the restarts are over before a thread could start. */
const THREADED = { nodes: 4096, work: 5e5 };
/** Points made at a time, so that they stay in the cache. */
const BATCH = 1024;

/** One random node from each of `count` equal stretches, or all the nodes if they are no more. */
function sampleOf(nodes: Int32Array, count: number, seed: number): Int32Array {
  if (nodes.length <= count) return nodes;
  const random = createRandom(seed);
  const sample = new Int32Array(count);
  for (let at = 0; at < count; at++) sample[at] = nodes[Math.floor(((at + random.uniform()) * nodes.length) / count)];
  return sample;
}

/** The nearest centre of each node. Its point joins that centre's group in `groups`, if given. */
async function assign(
  coordinates: Coordinates,
  nodes: Int32Array,
  centres: Float64Array,
  { signal, groups }: { signal?: AbortSignal; groups?: GroupSums },
): Promise<Int32Array> {
  const { columns } = coordinates;
  const labels = new Int32Array(nodes.length).fill(-1);
  // The search takes its unit of length from the points that it starts with, and the centres are of a typical size.
  const batch = new Float64Array(BATCH * columns);
  batch.set(centres.subarray(0, batch.length));
  const search = centreSearch({ rows: BATCH, columns, data: batch }, centres.length / columns);
  for (let first = 0; first < nodes.length; first += BATCH) {
    await checkpoint(signal);
    const some = nodes.subarray(first, first + BATCH);
    coordinates.write(some, batch);
    search.load(batch);
    search.assign(centres);
    if (groups) groups.move({ rows: some.length, columns, data: batch }, labels.subarray(first), search.labels);
    else labels.set(search.labels.subarray(0, some.length), first);
  }
  return labels;
}

/** What `lloydPartitioner` gives for the points of these nodes, of which it holds only a sample at any time. */
export async function lloydGroups(
  coordinates: Coordinates,
  nodes: Int32Array,
  k: number,
  { seed = 0, signal, executor = serialExecutor }: PartitionOptions = {},
): Promise<Int32Array> {
  if (requireInteger('k', k, 1, nodes.length) === 1) return new Int32Array(nodes.length);
  const enough = Math.min(SAMPLE.most * k, Math.max(SAMPLE.total, SAMPLE.least * k));
  const points = pointsOf(coordinates, sampleOf(nodes, enough, seed));
  const isLarge = nodes.length >= THREADED.nodes && points.data.length * k >= THREADED.work;
  const runner = isLarge ? executor : serialExecutor;
  const found = tightest(await runner.map(restartTask, { points, k, seed }, RESTARTS, { signal }));
  if (points.rows === nodes.length) return found;

  const centres = new Float64Array(k * points.columns);
  moveCentres(points, found, centres, k);
  const groups = new GroupSums(k, points.columns);
  await assign(coordinates, sampleOf(nodes, WIDER * enough, seed), centres, { signal, groups });
  groups.place(centres);
  const labels = await assign(coordinates, nodes, centres, { signal });
  if (communitySizes({ k, labels }).includes(0)) fillEmptyGroups(pointsOf(coordinates, nodes), labels, k);
  return labels;
}

/** k-means on SIMD, for many points: it restarts on a sample, takes a step on a wider one, and then labels them all. */
export const lloydPartitioner: Partitioner = {
  name: 'lloyd',
  partition: (points, k, options) => lloydGroups(rowsOf(points), allNodes(points.rows), k, options),
};
