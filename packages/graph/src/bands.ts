// Sorts the entries of a large matrix a band of rows at a time, because scattering each entry straight to its row
// would miss the cache at nearly every step.

/** A band should hold about this many entries, so that it is sorted within the cache. */
const BAND_ENTRIES = 1 << 15;
/** The built-in sort is done with fewer keys than this before the radix sort would even be compiled. */
const FEW_KEYS = 100_000;
const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;

/** Every pair twice, once in the row of each end. */
export interface Bands {
  readonly rowBits: number;
  readonly columnBits: number;
  /** The row within its band, then the column, then a bit that is 1 if the pair was given as (column, row). */
  readonly keys: Uint32Array;
  /** The weight that goes with each key. Absent if all are 1. */
  readonly values?: Float64Array;
  /** Band b holds the keys from `starts[b]` up to `starts[b + 1]`. */
  readonly starts: Int32Array;
}

const bitsOf = (count: number): number => 32 - Math.clz32(Math.max(count - 1, 0));

/** Groups the pairs by band, without self-loops and pairs of weight zero. */
export function groupByBand(
  nodes: number,
  ends: Int32Array,
  weights?: ArrayLike<number>,
  Memory: new (bytes: number) => ArrayBufferLike = ArrayBuffer,
): Bands {
  const columnBits = bitsOf(nodes);
  const rowBits = Math.max(0, Math.min(31 - columnBits, columnBits - bitsOf(Math.ceil(ends.length / BAND_ENTRIES))));
  const bands = Math.ceil(nodes / 2 ** rowBits);
  const starts = new Int32Array(bands + 1);
  for (let at = 0; at < ends.length; at += 2) {
    if (ends[at] === ends[at + 1] || weights?.[at >> 1] === 0) continue;
    starts[(ends[at] >> rowBits) + 1]++;
    starts[(ends[at + 1] >> rowBits) + 1]++;
  }
  for (let band = 0; band < bands; band++) starts[band + 1] += starts[band];

  const next = starts.slice();
  const keys = new Uint32Array(new Memory(4 * starts[bands]));
  const values = weights && new Float64Array(new Memory(8 * keys.length));
  const rowMask = (1 << rowBits) - 1;
  for (let at = 0; at < ends.length; at += 2) {
    const source = ends[at];
    const target = ends[at + 1];
    const weight = weights ? weights[at >> 1] : 1;
    if (source === target || weight === 0) continue;
    const forward = next[source >> rowBits]++;
    const backward = next[target >> rowBits]++;
    keys[forward] = (((source & rowMask) << columnBits) | target) << 1;
    keys[backward] = ((((target & rowMask) << columnBits) | source) << 1) | 1;
    if (values) values[forward] = values[backward] = weight;
  }
  return { rowBits, columnBits, keys, values, starts };
}

interface Entries {
  readonly keys: Uint32Array;
  readonly values?: Float64Array;
}

function sortByDigit(from: Entries, to: Entries, shift: number, places: Int32Array): void {
  const { keys, values } = from;
  const { keys: sortedKeys, values: sortedValues } = to;
  places.fill(0);
  for (let at = 0; at < keys.length; at++) places[((keys[at] >>> shift) & (DIGITS - 1)) + 1]++;
  for (let digit = 0; digit < DIGITS; digit++) places[digit + 1] += places[digit];
  for (let at = 0; at < keys.length; at++) {
    const place = places[(keys[at] >>> shift) & (DIGITS - 1)]++;
    sortedKeys[place] = keys[at];
    if (values && sortedValues) sortedValues[place] = values[at];
  }
}

const slice = ({ keys, values }: Entries, start: number, end: number): Entries => ({
  keys: keys.subarray(start, end),
  values: values?.subarray(start, end),
});

/** Returns the function that sorts each band from `first` up to `end` by its keys, in place. */
export function bandSorter(bands: Bands): (first: number, end: number) => void {
  const { rowBits, columnBits, keys, values, starts } = bands;
  const widest = starts.reduce((most, start, band) => Math.max(most, start - starts[Math.max(band - 1, 0)]), 0);
  const scratch = { keys: new Uint32Array(widest), values: values && new Float64Array(widest) };
  const places = new Int32Array(DIGITS + 1);
  function sortBand(band: number): void {
    const entries = slice(bands, starts[band], starts[band + 1]);
    const { length } = entries.keys;
    if (length < 2) return;
    if (!values && (keys.length < FEW_KEYS || length < DIGITS / 8)) return void entries.keys.sort();
    let [from, to] = [entries, slice(scratch, 0, length)];
    for (let shift = 0; shift <= rowBits + columnBits; shift += DIGIT_BITS, [from, to] = [to, from]) {
      sortByDigit(from, to, shift, places);
    }
    if (from === entries) return;
    entries.keys.set(from.keys);
    if (from.values) entries.values?.set(from.values);
  }
  return (first, end) => {
    for (let band = first; band < Math.min(end, starts.length - 1); band++) sortBand(band);
  };
}
