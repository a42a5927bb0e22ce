import type { SparseMatrix } from '@spabm/core';

/** A band of rows should hold about this many entries, so that it is sorted within the cache. */
const BAND_ENTRIES = 1 << 15;
/** The built-in sort is done with fewer keys than this before the radix sort would even be compiled. */
const FEW_KEYS = 100_000;
const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;

const bitsOf = (count: number): number => 32 - Math.clz32(Math.max(count - 1, 0));

/** Sorts keys of `bits` bits by their digits, and returns `keys` or `scratch`, whichever then holds them. */
function radixSort(keys: Uint32Array, scratch: Uint32Array, bits: number, starts: Int32Array): Uint32Array {
  let [from, to] = [keys, scratch];
  for (let shift = 0; shift < bits; shift += DIGIT_BITS, [from, to] = [to, from]) {
    starts.fill(0);
    for (let at = 0; at < from.length; at++) starts[((from[at] >>> shift) & (DIGITS - 1)) + 1]++;
    for (let digit = 0; digit < DIGITS; digit++) starts[digit + 1] += starts[digit];
    for (let at = 0; at < from.length; at++) to[starts[(from[at] >>> shift) & (DIGITS - 1)]++] = from[at];
  }
  return from;
}

/** Both directions of every edge, grouped by band. A key is the row within its band, then the column. */
function keysByBand(
  ends: Int32Array,
  bands: number,
  rowBits: number,
  columnBits: number,
): { keys: Uint32Array; starts: Int32Array } {
  const starts = new Int32Array(bands + 1);
  for (let at = 0; at < ends.length; at++) starts[(ends[at] >> rowBits) + 1]++;
  for (let band = 0; band < bands; band++) starts[band + 1] += starts[band];
  const next = starts.slice();
  const keys = new Uint32Array(ends.length);
  const rowMask = 2 ** rowBits - 1;
  for (let at = 0; at < ends.length; at++) {
    keys[next[ends[at] >> rowBits]++] = ((ends[at] & rowMask) << columnBits) | ends[at ^ 1];
  }
  return { keys, starts };
}

/**
 * The adjacency matrix of the edges (ends[0], ends[1]), (ends[2], ends[3]), … on the nodes 0 to nodes − 1.
 * Direction, repeats and self-loops are dropped. Time follows nodes + edges. Rows are sorted a band at a time,
 * because scattering each entry straight to its row would miss the cache at nearly every step.
 */
export function adjacencyFromPairs(nodes: number, ends: Int32Array): SparseMatrix {
  const columnBits = bitsOf(nodes);
  const columnMask = 2 ** columnBits - 1;
  const rowBits = Math.max(0, Math.min(32 - columnBits, columnBits - bitsOf(Math.ceil(ends.length / BAND_ENTRIES))));
  const bands = Math.ceil(nodes / 2 ** rowBits);
  const { keys, starts } = keysByBand(ends, bands, rowBits, columnBits);

  const widest = starts.reduce((most, start, band) => Math.max(most, start - starts[Math.max(band - 1, 0)]), 0);
  const scratch = new Uint32Array(widest);
  const digitStarts = new Int32Array(DIGITS + 1);
  const offsets = new Int32Array(nodes + 1);
  // The columns overwrite the keys, never ahead of the one being read.
  const indices = new Int32Array(keys.buffer);
  let kept = 0;
  for (let band = 0; band < bands; band++) {
    const unsorted = keys.subarray(starts[band], starts[band + 1]);
    const sorted =
      keys.length < FEW_KEYS || unsorted.length < DIGITS / 8
        ? unsorted.sort()
        : radixSort(unsorted, scratch.subarray(0, unsorted.length), rowBits + columnBits, digitStarts);
    for (let at = 0, previous = -1; at < sorted.length; at++) {
      const key = sorted[at];
      const row = (band << rowBits) + (key >>> columnBits);
      const column = key & columnMask;
      if (key === previous || row === column) continue;
      previous = key;
      indices[kept++] = column;
      offsets[row + 1]++;
    }
  }
  for (let node = 0; node < nodes; node++) offsets[node + 1] += offsets[node];
  return { rows: nodes, columns: nodes, offsets, indices: kept === indices.length ? indices : indices.slice(0, kept) };
}
