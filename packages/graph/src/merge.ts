// Makes one edge of all the entries that name the same pair.
import { InputError } from '@spabm/core';

import type { Bands } from './bands.js';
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

/** Counts how the pairs of sorted bands were given. */
export function tallyPairs({ keys, values, starts }: Bands): PairTally {
  let [pairs, mutual, agreeing, repeated] = [0, 0, 0, 0];
  for (let band = 0; band + 1 < starts.length; band++) {
    for (let at = starts[band], limit = starts[band + 1]; at < limit; pairs++) {
      const start = at++;
      if (at === limit || (keys[at] ^ keys[start]) >>> 1 !== 0) continue;
      const middle = endOfRun(keys, keys[start] & ~1, start, limit);
      at = endOfRun(keys, keys[start] | 1, middle, limit);
      if (middle === start || middle === at) repeated++;
      else {
        const forward = sumOf(values, start, middle);
        const backward = sumOf(values, middle, at);
        mutual++;
        if (Math.abs(forward - backward) <= ROUNDING * Math.max(forward, backward)) agreeing++;
      }
    }
  }
  const mirrored = agreeing > 0 && agreeing >= MIRROR_MAJORITY * (mutual - agreeing + repeated);
  return { entries: keys.length / 2, pairs: pairs / 2, mutual: mutual / 2, mirrored };
}

function accumulate(offsets: Int32Array): void {
  for (let row = 1; row < offsets.length; row++) offsets[row] += offsets[row - 1];
}

/** A copy is worth its time only if it frees much. */
const trimmed = <Values extends Int32Array | Float64Array>(values: Values, length: number): Values =>
  (length > 0.9 * values.length ? values.subarray(0, length) : values.slice(0, length)) as Values;

/** The links of sorted bands, which are overwritten. */
export function mergePairs(nodes: number, bands: Bands, tally: PairTally, options: LinkOptions): Links {
  const { rowBits, columnBits, keys, values, starts } = bands;
  const { directed = false, mirrored = tally.mirrored, weighted = values !== undefined } = options;
  const arcCount = tally.pairs + tally.mutual;
  const mayDiffer = values !== undefined || tally.entries > (directed || mirrored ? arcCount : tally.pairs);
  // Columns overwrite the keys, and weights the values, never ahead of the one being read. Shared memory is
  // not handed on, as it cannot be serialised.
  const isOwn = typeof SharedArrayBuffer === 'undefined' || !(keys.buffer instanceof SharedArrayBuffer);
  const indices = isOwn ? new Int32Array(keys.buffer) : new Int32Array(2 * tally.pairs);
  const weights = weighted && mayDiffer ? (isOwn && values ? values : new Float64Array(2 * tally.pairs)) : undefined;
  const offsets = new Int32Array(nodes + 1);
  const arcOffsets = new Int32Array(directed ? nodes + 1 : 0);
  const arcIndices = new Int32Array(directed ? arcCount : 0);
  const arcValues = new Float64Array(directed && weights ? arcCount : 0);
  const columnMask = 2 ** columnBits - 1;
  let [kept, arcs] = [0, 0];
  for (let band = 0; band + 1 < starts.length; band++) {
    for (let at = starts[band], limit = starts[band + 1]; at < limit; kept++) {
      const start = at;
      const pair = keys[start] >>> 1;
      const middle = endOfRun(keys, pair << 1, start, limit);
      at = endOfRun(keys, (pair << 1) | 1, middle, limit);
      const row = (band << rowBits) + (pair >>> columnBits);
      indices[kept] = pair & columnMask;
      offsets[row + 1]++;
      if (directed && middle > start) {
        if (weights) arcValues[arcs] = sumOf(values, start, middle);
        arcIndices[arcs++] = pair & columnMask;
        arcOffsets[row + 1]++;
      }
      if (!weights) continue;
      if (directed) weights[kept] = sumOf(values, start, middle) + sumOf(values, middle, at);
      else if (mirrored) weights[kept] = Math.max(sumOf(values, start, middle), sumOf(values, middle, at));
      else weights[kept] = sumOf(values, start, at);
      if (weights[kept] === Infinity) throw new InputError('the weights of one pair add up to more than 1e308');
    }
  }
  accumulate(offsets);
  accumulate(arcOffsets);

  const isWeighted = weights && (directed ? arcValues : weights.subarray(0, kept)).some((weight) => weight !== 1);
  const shape = { rows: nodes, columns: nodes };
  return {
    adjacency: { ...shape, offsets, indices: trimmed(indices, kept) },
    edges: tally.pairs,
    ...(isWeighted && { weights: trimmed(weights, kept) }),
    ...(directed && {
      arcs: { ...shape, offsets: arcOffsets, indices: arcIndices, ...(isWeighted && { values: arcValues }) },
    }),
  };
}
