// SciPy's sparse matrices, which an npz file holds as several arrays.
import { damaged } from '../input/binary.js';
import { forEachCompressed } from './dense.js';
import type { NpyArray } from './npy.js';
import type { EntryVisitor, Numbers, Variable } from './types.js';

const PARTS = ['shape', 'format', 'data', 'indices', 'indptr', 'row', 'col', 'coords', 'offsets', '_is_array'];

type Parts = (name: string) => NpyArray | undefined;

function numbersOf(part: Parts, name: string): Numbers {
  const array = part(name);
  if (!array) throw damaged();
  return array.numbers();
}

function forEachCoordinate(part: Parts, data: Numbers, visit: EntryVisitor): void {
  const joined = part('coords') ? numbersOf(part, 'coords') : undefined;
  const [rows, columns] = joined ? [joined, joined] : [numbersOf(part, 'row'), numbersOf(part, 'col')];
  for (let at = 0; at < data.length; at++) visit(rows.at(at), columns.at(joined ? data.length + at : at), data.at(at));
}

function forEachOnDiagonals(part: Parts, data: Numbers, [rows, columns]: readonly number[], visit: EntryVisitor): void {
  const offsets = numbersOf(part, 'offsets');
  const length = data.length / offsets.length;
  for (let at = 0; at < data.length; at++) {
    const column = at % length;
    const row = column - offsets.at(Math.floor(at / length));
    if (row >= 0 && row < rows && column < columns && data.at(at) !== 0) visit(row, column, data.at(at));
  }
}

function forEachEntry(part: Parts, shape: readonly number[], visit: EntryVisitor): void {
  const data = numbersOf(part, 'data');
  if (part('offsets')) return forEachOnDiagonals(part, data, shape, visit);
  if (!part('indptr')) return forEachCoordinate(part, data, visit);
  const byColumns = part('format')?.cells?.()(0, 0) === 'csc';
  // Blocks are 1 × 1 but in BSR.
  const dataShape = part('data')?.fullShape ?? [];
  const [height, width] = dataShape.length === 3 ? dataShape.slice(1) : [1, 1];
  const cells = height * width;
  return forEachCompressed(numbersOf(part, 'indptr'), numbersOf(part, 'indices'), (line, index, at) => {
    for (let cell = 0; cell < cells; cell++) {
      const value = data.at(at * cells + cell);
      if (byColumns) visit(index, line, value);
      else if (value !== 0 || cells === 1)
        visit(line * height + Math.floor(cell / width), index * width + (cell % width), value);
    }
  });
}

/** Replaces the parts of each sparse matrix with one variable. Their names may share a prefix, as in `adj_indptr`. */
export function joinSparseParts(arrays: readonly NpyArray[]): Variable[] {
  const byName = new Map(arrays.map((array) => [array.name, array]));
  const matrices: Variable[] = [];
  const used = new Set<string>();
  for (const { name } of arrays) {
    const prefix = name.slice(0, -'shape'.length);
    const part: Parts = (suffix) => byName.get(prefix + suffix);
    if (!name.endsWith('shape') || !part('data') || !['indptr', 'row', 'coords', 'offsets'].some(part)) continue;
    const sizes = numbersOf(part, 'shape');
    const shape = sizes.length === 2 ? [sizes.at(0), sizes.at(1)] : [sizes.at(0)];
    const kind = part('data')?.kind;
    const forEach = kind ? undefined : (visit: EntryVisitor): void => forEachEntry(part, shape, visit);
    matrices.push({ name: prefix.replace(/[_.]$/, '') || 'matrix', shape, kind: kind ?? 'sparse', forEach });
    for (const suffix of PARTS) used.add(prefix + suffix);
  }
  return [...matrices, ...arrays.filter(({ name }) => !used.has(name))];
}
