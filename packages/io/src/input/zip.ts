// The zip archives that hold xlsx workbooks and NumPy's npz files. fflate's own unzip checks no sums, does not see a
// password, and cannot peek at the start of an entry.
import { InputError } from '@spabm/core';

import { quote } from '../messages.js';
import { damaged, slice } from './binary.js';
import { utf8, viewOf } from './bytes.js';
import { crc32, inflateExactly, inflateStart } from './inflate.js';

const END_MARK = 0x06054b50;
const LOCATOR_MARK = 0x07064b50;
const DIRECTORY_MARK = 0x02014b50;
/** Stands for a number that is in the entry's zip64 field. */
const OVERFLOW = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;

export interface ZipEntry {
  readonly size: number;
  readonly packedSize: number;
  /** The first bytes, without unpacking the rest. */
  start(): Uint8Array;
  bytes(): Uint8Array;
}

const uint16 = (bytes: Uint8Array, at: number): number => viewOf(bytes).getUint16(at, true);
const uint32 = (bytes: Uint8Array, at: number): number => viewOf(bytes).getUint32(at, true);
const uint64 = (bytes: Uint8Array, at: number): number => Number(viewOf(bytes).getBigUint64(at, true));

/** The size, the packed size and the offset of the entry whose directory record starts at `at`. */
function measuresOf(zip: Uint8Array, at: number): number[] {
  const start = at + 46 + uint16(zip, at + 28);
  const extra = slice(zip, start, uint16(zip, at + 30));
  let field = 0;
  while (field + 4 <= extra.length && uint16(extra, field) !== 1) field += 4 + uint16(extra, field + 2);
  let wide = 0;
  return [24, 20, 42]
    .map((offset) => uint32(zip, at + offset))
    .map((value) => (value === OVERFLOW ? uint64(extra, field + 4 + 8 * wide++) : value));
}

function entryAt(zip: Uint8Array, at: number, name: string): ZipEntry {
  const [size, packedSize, offset] = measuresOf(zip, at);
  const method = uint16(zip, at + 10);
  function packed(): Uint8Array {
    if (uint16(zip, at + 8) & 1) throw new InputError('it is protected by a password');
    if (method !== STORED && method !== DEFLATED)
      throw new InputError(`${quote(name)} is packed by a method other than deflate`);
    return slice(zip, offset + 30 + uint16(zip, offset + 26) + uint16(zip, offset + 28), packedSize);
  }
  function bytes(): Uint8Array {
    const data = method === STORED ? packed() : inflateExactly(packed(), size, 'raw');
    if (crc32(data) !== uint32(zip, at + 16)) throw damaged();
    return data;
  }
  return { size, packedSize, bytes, start: () => (method === STORED ? packed() : inflateStart(packed(), 'raw')) };
}

/** The entries by name. */
export function openZip(zip: Uint8Array): Map<string, ZipEntry> {
  let end = zip.length - 4;
  while (end >= 0 && (zip[end] !== (END_MARK & 255) || uint32(zip, end) !== END_MARK)) end--;
  if (end < 0) throw damaged();
  let at = uint32(zip, end + 16);
  if (end >= 20 && uint32(zip, end - 20) === LOCATOR_MARK) {
    at = uint64(zip, uint64(zip, end - 12) + 48);
  }
  const entries = new Map<string, ZipEntry>();
  while (uint32(zip, at) === DIRECTORY_MARK) {
    const name = utf8(slice(zip, at + 46, uint16(zip, at + 28))).replaceAll('\\', '/');
    entries.set(name, entryAt(zip, at, name));
    at += 46 + uint16(zip, at + 28) + uint16(zip, at + 30) + uint16(zip, at + 32);
  }
  return entries;
}
