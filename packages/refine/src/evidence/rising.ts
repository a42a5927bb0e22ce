// The rising factorial ln Γ(x + count) − ln Γ(x), of which every Dirichlet-multinomial probability is made.
import { logGamma } from '@spabm/linalg';

/** Up to this many factors, multiplying them is quicker than ln Γ. */
const FEW_FACTORS = 8;
/** `quickLog` is good enough to be multiplied by this much. */
const MAX_QUICK = 64;

const double = new Float64Array([1]);
const words = new Int32Array(double.buffer);
const HIGH = words[0] === 0 ? 1 : 0;
const PER_BIT = Math.LN2 / 2 ** 20;
const CORRECTIONS = new Float64Array(4096).map((_, at) => {
  const fraction = (at + 0.5) / 4096;
  return Math.log1p(fraction) - (fraction + 1023) * Math.LN2;
});

/** A double's sign, exponent and first 20 bits of fraction. */
export function highWord(x: number): number {
  double[0] = x;
  return words[HIGH];
}

/** ln x to within 0.00004, several times quicker: the high word is nearly the logarithm, and a table mends it. */
export function quickLog(x: number): number {
  const high = highWord(x);
  return high * PER_BIT + CORRECTIONS[(high >>> 8) & 4095];
}

/** factor · ln x, to within 0.003. */
export function scaledLog(factor: number, x: number): number {
  return factor * (factor > MAX_QUICK ? Math.log(x) : quickLog(x));
}

function multiplyOut(x: number, count: number): number {
  let product = 1;
  for (let t = 0; t < count; t++) product *= x + t;
  return product;
}

export function logRising(x: number, count: number): number {
  if (count <= FEW_FACTORS && Number.isInteger(count)) return Math.log(multiplyOut(x, count));
  return logGamma(x + count) - logGamma(x);
}

/** `logRising` to within 0.005. */
export function quickRising(x: number, count: number): number {
  if (count > MAX_QUICK) return logRising(x, count);
  const middle = x + (count - 1) / 2;
  if (middle > 1.5 * count + 1) {
    // The series about the middle factor.
    const inverse = 1 / (middle * middle);
    const square = count * count;
    return count * (quickLog(middle) - (square - 1) * inverse * (1 / 24 + ((3 * square - 7) * inverse) / 960));
  }
  if (count <= FEW_FACTORS && count === (count | 0)) return quickLog(multiplyOut(x, count));
  // Stirling's series, two factors further on.
  const low = x + 2;
  const high = low + count;
  const stirling = (high - 0.5) * quickLog(high) - (low - 0.5) * quickLog(low) - count - count / (12 * low * high);
  return stirling + quickLog((x * (x + 1)) / ((high - 2) * (high - 1)));
}
