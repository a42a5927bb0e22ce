import type { Buckets } from './buckets.js';

/** The built-in sort is done with fewer keys than this before the radix sort would even be compiled. */
const FEW_KEYS = 100_000;
const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;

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

/** Returns the function that sorts a bucket by its keys, in place. */
export function bucketSorter(buckets: Buckets): (bucket: number) => void {
  const { rowBits, columnBits, keys, values, starts } = buckets;
  const widest = starts.reduce((most, start, bucket) => Math.max(most, start - starts[Math.max(bucket - 1, 0)]), 0);
  const scratch = { keys: new Uint32Array(widest), values: values && new Float64Array(widest) };
  const places = new Int32Array(DIGITS + 1);
  return (bucket) => {
    const entries = slice(buckets, starts[bucket], starts[bucket + 1]);
    const { length } = entries.keys;
    if (!values && (keys.length < FEW_KEYS || length < DIGITS / 8)) return void entries.keys.sort();
    let [from, to] = [entries, slice(scratch, 0, length)];
    for (let shift = 0; shift <= rowBits + columnBits; shift += DIGIT_BITS, [from, to] = [to, from]) {
      sortByDigit(from, to, shift, places);
    }
    if (from === entries) return;
    entries.keys.set(from.keys);
    if (from.values) entries.values?.set(from.values);
  };
}
