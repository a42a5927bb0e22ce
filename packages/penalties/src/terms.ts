export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let at = 0; at < values.length; at++) total += values[at];
  return total;
}

/** ln x, but 0 for a count of 0: an empty community costs nothing. */
export function logCount(count: number): number {
  return count > 0 ? Math.log(count) : 0;
}

/** chosen · ln(e · among / chosen), which bounds the log of the number of ways to choose. It is 0 for none. */
export function choiceCost(chosen: number, among: number): number {
  return chosen > 0 ? chosen * (1 + Math.log(among / chosen)) : 0;
}
