import { InputError } from '@spabm/core';

const MEBIBYTE = 2 ** 20;

/** Past these a file is refused, so that a damaged or hostile one cannot exhaust memory. */
export const LIMITS = {
  nodes: 10_000_000,
  entries: 100_000_000,
  nesting: 200,
  /** A row of a table. */
  rowBytes: 64 * MEBIBYTE,
  /** Text that is parsed whole: just under the longest string that Node can hold. */
  textBytes: 500 * MEBIBYTE,
  /** Parsed JSON takes many times the room of its text. */
  jsonBytes: 200 * MEBIBYTE,
  jsonObjects: 10_000_000,
  /** A binary file, and an array unpacked from it. */
  binaryBytes: 1024 * MEBIBYTE,
  /** Compressed text may expand to `freeBytes` at any ratio, and beyond at no more than `expansion` to one. */
  freeBytes: 128 * MEBIBYTE,
  expansion: 250,
} as const;

export function requireWithin(what: string, count: number, limit: number): number {
  if (count <= limit) return count;
  throw new InputError(`too many ${what}: ${count.toLocaleString('en')} (the limit is ${limit.toLocaleString('en')})`);
}

export function requireDepth(depth: number): void {
  requireWithin('levels of nesting', depth, LIMITS.nesting);
}

export function requireExpansion(packed: number, unpacked: number): void {
  if (unpacked <= Math.max(LIMITS.freeBytes, packed * LIMITS.expansion)) return;
  throw new InputError(
    `it expands more than ${LIMITS.expansion}-fold, which is the limit; if it is sound, unpack it first`,
  );
}
