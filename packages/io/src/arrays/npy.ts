// NumPy's format for one array.
import { damaged, slice } from '../input/binary.js';
import { latin1, utf8, viewOf } from '../input/bytes.js';
import { denseVariable, isNumberType, positionIn, viewNumbers } from './dense.js';
import type { Numbers, Variable } from './types.js';

export interface NpyArray extends Variable {
  /** With its axes of length 1. */
  readonly fullShape: readonly number[];
  /** All its values, in the order of the file. */
  numbers(): Numbers;
}

function parseHeader(start: Uint8Array): { descr: string; shape: number[]; byColumns: boolean; offset: number } {
  if (latin1(start, 0, 6) !== '\x93NUMPY') throw damaged();
  const [from, length] =
    start[6] === 1 ? [10, viewOf(start).getUint16(8, true)] : [12, viewOf(start).getUint32(8, true)];
  const header = latin1(slice(start, from, length));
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
function stringAt(bytes: Uint8Array, type: string, little: boolean, index: number): string {
  const width = Number(type.slice(1)) * (type[0] === 'U' ? 4 : 1);
  const item = slice(bytes, index * width, width);
  if (type[0] === 'S') return utf8(item).replaceAll('\0', '');
  const points = viewNumbers(item, 'u4', little);
  let text = '';
  for (let at = 0; at < points.length && points.at(at) > 0; at++)
    text += String.fromCodePoint(Math.min(points.at(at), 0x10ffff));
  return text;
}

/** `start` has the header, and `load` gives the whole file. */
export function openNpy(name: string, start: Uint8Array, load: () => Uint8Array): NpyArray {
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
