// A pass over the rows of a large table, divided among threads. The bands depend on the number of rows alone, and their
// results come back in order, so sums over them are the same on any number of threads.
import { memoryFor, type Memory } from './memory.js';
import type { Executor, SyncTask } from './types.js';

/** The rows from `first` up to `end`, and the band's place among the others. */
export type Band = readonly [first: number, end: number, place: number];

export interface Bands extends Memory {
  /** The task's result for each band. What it writes to must come from `allocate`. */
  map<Shared, Result>(task: SyncTask<Shared, Band, Result>, shared: Shared): Result[];
}

const BANDS = { leastRows: 2 ** 14, most: 32 };
/** With fewer bands, a pass is over before another thread has compiled it. */
const THREADED_BANDS = 4;

export function inBands(rows: number, executor?: Executor): Bands {
  const size = Math.max(BANDS.leastRows, Math.ceil(rows / BANDS.most));
  const length = Math.max(1, Math.ceil(rows / size));
  const bands = Array.from({ length }, (_, at): Band => [at * size, Math.min(rows, (at + 1) * size), at]);
  const memory = memoryFor(executor?.mapSync && length >= THREADED_BANDS ? executor : undefined);
  return {
    ...memory,
    map: (task, shared) =>
      memory.isShared && executor?.mapSync ? executor.mapSync(task, shared, bands) : bands.map(task.prepare(shared)),
  };
}

/** Adds up the tables of the bands, into the first. */
export function sumTables<Table extends Float32Array | Float64Array>([sums, ...others]: readonly Table[]): Table {
  for (const table of others) for (let at = 0; at < sums.length; at++) sums[at] += table[at];
  return sums;
}
