// Arrays that bands fill piece by piece, each at a place where it is sure to fit.
import type { Memory } from '@spabm/core';

export type Piece = readonly [start: number, length: number];

/** The pieces side by side. It overwrites `values`, and takes a smaller array only if that frees much. */
export function joinPieces<Values extends Int32Array | Float64Array>(
  values: Values,
  pieces: readonly Piece[],
  { allocate }: Memory,
): Values {
  const total = pieces.reduce((sum, [, length]) => sum + length, 0);
  const Kind = values instanceof Int32Array ? Int32Array : Float64Array;
  const joined =
    total > 0.9 * values.length ? values.subarray(0, total) : allocate<Int32Array | Float64Array>(Kind, total);
  let to = 0;
  for (const [start, length] of pieces) {
    if (joined.buffer !== values.buffer) joined.set(values.subarray(start, start + length), to);
    else if (to < start) values.copyWithin(to, start, start + length);
    to += length;
  }
  return joined as Values;
}

/** Turns the length of each row, which stands after its place, into offsets. */
export function accumulate(offsets: Int32Array): Int32Array {
  for (let row = 1; row < offsets.length; row++) offsets[row] += offsets[row - 1];
  return offsets;
}
