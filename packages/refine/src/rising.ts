import { logGamma } from '@spabm/linalg';

/** Up to this many factors, multiplying them is quicker than two calls of ln Γ. */
export const FEW_FACTORS = 16;

/** ln [x (x + 1) … (x + count − 1)] = ln Γ(x + count) − ln Γ(x), for a whole `count`. */
export function logRising(x: number, count: number): number {
  if (count > FEW_FACTORS) return logGamma(x + count) - logGamma(x);
  let product = 1;
  for (let t = 0; t < count; t++) product *= x + t;
  return Math.log(product);
}

/** The sum of `logRising(x, count)` over counts that occur `frequencies[count]` times each. */
export function sumLogRising(x: number, frequencies: ArrayLike<number>): number {
  let sum = 0;
  let level = 0;
  let reached = 0;
  for (let count = 1; count < frequencies.length; count++) {
    if (frequencies[count] === 0) continue;
    level += logRising(x + reached, count - reached);
    reached = count;
    sum += frequencies[count] * level;
  }
  return sum;
}
