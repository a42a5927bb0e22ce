const ZERO = 48;
/** Keys below this are the values of whole numbers of up to nine digits. */
const LONG_INTEGER_KEY = 1e9;
const TEXT_KEY = 0xffffffff;
const SHORT_RUN = 12;
/** Whole numbers up to this many times their count are ordered without sorting. */
const SPARSEST = 4;
/** Which half of a 64-bit word holds its low bits. */
const LOW = new Uint32Array(BigUint64Array.of(1n).buffer).indexOf(1);
const HIGH = 1 - LOW;

function leadingKey(id: string): number {
  if (id === '' || (id.length > 1 && id.charCodeAt(0) === ZERO)) return TEXT_KEY;
  let value = 0;
  for (let at = 0; at < id.length; at++) {
    const digit = id.charCodeAt(at) - ZERO;
    if (digit < 0 || digit > 9) return TEXT_KEY;
    value = 10 * value + digit;
  }
  return id.length <= 9 ? value : LONG_INTEGER_KEY + id.length;
}

/** The order of distinct whole numbers that leave few gaps, found by putting each in its place. */
function orderByPlacing(ids: readonly string[]): Int32Array | undefined {
  if (ids.length === 0 || leadingKey(ids[0]) >= SPARSEST * ids.length) return undefined;
  const places = new Int32Array(SPARSEST * ids.length);
  for (let at = 0; at < ids.length; at++) {
    const key = leadingKey(ids[at]);
    if (key >= places.length || places[key] > 0) return undefined;
    places[key] = at + 1;
  }
  const order = new Int32Array(ids.length);
  for (let key = 0, node = 0; node < order.length; key++) if (places[key] > 0) order[node++] = places[key] - 1;
  return order;
}

/** Sorts (key, position) pairs as 64-bit words, and each run of equal keys again by its next two code units. */
function orderBySorting(ids: readonly string[]): Int32Array {
  const words = new BigUint64Array(ids.length);
  const halves = new Uint32Array(words.buffer);
  const runs: [start: number, end: number, depth: number][] = [];

  function sortByKey(start: number, end: number, nextDepth: number): void {
    words.subarray(start, end).sort();
    for (let first = start, at = start + 1; at <= end; at++) {
      if (at < end && halves[2 * at + HIGH] === halves[2 * first + HIGH]) continue;
      if (at - first > SHORT_RUN) runs.push([first, at, nextDepth]);
      else sortByInsertion(first, at);
      first = at;
    }
  }

  function sortByInsertion(start: number, end: number): void {
    for (let next = start + 1; next < end; next++) {
      const position = halves[2 * next + LOW];
      let at = next;
      for (; at > start && ids[halves[2 * at - 2 + LOW]] > ids[position]; at--) {
        halves[2 * at + LOW] = halves[2 * at - 2 + LOW];
      }
      halves[2 * at + LOW] = position;
    }
  }

  for (let at = 0; at < ids.length; at++) {
    halves[2 * at + LOW] = at;
    halves[2 * at + HIGH] = leadingKey(ids[at]);
  }
  sortByKey(0, ids.length, 0);
  for (let run = runs.pop(); run; run = runs.pop()) {
    const [start, end, depth] = run;
    let longest = 0;
    for (let at = start; at < end; at++) {
      const id = ids[halves[2 * at + LOW]];
      longest = Math.max(longest, id.length);
      halves[2 * at + HIGH] = (id.charCodeAt(depth) << 16) | id.charCodeAt(depth + 1);
    }
    if (longest > depth) sortByKey(start, end, depth + 2);
    else sortByInsertion(start, end);
  }

  const order = new Int32Array(ids.length);
  for (let at = 0; at < order.length; at++) order[at] = halves[2 * at + LOW];
  return order;
}

/** The positions of `ids` in canonical order: whole numbers without leading zeros by value, then the rest by code unit. */
export function canonicalOrder(ids: readonly string[]): Int32Array {
  return orderByPlacing(ids) ?? orderBySorting(ids);
}
