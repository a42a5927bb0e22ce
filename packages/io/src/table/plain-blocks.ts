// Parses blocks whose every line is two small whole numbers and perhaps a weight, as most large edge lists are.
import type { Task } from '@spabm/core';

import { scanDecimal } from './decimal.js';

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const ZERO = 48;
/** Whole numbers below this are looked up by value. */
export const DIRECT_LIMIT = 1 << 24;
const MOST_DIGITS = 8;
/** The shortest line is `1 2` and its end. */
const LEAST_LINE = 4;

export interface PlainForm {
  readonly delimiter: number;
  readonly weighted: boolean;
}

export interface PlainBlock {
  readonly lines: number;
  /** The two numbers of each line. */
  readonly ends: Int32Array<ArrayBuffer>;
  readonly weights?: Float64Array<ArrayBuffer>;
}

/** Fills the arrays and returns the number of lines, or −1 at the first line of another form. */
function parseLines(bytes: Uint8Array, delimiter: number, ends: Int32Array, weights?: Float64Array): number {
  const other = delimiter === SPACE ? TAB : delimiter;
  let filled = 0;
  for (let at = 0; at < bytes.length;) {
    let start = at;
    let value = 0;
    let byte = bytes[at++];
    for (; (byte - ZERO) >>> 0 < 10; byte = bytes[at++]) value = (10 * value + byte - ZERO) | 0;
    const digits = at - 1 - start;
    if (digits === 0 || digits > MOST_DIGITS || value >= DIRECT_LIMIT || (digits > 1 && bytes[start] === ZERO))
      return -1;
    ends[filled++] = value;
    if (filled & 1 || weights) {
      if (byte !== delimiter && byte !== other) return -1;
      if (filled & 1 || !weights) continue;
      for (start = at, byte = bytes[at++]; byte > SPACE && byte < 128;) byte = bytes[at++];
      const weight = scanDecimal(bytes, start, at - 1);
      if (weight === undefined) return -1;
      weights[(filled >> 1) - 1] = weight;
    }
    if (byte === CR) byte = bytes[at++];
    if (byte !== LF) return -1;
  }
  return filled >> 1;
}

/** Returns the function that parses a block of whole lines. It gives nothing for a block that is not plain throughout. */
export function plainParser({ delimiter, weighted }: PlainForm): (bytes: Uint8Array) => PlainBlock | undefined {
  let ends = new Int32Array(0);
  let weights: Float64Array<ArrayBuffer> | undefined;
  return (bytes) => {
    if (bytes[bytes.length - 1] !== LF) return undefined;
    const most = Math.ceil(bytes.length / LEAST_LINE);
    if (ends.length < 2 * most)
      [ends, weights] = [new Int32Array(4 * most), weighted ? new Float64Array(2 * most) : undefined];
    const lines = parseLines(bytes, delimiter, ends, weights);
    return lines < 0 ? undefined : { lines, ends: ends.slice(0, 2 * lines), weights: weights?.slice(0, lines) };
  };
}

/** The blocks lie in shared memory, and an item is the range of one. */
export const plainBlocksTask: Task<
  PlainForm & { readonly bytes: Uint8Array },
  readonly [start: number, end: number],
  PlainBlock | undefined
> = {
  name: 'io/plain-blocks',
  module: import.meta.url,
  prepare(shared) {
    const parse = plainParser(shared);
    return ([start, end]) => parse(shared.bytes.subarray(start, end));
  },
  transferables: (block) => [block?.ends.buffer, block?.weights?.buffer].filter((buffer) => buffer !== undefined),
};
