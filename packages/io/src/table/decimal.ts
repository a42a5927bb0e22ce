import { utf8 } from '../input/bytes.js';

const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const LETTER_E = 101;
/** Up to this many digits make a whole number that a double holds exactly. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/** The value of the bytes if they are a number with a decimal point or none. A short one makes no string. */
export function scanDecimal(bytes: Uint8Array, start: number, end: number): number | undefined {
  const negative = bytes[start] === MINUS;
  let value = 0;
  let digits = 0;
  let point = -1;
  let at = negative ? start + 1 : start;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) {
      value = 10 * value + digit;
      digits++;
    } else if (bytes[at] === POINT && point < 0) point = digits;
    else break;
  }
  if (digits === 0 || (at < end && (bytes[at] | 32) !== LETTER_E)) return undefined;
  // Both operands are exact, so the quotient is rounded correctly.
  if (at === end && digits <= EXACT_DIGITS)
    return (negative ? -value : value) / POWERS_OF_TEN[point < 0 ? 0 : digits - point];
  const long = Number(utf8(bytes, start, end));
  return Number.isNaN(long) ? undefined : long;
}
