import { InputError } from '@spabm/core';

import { requireExpansion } from '../limits.js';
import { concat, NO_BYTES, plainBytes } from './bytes.js';
import { CHUNK_BYTES, type Chunks } from './source.js';

/** fflate unpacks all that it is given at once, which may be a thousand times as much. */
const SLICE_BYTES = 1 << 15;

const damaged = ({ message }: Error): InputError =>
  new InputError(`the gzip data is damaged or cut short (${message})`);

/** zlib is quicker, and works on a thread of its own. */
async function* gunzipInNode(chunks: Chunks): Chunks {
  const [{ createGunzip }, { pipeline }] = await Promise.all([import('node:zlib'), import('node:stream')]);
  const inflater = createGunzip({ chunkSize: CHUNK_BYTES });
  let unpacked = 0;
  try {
    // An error on either side also ends the loop below, which is where it is handled.
    for await (const chunk of pipeline(chunks, inflater, () => {}) as AsyncIterable<Uint8Array>) {
      unpacked += chunk.length;
      requireExpansion(inflater.bytesWritten, unpacked);
      yield plainBytes(chunk);
    }
  } catch (error) {
    throw String((error as NodeJS.ErrnoException).code).startsWith('Z_') ? damaged(error as Error) : error;
  }
}

async function* gunzipAnywhere(chunks: Chunks): Chunks {
  const parts: Uint8Array[] = [];
  const inflater = new (await import('fflate')).Gunzip((part) => parts.push(part));
  let [packed, unpacked] = [0, 0];
  function unpack(slice: Uint8Array, last: boolean): Uint8Array {
    try {
      inflater.push(slice, last);
    } catch (error) {
      throw damaged(error as Error);
    }
    const bytes = concat(parts.splice(0));
    requireExpansion((packed += slice.length), (unpacked += bytes.length));
    return bytes;
  }
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += SLICE_BYTES) yield unpack(chunk.subarray(at, at + SLICE_BYTES), false);
  }
  yield unpack(NO_BYTES, true);
}

export function gunzip(chunks: Chunks): Chunks {
  return globalThis.process?.versions?.node ? gunzipInNode(chunks) : gunzipAnywhere(chunks);
}
