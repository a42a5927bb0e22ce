// The zip archives that hold xlsx workbooks and NumPy's npz files.
import { crc32 } from 'node:zlib';
import { InputError } from '@spabm/core';

import { quote } from '../messages.js';
import { damaged, inflateExactly, inflateStart, slice } from './binary.js';

const END_MARK = Buffer.from('PK\x05\x06', 'latin1');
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
  start(): Buffer;
  bytes(): Buffer;
}

/** The size, the packed size and the offset of the entry whose directory record starts at `at`. */
function measuresOf(zip: Buffer, at: number): number[] {
  const start = at + 46 + zip.readUInt16LE(at + 28);
  const extra = slice(zip, start, zip.readUInt16LE(at + 30));
  let field = 0;
  while (field + 4 <= extra.length && extra.readUInt16LE(field) !== 1) field += 4 + extra.readUInt16LE(field + 2);
  let wide = 0;
  return [24, 20, 42]
    .map((offset) => zip.readUInt32LE(at + offset))
    .map((value) => (value === OVERFLOW ? Number(extra.readBigUInt64LE(field + 4 + 8 * wide++)) : value));
}

function entryAt(zip: Buffer, at: number, name: string): ZipEntry {
  const [size, packedSize, offset] = measuresOf(zip, at);
  const method = zip.readUInt16LE(at + 10);
  function packed(): Buffer {
    if (zip.readUInt16LE(at + 8) & 1) throw new InputError('it is protected by a password');
    if (method !== STORED && method !== DEFLATED)
      throw new InputError(`${quote(name)} is packed by a method other than deflate`);
    return slice(zip, offset + 30 + zip.readUInt16LE(offset + 26) + zip.readUInt16LE(offset + 28), packedSize);
  }
  function bytes(): Buffer {
    const data = method === STORED ? packed() : inflateExactly(packed(), size, 'raw');
    if (crc32(data) !== zip.readUInt32LE(at + 16)) throw damaged();
    return data;
  }
  return { size, packedSize, bytes, start: () => (method === STORED ? packed() : inflateStart(packed(), 'raw')) };
}

/** The entries by name. */
export function openZip(zip: Buffer): Map<string, ZipEntry> {
  const end = zip.lastIndexOf(END_MARK);
  if (end < 0) throw damaged();
  let at = zip.readUInt32LE(end + 16);
  if (end >= 20 && zip.readUInt32LE(end - 20) === LOCATOR_MARK) {
    at = Number(zip.readBigUInt64LE(Number(zip.readBigUInt64LE(end - 12)) + 48));
  }
  const entries = new Map<string, ZipEntry>();
  while (zip.readUInt32LE(at) === DIRECTORY_MARK) {
    const name = slice(zip, at + 46, zip.readUInt16LE(at + 28))
      .toString()
      .replaceAll('\\', '/');
    entries.set(name, entryAt(zip, at, name));
    at += 46 + zip.readUInt16LE(at + 28) + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32);
  }
  return entries;
}
