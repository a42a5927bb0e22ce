import { damaged } from '../input/binary.js';
import { viewOf } from '../input/bytes.js';
import type { Numbers, Variable } from './types.js';

type Getter = (view: DataView, offset: number, little: boolean) => number | bigint;

function halfFloat(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024];
  const size =
    exponent === 31
      ? fraction
        ? NaN
        : Infinity
      : (fraction + Math.min(exponent, 1)) * 2 ** (Math.max(exponent, 1) - 15);
  return bits >> 15 ? -size : size;
}

/** By NumPy's codes: a kind and a width in bytes. */
const GETTERS = new Map<string, Getter>([
  ['b1', (view, at) => view.getUint8(at)],
  ['i1', (view, at) => view.getInt8(at)],
  ['u1', (view, at) => view.getUint8(at)],
  ['i2', (view, at, little) => view.getInt16(at, little)],
  ['u2', (view, at, little) => view.getUint16(at, little)],
  ['i4', (view, at, little) => view.getInt32(at, little)],
  ['u4', (view, at, little) => view.getUint32(at, little)],
  ['i8', (view, at, little) => view.getBigInt64(at, little)],
  ['u8', (view, at, little) => view.getBigUint64(at, little)],
  ['f2', (view, at, little) => halfFloat(view.getUint16(at, little))],
  ['f4', (view, at, little) => view.getFloat32(at, little)],
  ['f8', (view, at, little) => view.getFloat64(at, little)],
]);

export function isNumberType(type: string): boolean {
  return GETTERS.has(type);
}

export function viewNumbers(bytes: Uint8Array, type: string, little: boolean): Numbers {
  const getter = GETTERS.get(type);
  if (!getter) throw damaged();
  const width = Number(type.slice(1));
  const length = Math.floor(bytes.length / width);
  const view = viewOf(bytes);
  function get(index: number): number | bigint {
    if (!(index >= 0 && index < length)) throw damaged();
    return (getter as Getter)(view, width * index, little);
  }
  return { length, at: (index) => Number(get(index)), text: (index) => String(get(index)) };
}

/** Where a cell stands among the values. */
export function positionIn(shape: readonly number[], byColumns: boolean): (row: number, column: number) => number {
  const [rows, columns = 1] = shape;
  return (row, column) => (byColumns ? column * rows + row : row * columns + column);
}

/** Axes of length 1 are dropped from an array of more than two. */
export function denseVariable(
  name: string,
  fullShape: readonly number[],
  byColumns: boolean,
  load: () => Numbers,
): Variable {
  const shape = fullShape.length > 2 ? fullShape.filter((length) => length !== 1) : fullShape;
  if (shape.length > 2) return { name, shape };
  const [rows = 1, columns = 1] = shape;
  const position = positionIn([rows, columns], byColumns);
  return {
    name,
    shape,
    forEach(visit) {
      const numbers = load();
      const inner = byColumns ? rows : columns;
      for (let at = 0; at < rows * columns; at++) {
        const value = numbers.at(at);
        if (value === 0) continue;
        if (byColumns) visit(at % inner, Math.floor(at / inner), value);
        else visit(Math.floor(at / inner), at % inner, value);
      }
    },
    cells() {
      const numbers = load();
      return (row, column) => numbers.text(position(row, column));
    },
  };
}

/** Visits the entries of compressed rows or columns, as the line, the index within it, and the entry's position. */
export function forEachCompressed(
  offsets: Numbers,
  indices: Numbers,
  visit: (line: number, index: number, at: number) => void,
): void {
  for (let line = 0; line + 1 < offsets.length; line++) {
    const [start, end] = [offsets.at(line), offsets.at(line + 1)];
    if (end < start) throw damaged();
    for (let at = start; at < end; at++) visit(line, indices.at(at), at);
  }
}
