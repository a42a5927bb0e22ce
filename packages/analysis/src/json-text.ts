import { inChunks } from '@spabm/core';

/** A list is written so many entries at a time, which the garbage collector never sees grow old. */
const SLICE = 4096;

/** Several times quicker than `Array.from`, which goes through an iterator. */
function sliceOf(values: ArrayLike<unknown>, first: number): unknown[] {
  const slice = [];
  for (let at = first, end = Math.min(values.length, first + SLICE); at < end; at++) slice.push(values[at]);
  return slice;
}

function* entriesOf(list: ArrayLike<unknown>): Generator<string> {
  const isFlat = typeof list[0] !== 'object';
  for (let at = 0; at < list.length; at += isFlat ? SLICE : 1) {
    if (at > 0) yield ',';
    yield* isFlat ? [JSON.stringify(sliceOf(list, at)).slice(1, -1)] : piecesOf(list[at]);
  }
}

function* piecesOf(value: unknown): Generator<string> {
  if (typeof value !== 'object' || value === null) yield JSON.stringify(value ?? null);
  else if (Array.isArray(value) || ArrayBuffer.isView(value)) {
    yield '[';
    yield* entriesOf(value as ArrayLike<unknown>);
    yield ']';
  } else {
    yield '{';
    for (const [at, [key, field]] of Object.entries(value)
      .filter(([, field]) => field !== undefined)
      .entries()) {
      yield `${at > 0 ? ',' : ''}${JSON.stringify(key)}:`;
      yield* piecesOf(field);
    }
    yield '}';
  }
}

/** Plain data as `JSON.stringify` writes it, but in chunks, and with typed arrays as lists. */
export function jsonText(value: unknown): Iterable<string> {
  return inChunks(piecesOf(value));
}
