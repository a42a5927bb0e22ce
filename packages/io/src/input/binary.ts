// What the binary formats share: reading within bounds.
import { InputError } from '@spabm/core';

import type { ReaderInput } from '../types.js';

export function damaged(): InputError {
  return new InputError('the file is damaged or cut short');
}

export function slice(bytes: Uint8Array, start: number, length: number): Uint8Array {
  if (length < 0 || start + length > bytes.length) throw damaged();
  return bytes.subarray(start, start + length);
}

/** Gives the file's bytes to `parse`. A read past their end means that the file is damaged. */
export async function parseBinary<Result>(
  input: ReaderInput,
  parse: (bytes: Uint8Array) => Result | Promise<Result>,
): Promise<Result> {
  const bytes = await input.bytes();
  try {
    return await parse(bytes);
  } catch (error) {
    throw error instanceof RangeError ? damaged() : error;
  }
}
