// NumPy's format for one array.
import { damaged, slice } from '../input/binary.js';
import { denseVariable, isNumberType, positionIn, viewNumbers } from './dense.js';
import type { Numbers, Variable } from './types.js';

export interface NpyArray extends Variable {
  /** With its axes of length 1. */
  readonly fullShape: readonly number[];
  /** All its values, in the order of the file. */
  numbers(): Numbers;
}

function parseHeader(start: Buffer): { descr: string; shape: number[]; byColumns: boolean; offset: number } {
  if (start.toString('latin1', 0, 6) !== '\x93NUMPY') throw damaged();
  const [from, length] = start[6] === 1 ? [10, start.readUInt16LE(8)] : [12, start.readUInt32LE(8)];
  const header = slice(start, from, length).toString('latin1');
  const shape = /['"]shape['"]:\s*\(([\d\s,L]*)\)/.exec(header)?.[1];
  if (shape === undefined) throw damaged();
  return {
    descr: /['"]descr['"]:\s*['"]([<>|=]\w+)/.exec(header)?.[1] ?? '|V',
    shape: (shape.match(/\d+/g) ?? []).map(Number),
    byColumns: /['"]fortran_order['"]:\s*True/.test(header),
    offset: from + length,
  };
}

/** `U` has four bytes a letter and `S` one; both pad with zeros. */
function stringAt(bytes: Buffer, type: string, little: boolean, index: number): string {
  const width = Number(type.slice(1)) * (type[0] === 'U' ? 4 : 1);
  const item = slice(bytes, index * width, width);
  if (type[0] === 'S') return item.toString().replaceAll('\0', '');
  const points = viewNumbers(item, 'u4', little);
  let text = '';
  for (let at = 0; at < points.length && points.at(at) > 0; at++)
    text += String.fromCodePoint(Math.min(points.at(at), 0x10ffff));
  return text;
}

/** `start` has the header, and `load` gives the whole file. */
export function openNpy(name: string, start: Buffer, load: () => Buffer): NpyArray {
  const { descr, shape, byColumns, offset } = parseHeader(start);
  const [type, little] = [descr.slice(1), descr[0] !== '>'];
  const numbers = (): Numbers => viewNumbers(load().subarray(offset), type, little);
  if (isNumberType(type)) return { ...denseVariable(name, shape, byColumns, numbers), fullShape: shape, numbers };
  if (!/^[US][1-9]\d*$/.test(type)) {
    const kind = { O: 'pickled objects, which are never loaded', c: 'complex' }[type[0]] ?? 'of an unsupported type';
    return { name, shape, fullShape: shape, kind, numbers };
  }
  const position = positionIn(shape.length > 0 ? shape : [1], byColumns);
  function cells(): (row: number, column: number) => string {
    const bytes = load().subarray(offset);
    return (row, column) => stringAt(bytes, type, little, position(row, column));
  }
  return { name, shape, fullShape: shape, kind: 'text', numbers, cells };
}
