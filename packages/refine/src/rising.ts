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
