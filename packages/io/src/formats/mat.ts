// MATLAB's MAT-file level 5, which `save` writes with -v6 and -v7.
import { InputError } from '@spabm/core';

import { denseVariable, forEachCompressed, viewNumbers } from '../arrays/dense.js';
import { readNetwork } from '../arrays/network.js';
import type { Numbers, Variable } from '../arrays/types.js';
import type { NodeSink } from '../collector.js';
import { damaged, parseBinary, slice } from '../input/binary.js';
import { latin1, utf8, viewOf } from '../input/bytes.js';
import { inflateExactly, inflateStart } from '../input/inflate.js';
import { LIMITS, requireDepth, requireWithin } from '../limits.js';
import type { ReadOptions, ReaderInput } from '../types.js';

const HEADER_BYTES = 128;
const TYPE = { matrix: 14, compressed: 15, utf8: 16 };
const NUMBER_TYPES: Partial<Record<number, string>> = {
  1: 'i1',
  2: 'u1',
  3: 'i2',
  4: 'u2',
  5: 'i4',
  6: 'u4',
  7: 'f4',
  9: 'f8',
  12: 'i8',
  13: 'u8',
  17: 'u2',
  18: 'u4',
};
const CLASS = { cell: 1, struct: 2, char: 4, sparse: 5, firstNumeric: 6, lastNumeric: 15, opaque: 17 };
const FLAG = { complex: 0x800, logical: 0x200 };

/** Reads tagged elements one after another. */
class Elements {
  constructor(
    private readonly bytes: Uint8Array,
    readonly little: boolean,
    public at = 0,
  ) {}

  get done(): boolean {
    return this.at + 8 > this.bytes.length;
  }

  word(at: number): number {
    return viewOf(this.bytes).getUint32(at, this.little);
  }

  next(): { type: number; data: Uint8Array } {
    const { at } = this;
    const tag = this.word(at);
    // Up to four bytes of data are packed into the tag.
    const small = tag >>> 16 !== 0;
    const [type, length] = small ? [tag & 0xffff, tag >>> 16] : [tag, this.word(at + 4)];
    this.at += small ? 8 : 8 + (type === TYPE.compressed ? length : 8 * Math.ceil(length / 8));
    return { type, data: slice(this.bytes, at + (small ? 4 : 8), length) };
  }

  numbers(): Numbers {
    const { type, data } = this.next();
    return viewNumbers(data, NUMBER_TYPES[type] ?? '', this.little);
  }
}

interface MatArray {
  readonly name: string;
  readonly flags: number;
  readonly shape: number[];
  /** If it is compressed. */
  readonly unpackedSize?: number;
  /** The elements after the name. */
  body(): Elements;
}

/** `start` has the array's flags, shape and name, and `load` gives all of it. */
function openArray(start: Uint8Array, little: boolean, load = (): Uint8Array => start): MatArray {
  if (start.length === 0) return { name: '', flags: 0, shape: [0, 0], body: () => new Elements(start, little) };
  const elements = new Elements(start, little);
  const flags = elements.numbers().at(0);
  const sizes = (flags & 0xff) === CLASS.opaque ? undefined : elements.numbers();
  const shape = Array.from(
    { length: requireWithin('axes', sizes?.length ?? 0, 64) },
    (_, axis) => sizes?.at(axis) ?? 0,
  );
  if (shape.some((length) => !Number.isInteger(length) || length < 0)) throw damaged();
  const name = latin1(elements.next().data);
  return { name, flags, shape, body: () => new Elements(load(), little, elements.at) };
}

function openCompressed(packed: Uint8Array, little: boolean): MatArray {
  const start = inflateStart(packed, 'zlib');
  const size = 8 + new Elements(start, little).word(4);
  const array = openArray(start.subarray(8), little, () => inflateExactly(packed, size, 'zlib').subarray(8));
  return { ...array, unpackedSize: size };
}

/** The rows of a character array, which is stored by columns and padded with spaces. */
function textRows({ shape: [rows], body }: MatArray): (row: number) => string {
  const elements = body();
  const { type, data } = elements.next();
  const codes = type === TYPE.utf8 ? undefined : viewNumbers(data, NUMBER_TYPES[type] ?? '', elements.little);
  const letters = codes
    ? Array.from({ length: codes.length }, (_, at) => String.fromCharCode(codes.at(at)))
    : [...utf8(data)];
  return (row) => {
    let text = '';
    for (let at = row; at < letters.length; at += Math.max(rows, 1)) text += letters[at];
    return text.trim();
  };
}

function sparseVariable({ flags, shape, body }: MatArray, name: string): Variable {
  return {
    name,
    shape,
    kind: 'sparse',
    forEach(visit) {
      const elements = body();
      const [rows, offsets] = [elements.numbers(), elements.numbers()];
      // MATLAB stores a logical matrix's values as single bytes, whatever type it gives them.
      const { type, data } = elements.next();
      const bytewise = flags & FLAG.logical && data.length <= rows.length;
      const values = viewNumbers(data, bytewise ? 'u1' : (NUMBER_TYPES[type] ?? ''), elements.little);
      forEachCompressed(offsets, rows, (column, row, at) => visit(row, column, values.at(at)));
    },
  };
}

function children(elements: Elements): MatArray[] {
  const arrays = [];
  while (!elements.done)
    requireWithin('cells and fields', arrays.push(openArray(elements.next().data, elements.little)), LIMITS.nodes / 10);
  return arrays;
}

function structVariables(array: MatArray, name: string, depth: number): Variable[] {
  const elements = array.body();
  const width = elements.numbers().at(0);
  const names = latin1(elements.next().data);
  const fields = names.length / width;
  const single = array.shape.every((length) => length === 1);
  return children(elements).flatMap((child, at) => {
    const field = names.slice((at % fields) * width, ((at % fields) + 1) * width).split('\0')[0];
    return variablesOf(child, `${name}${single ? '' : `(${Math.floor(at / fields) + 1})`}.${field}`, depth + 1);
  });
}

function cellVariables(array: MatArray, name: string, depth: number): Variable[] {
  const items = children(array.body());
  if (items.length === 0 || items.some(({ flags }) => (flags & 0xff) !== CLASS.char)) {
    return items.flatMap((item, at) => variablesOf(item, `${name}{${at + 1}}`, depth + 1));
  }
  if (items.length !== array.shape[0] * array.shape[1]) throw damaged();
  return [
    {
      name,
      shape: array.shape,
      kind: 'text',
      cells: () => (row, column) => textRows(items[column * array.shape[0] + row])(0),
    },
  ];
}

/** The array itself, or what it holds if it is a struct or a cell array. */
function variablesOf(array: MatArray, name: string, depth: number): Variable[] {
  requireDepth(depth);
  const { flags, shape } = array;
  const kind = flags & 0xff;
  if (flags & FLAG.complex) return [{ name, shape, kind: 'complex' }];
  if (kind === CLASS.sparse) return [sparseVariable(array, name)];
  if (kind === CLASS.struct) return structVariables(array, name, depth);
  if (kind === CLASS.cell) return cellVariables(array, name, depth);
  if (kind === CLASS.char) return [{ name, shape: shape.slice(0, 1), kind: 'text', cells: () => textRows(array) }];
  if (kind >= CLASS.firstNumeric && kind <= CLASS.lastNumeric)
    return [denseVariable(name, shape, true, () => array.body().numbers())];
  return [{ name, shape, kind: 'object; for a graph G, save adjacency(G)' }];
}

function isLittleEndian(bytes: Uint8Array): boolean {
  const advice = "save it again in MATLAB or Octave with save('network.mat', 'A', '-v7')";
  const text = latin1(bytes, 0, HEADER_BYTES);
  if (text.startsWith('MATLAB 7.3') || text.includes('HDF5'))
    throw new InputError(`it is a MATLAB v7.3 (HDF5) file, which is not supported; ${advice}`);
  if (text.startsWith('MATLAB') && text.length < HEADER_BYTES) throw damaged();
  if (!/^(?:IM|MI)$/.test(text.slice(HEADER_BYTES - 2)))
    throw new InputError(`it is not a MATLAB v5 to v7 file; ${advice}`);
  return text.endsWith('IM');
}

export function read(input: ReaderInput, sink: NodeSink, options: ReadOptions): Promise<void> {
  return parseBinary(input, (bytes) => {
    const little = isLittleEndian(bytes);
    const elements = new Elements(bytes, little, HEADER_BYTES);
    const variables: Variable[][] = [];
    let unpacked = 0;
    while (!elements.done) {
      const { type, data } = elements.next();
      if (type !== TYPE.compressed && type !== TYPE.matrix) throw damaged();
      const array = type === TYPE.compressed ? openCompressed(data, little) : openArray(data, little);
      // Structs and cell arrays are unpacked to see what they hold, so they share one limit.
      if (array.unpackedSize && (array.flags & 0xff) <= CLASS.struct) {
        unpacked = requireWithin('bytes in structs and cell arrays', unpacked + array.unpackedSize, LIMITS.binaryBytes);
      }
      // The array without a name holds the data of MATLAB's objects.
      if (array.name !== '') variables.push(variablesOf(array, array.name, 0));
    }
    readNetwork(variables.flat(), 1, sink, options);
  });
}
