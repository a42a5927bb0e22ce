import type { EntryList } from './entries.js';

/**
 * The greatest weight of each distinct pair among the entries. `ordered` tells (i, j) from (j, i).
 * Time follows nodes + entries.
 */
export function distinctPairWeights(entries: EntryList, nodes: number, ordered: boolean): Float64Array {
  const { ends, length } = entries;
  const sideOf = (entry: number): number => 2 * entry + (ordered || ends[2 * entry] < ends[2 * entry + 1] ? 0 : 1);
  const offsets = new Int32Array(nodes + 1);
  for (let entry = 0; entry < length; entry++) offsets[ends[sideOf(entry)] + 1]++;
  for (let node = 0; node < nodes; node++) offsets[node + 1] += offsets[node];
  const next = offsets.slice();
  const sides = new Int32Array(length);
  for (let entry = 0; entry < length; entry++) sides[next[ends[sideOf(entry)]]++] = sideOf(entry);

  const weights = new Float64Array(length);
  const slots = new Int32Array(nodes).fill(-1);
  let distinct = 0;
  for (let node = 0; node < nodes; node++) {
    const first = distinct;
    for (let at = offsets[node]; at < offsets[node + 1]; at++) {
      const other = ends[sides[at] ^ 1];
      const weight = entries.weight(sides[at] >> 1);
      if (slots[other] < first) weights[(slots[other] = distinct++)] = weight;
      else weights[slots[other]] = Math.max(weights[slots[other]], weight);
    }
  }
  return weights.subarray(0, distinct);
}
