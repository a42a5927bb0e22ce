// The entries of a large matrix are first put in buckets of a few rows, because scattering each entry straight to its
// row would miss the cache at nearly every step.
import type { Band, Bands, SyncTask } from '@spabm/core';

/** A bucket should hold about this many entries, so that it is sorted within the cache. */
const BUCKET_ENTRIES = 1 << 15;

/** Every pair twice, once in the row of each end. */
export interface Buckets {
  readonly rowBits: number;
  readonly columnBits: number;
  /** The row within its bucket, then the column, then a bit that is 1 if the pair was given as (column, row). */
  readonly keys: Uint32Array;
  /** The weight that goes with each key. Absent if all are 1. */
  readonly values?: Float64Array;
  /** Bucket b holds the keys from `starts[b]` up to `starts[b + 1]`. */
  readonly starts: Int32Array;
}

export interface Pairs {
  readonly ends: Int32Array;
  readonly weights?: Float64Array;
  /** If given, each end is first overwritten with its entry here. */
  readonly rank?: Int32Array;
}

const bitsOf = (count: number): number => 32 - Math.clz32(Math.max(count - 1, 0));

function countEntries(
  { ends, weights, rank }: Pairs,
  rowBits: number,
  buckets: number,
  [first, last]: Band,
): Int32Array {
  // A loop of its own, so short that the processor overlaps its cache misses.
  if (rank) for (let at = 2 * first; at < 2 * last; at++) ends[at] = rank[ends[at]];
  const counts = new Int32Array(buckets);
  for (let pair = first; pair < last; pair++) {
    const source = ends[2 * pair];
    const target = ends[2 * pair + 1];
    if (source === target || weights?.[pair] === 0) continue;
    counts[source >> rowBits]++;
    counts[target >> rowBits]++;
  }
  return counts;
}

export const countEntriesTask: SyncTask<Pairs & { rowBits: number; buckets: number }, Band, Int32Array> = {
  name: 'graph/count-entries',
  module: import.meta.url,
  prepare: (shared) => (band) => countEntries(shared, shared.rowBits, shared.buckets, band),
};

function placeEntries({ ends, weights }: Pairs, buckets: Buckets, next: Int32Array, [first, last]: Band): void {
  const { rowBits, columnBits, keys, values } = buckets;
  const rowMask = (1 << rowBits) - 1;
  for (let pair = first; pair < last; pair++) {
    const source = ends[2 * pair];
    const target = ends[2 * pair + 1];
    const weight = weights ? weights[pair] : 1;
    if (source === target || weight === 0) continue;
    const forward = next[source >> rowBits]++;
    const backward = next[target >> rowBits]++;
    keys[forward] = (((source & rowMask) << columnBits) | target) << 1;
    keys[backward] = ((((target & rowMask) << columnBits) | source) << 1) | 1;
    if (values) values[forward] = values[backward] = weight;
  }
}

/** `places` has, for each band of the pairs, where its entries go in each bucket. */
export const placeEntriesTask: SyncTask<{ pairs: Pairs; buckets: Buckets; places: Int32Array[] }, Band, void> = {
  name: 'graph/place-entries',
  module: import.meta.url,
  prepare:
    ({ pairs, buckets, places }) =>
    (band) =>
      placeEntries(pairs, buckets, places[band[2]], band),
};

/** Puts the pairs in buckets, without self-loops and pairs of weight zero. */
export function fillBuckets(nodes: number, given: Pairs, bands: Bands): Buckets {
  const columnBits = bitsOf(nodes);
  const rowBits = Math.max(
    0,
    Math.min(31 - columnBits, columnBits - bitsOf(Math.ceil(given.ends.length / BUCKET_ENTRIES))),
  );
  const count = Math.ceil(nodes / 2 ** rowBits);
  const pairs = { ends: bands.share(given.ends), weights: given.weights && bands.share(given.weights) };
  const places = bands.map(countEntriesTask, { ...pairs, rank: given.rank, rowBits, buckets: count });

  const starts = new Int32Array(count + 1);
  for (let bucket = 0, next = 0; bucket < count; starts[++bucket] = next) {
    for (const ofBand of places) {
      const entries = ofBand[bucket];
      ofBand[bucket] = next;
      next += entries;
    }
  }
  const keys = bands.allocate(Uint32Array, starts[count]);
  const buckets = {
    rowBits,
    columnBits,
    keys,
    values: pairs.weights && bands.allocate(Float64Array, keys.length),
    starts,
  };
  bands.map(placeEntriesTask, { pairs, buckets, places });
  return buckets;
}

/** The buckets that fall to a band of the pairs: those that start among its entries. */
export function bucketsOf({ starts }: Buckets, [first, last]: Band): number[] {
  const buckets = [];
  for (let bucket = 0; bucket + 1 < starts.length; bucket++) {
    const start = starts[bucket];
    if (start >= 2 * first && start < 2 * last && start < starts[bucket + 1]) buckets.push(bucket);
  }
  return buckets;
}
