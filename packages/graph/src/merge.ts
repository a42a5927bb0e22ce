// Makes one edge of all the entries that name the same pair.
import { InputError, type Band, type Bands, type SyncTask } from '@spabm/core';

import { bucketsOf, type Buckets } from './buckets.js';
import { accumulate, joinPieces, type Piece } from './pieces.js';
import { bucketSorter } from './sort.js';
import type { LinkOptions, Links, PairTally } from './types.js';

/** Weights that differ by less than this share are the same number, rounded in two ways. */
const ROUNDING = 1e-6;
/** Pairs that agree both ways must outnumber the other repeated pairs by this factor to show a mirror image. */
const MIRROR_MAJORITY = 3;

/** The sum of `values` from `start` to `end`, taken from the least so that their order cannot change a bit of it. */
function sumOf(values: Float64Array | undefined, start: number, end: number): number {
  if (!values || start === end) return end - start;
  if (end - start <= 2) return end - start === 1 ? values[start] : values[start] + values[start + 1];
  const ascending = values.subarray(start, end).sort();
  let sum = 0;
  for (let at = 0; at < ascending.length; at++) sum += ascending[at];
  return sum;
}

function endOfRun(keys: Uint32Array, key: number, start: number, limit: number): number {
  let end = start;
  while (end < limit && (keys[end] | 0) === key) end++;
  return end;
}

/** How the pairs of some rows were given. Each pair counts in the rows of both its ends. */
interface Tally {
  pairs: number;
  /** Those that were given from the row. */
  arcs: number;
  mutual: number;
  agreeing: number;
  repeated: number;
}

function tallyBucket({ keys, values, starts }: Buckets, bucket: number, tally: Tally): void {
  for (let at = starts[bucket], limit = starts[bucket + 1]; at < limit; tally.pairs++) {
    const start = at++;
    tally.arcs += ~keys[start] & 1;
    if (at === limit || (keys[at] ^ keys[start]) >>> 1 !== 0) continue;
    const middle = endOfRun(keys, keys[start] & ~1, start, limit);
    at = endOfRun(keys, keys[start] | 1, middle, limit);
    if (middle === start || middle === at) tally.repeated++;
    else {
      const forward = sumOf(values, start, middle);
      const backward = sumOf(values, middle, at);
      tally.mutual++;
      if (Math.abs(forward - backward) <= ROUNDING * Math.max(forward, backward)) tally.agreeing++;
    }
  }
}

/** Sorts the buckets, and counts each while it is in the cache. */
export const sortTask: SyncTask<Buckets, Band, Tally> = {
  name: 'graph/sort',
  module: import.meta.url,
  prepare(buckets) {
    const sort = bucketSorter(buckets);
    return (band) => {
      const tally = { pairs: 0, arcs: 0, mutual: 0, agreeing: 0, repeated: 0 };
      for (const bucket of bucketsOf(buckets, band)) {
        sort(bucket);
        tallyBucket(buckets, bucket, tally);
      }
      return tally;
    };
  },
};

function sumTallies(tallies: readonly Tally[], entries: number): PairTally {
  const [pairs, mutual, agreeing, repeated] = (['pairs', 'mutual', 'agreeing', 'repeated'] as const).map((name) =>
    tallies.reduce((sum, tally) => sum + tally[name], 0),
  );
  const mirrored = agreeing > 0 && agreeing >= MIRROR_MAJORITY * (mutual - agreeing + repeated);
  return { entries: entries / 2, pairs: pairs / 2, mutual: mutual / 2, mirrored };
}

interface Merging {
  readonly buckets: Buckets;
  readonly mirrored: boolean;
  /** The columns overwrite the keys, and the weights any values, never ahead of the one being read. */
  readonly indices: Int32Array;
  readonly weights?: Float64Array;
  /** Gets the length of each row, after its place. */
  readonly offsets: Int32Array;
  /** The same for the arcs, with the place of each band's first. */
  readonly arcs?: { offsets: Int32Array; indices: Int32Array; values?: Float64Array; starts: number[] };
}

function mergeBand({ buckets, mirrored, indices, weights, offsets, arcs }: Merging, band: Band): Piece {
  const { rowBits, columnBits, keys, values, starts } = buckets;
  const columnMask = (2 ** columnBits - 1) | 0;
  const own = bucketsOf(buckets, band);
  const first = own.length > 0 ? starts[own[0]] : 0;
  let kept = first;
  let arc = arcs?.starts[band[2]] ?? 0;
  for (const bucket of own) {
    for (let at = starts[bucket], limit = starts[bucket + 1]; at < limit; kept++) {
      const start = at++;
      const pair = keys[start] >>> 1;
      let middle = start + (~keys[start] & 1);
      for (; at < limit && keys[at] >>> 1 === pair; at++) middle += ~keys[at] & 1;
      const row = (bucket << rowBits) + (pair >>> columnBits);
      indices[kept] = pair & columnMask;
      offsets[row + 1]++;
      if (arcs && middle > start) {
        if (arcs.values) arcs.values[arc] = sumOf(values, start, middle);
        arcs.indices[arc++] = pair & columnMask;
        arcs.offsets[row + 1]++;
      }
      if (!weights) continue;
      if (arcs) weights[kept] = sumOf(values, start, middle) + sumOf(values, middle, at);
      else if (mirrored) weights[kept] = Math.max(sumOf(values, start, middle), sumOf(values, middle, at));
      else weights[kept] = sumOf(values, start, at);
      if (weights[kept] === Infinity) throw new InputError('the weights of one pair add up to more than 1e308');
    }
  }
  return [first, kept - first];
}

export const mergeTask: SyncTask<Merging, Band, Piece> = {
  name: 'graph/merge',
  module: import.meta.url,
  prepare: (merging) => (band) => mergeBand(merging, band),
};

/** The links of the buckets, which are overwritten. */
export function mergePairs(nodes: number, buckets: Buckets, bands: Bands, options: LinkOptions): Links {
  const { keys, values } = buckets;
  const { allocate } = bands;
  const tallies = bands.map(sortTask, buckets);
  const tally = sumTallies(tallies, keys.length);
  options.onTally?.(tally);

  const { directed = false, mirrored = tally.mirrored, weighted = values !== undefined } = options;
  const arcCount = tally.pairs + tally.mutual;
  const mayDiffer = values !== undefined || tally.entries > (directed || mirrored ? arcCount : tally.pairs);
  const hasWeights = weighted && mayDiffer;
  const merging: Merging = {
    ...{ buckets, mirrored, indices: new Int32Array(keys.buffer), offsets: allocate(Int32Array, nodes + 1) },
    weights: hasWeights ? (values ?? allocate(Float64Array, keys.length)) : undefined,
    arcs: directed
      ? {
          offsets: allocate(Int32Array, nodes + 1),
          indices: allocate(Int32Array, arcCount),
          values: hasWeights ? allocate(Float64Array, arcCount) : undefined,
          starts: tallies.map((_, band) => tallies.slice(0, band).reduce((sum, { arcs }) => sum + arcs, 0)),
        }
      : undefined,
  };
  const pieces = bands.map(mergeTask, merging);

  const { offsets, indices, arcs } = merging;
  const weights = merging.weights && joinPieces(merging.weights, pieces, bands);
  const isWeighted = (arcs?.values ?? weights)?.some((weight) => weight !== 1);
  const shape = { rows: nodes, columns: nodes };
  return {
    adjacency: { ...shape, offsets: accumulate(offsets), indices: joinPieces(indices, pieces, bands) },
    edges: tally.pairs,
    ...(isWeighted && { weights }),
    ...(arcs && {
      arcs: {
        ...shape,
        offsets: accumulate(arcs.offsets),
        indices: arcs.indices,
        ...(isWeighted && { values: arcs.values }),
      },
    }),
  };
}
