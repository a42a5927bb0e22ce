// What the binary formats share: reading within bounds, and unpacking within limits.
import { constants, inflateRawSync, inflateSync, type ZlibOptions } from 'node:zlib';
import { InputError } from '@spabm/core';

import { LIMITS, requireWithin } from '../limits.js';
import type { ReaderInput } from '../types.js';
import { asBuffer } from './source.js';

/** Enough packed bytes for any array's header. */
const START_BYTES = 2048;

export function damaged(): InputError {
  return new InputError('the file is damaged or cut short');
}

export function slice(bytes: Buffer, start: number, length: number): Buffer {
  if (length < 0 || start + length > bytes.length) throw damaged();
  return bytes.subarray(start, start + length);
}

/** Gives the file's bytes to `parse`. A read past their end, or bad packed data, means that the file is damaged. */
export async function parseBinary<Result>(
  input: ReaderInput,
  parse: (bytes: Buffer) => Result | Promise<Result>,
): Promise<Result> {
  const bytes = asBuffer(await input.bytes());
  try {
    return await parse(bytes);
  } catch (error) {
    const code = String((error as NodeJS.ErrnoException).code);
    throw /^(?:Z_|ERR_OUT_OF_RANGE|ERR_BUFFER_(?:OUT_OF_BOUNDS|TOO_LARGE))/.test(code) ? damaged() : error;
  }
}

function inflate(packed: Buffer, wrapper: 'raw' | 'zlib', options: ZlibOptions): Buffer {
  return (wrapper === 'raw' ? inflateRawSync : inflateSync)(packed, options);
}

export function inflateStart(packed: Buffer, wrapper: 'raw' | 'zlib'): Buffer {
  return inflate(packed.subarray(0, START_BYTES), wrapper, { finishFlush: constants.Z_SYNC_FLUSH });
}

/** Unpacks into one buffer of the declared size, and no further. */
export function inflateExactly(packed: Buffer, size: number, wrapper: 'raw' | 'zlib'): Buffer {
  const room = requireWithin('bytes in one array', size, LIMITS.binaryBytes) + constants.Z_MIN_CHUNK;
  return inflate(packed, wrapper, { chunkSize: room, maxOutputLength: room });
}
