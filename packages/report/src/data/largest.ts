import { quickselect } from 'd3-array';

/** Moves the `kept` of the first `count` items with the highest scores to the front, in order. Ties go to the first. */
export function keepLargest(
  items: Int32Array,
  scores: Float64Array,
  count: number,
  kept: number,
  scratch: Float64Array,
): void {
  if (kept === 0 || kept >= count) return;
  for (let at = 0; at < count; at++) scratch[at] = scores[at];
  const least = quickselect(scratch as unknown as number[], count - kept, 0, count - 1)[count - kept];
  let ties = kept;
  for (let at = 0; at < count; at++) if (scores[at] > least) ties--;
  for (let at = 0, next = 0; at < count; at++) {
    if (scores[at] > least || (scores[at] === least && ties-- > 0)) items[next++] = items[at];
  }
}
