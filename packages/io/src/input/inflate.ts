// Unpacks deflated data within limits. fflate checks no sums, so they are checked here.
import { Inflate, inflateSync } from 'fflate';

import { LIMITS, requireWithin } from '../limits.js';
import { damaged } from './binary.js';
import { concat, viewOf } from './bytes.js';

/** Enough packed bytes for any array's header. */
const START_BYTES = 2048;
const ZLIB_HEADER = 2;
const ADLER_BASE = 65_521;
/** The sums of this many bytes stay within 31 bits. */
const ADLER_RUN = 3800;
const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

type Wrapper = 'raw' | 'zlib';

export function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let at = 0; at < bytes.length; low %= ADLER_BASE, high %= ADLER_BASE) {
    for (const end = Math.min(at + ADLER_RUN, bytes.length); at < end; at++) high += low += bytes[at];
  }
  return high * 2 ** 16 + low;
}

function orDamaged<Result>(unpack: () => Result): Result {
  try {
    return unpack();
  } catch {
    throw damaged();
  }
}

export function inflateStart(packed: Uint8Array, wrapper: Wrapper): Uint8Array {
  const parts: Uint8Array[] = [];
  const start = packed.subarray(wrapper === 'zlib' ? ZLIB_HEADER : 0, START_BYTES);
  orDamaged(() => new Inflate((part) => parts.push(part)).push(start));
  return concat(parts);
}

/** Unpacks into one buffer of the declared size, and no further. */
export function inflateExactly(packed: Uint8Array, size: number, wrapper: Wrapper): Uint8Array {
  const out = new Uint8Array(requireWithin('bytes in one array', size, LIMITS.binaryBytes));
  if (wrapper === 'raw') return orDamaged(() => inflateSync(packed, { out }));
  const bytes = orDamaged(() => inflateSync(packed.subarray(ZLIB_HEADER, -4), { out }));
  if (adler32(bytes) !== viewOf(packed).getUint32(packed.length - 4)) throw damaged();
  return bytes;
}
