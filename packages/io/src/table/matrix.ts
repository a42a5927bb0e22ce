// Adjacency matrices as text, with or without names for the rows and the columns.
import { InputError } from '@spabm/core';

import type { NodeSink } from '../collector.js';
import { numberedNodes } from '../formats/numbered.js';
import { count, quote } from '../messages.js';
import { isValue } from '../numbers.js';
import type { TableOptions } from '../types.js';
import { cellValue, readGrid, type Grid } from './grid.js';
import { areConsecutive, areDistinct } from './sample.js';
import type { Table } from './table.js';
import { countTitleRows, reportTitle } from './title.js';

type Names = readonly string[];
type Nodes = readonly [rows: ArrayLike<number>, columns: ArrayLike<number>];

const areNodeNumbers = (cells: Names): boolean => areDistinct(cells) && cells.every((cell) => /^\d+$/.test(cell));

function hasColumnNames({ top, left, width }: Grid): boolean {
  const [corner, ...names] = top;
  if (2 * names.filter(isValue).length < names.length || (!isValue(corner) && left.length === width)) return true;
  if (left.length === width + 1) return areNodeNumbers(top);
  if (left.length !== width || names.length < 2 || !areNodeNumbers(names)) return false;
  if (corner === '') return true;
  if (width < 4 || !areConsecutive(names) || !areConsecutive(left.slice(1))) return false;
  throw new InputError('the first row and column could be node numbers or weights; give --header or --no-header');
}

/** A first column of numbers is names only if that makes the matrix square. */
function hasRowNames(left: Names, { top, width }: Grid, headed: boolean): boolean {
  if (2 * left.filter(isValue).length < left.length) return true;
  return left.length === width - 1 && (headed ? top[0] === '' || areDistinct(left) : areConsecutive(left));
}

function addNamed(names: Names, what: string, sink: NodeSink): number[] {
  const seen = new Set<string>();
  return names.map((name, at) => {
    if (name === '') throw new InputError(`${what} ${at + 1} of the matrix has no name`);
    if (seen.has(name)) throw new InputError(`two ${what}s of the matrix have the name ${quote(name)}`);
    seen.add(name);
    return sink.node(name);
  });
}

/** Columns are matched to rows by name if they have the same names, and by position if not. */
function matchNames(rows: Names, columns: Names, sink: NodeSink): Nodes {
  const known = new Set(rows);
  if (areDistinct(columns) && columns.every((name) => known.has(name))) {
    return [addNamed(rows, 'row', sink), columns.map((name) => sink.node(name))];
  }
  const unnamedColumns = areConsecutive(columns.map((name) => name.replace(/^[VX]/, '')));
  const useColumns = areConsecutive(rows) && !unnamedColumns;
  const nodes = useColumns ? addNamed(columns, 'column', sink) : addNamed(rows, 'row', sink);
  if (!useColumns && !unnamedColumns) {
    const at = columns.findIndex((name, column) => name !== rows[column]);
    sink.warn(`Row ${quote(rows[at])} and column ${quote(columns[at])} differ in name, but were read as one node.`);
  }
  return [nodes, nodes];
}

function addNodes(size: number, rows: Names | undefined, columns: Names | undefined, sink: NodeSink): Nodes {
  if (rows && columns) return matchNames(rows, columns, sink);
  const names = rows ?? columns;
  const nodes = names ? addNamed(names, rows ? 'row' : 'column', sink) : numberedNodes(sink, size, 1);
  if (!names) sink.note('The matrix has no names, so its rows are numbered from 1.');
  return [nodes, nodes];
}

export async function readMatrixTable(table: Table, sink: NodeSink, options: TableOptions): Promise<void> {
  if (table.rows.length === 0) return;
  const titles = countTitleRows(table, options);
  const grid = await readGrid(table, table.rows.slice(titles));
  const { top, left, lines, width, inner } = grid;
  const headed = options.header ?? hasColumnNames(grid);
  const firstRow = headed ? 1 : 0;
  const rowNames = hasRowNames(left.slice(firstRow), grid, headed) ? left.slice(firstRow) : undefined;
  const firstColumn = rowNames ? 1 : 0;
  const size = left.length - firstRow;
  if (size !== width - firstColumn) {
    const shape = `${count(size, 'row')} and ${count(width - firstColumn, 'column')}`;
    throw new InputError(
      `an adjacency matrix must be square, but this has ${shape}; for a list of edges give --format edgelist`,
    );
  }
  reportTitle(table.rows.slice(0, titles), headed, sink);
  const columnNames = headed ? Array.from({ length: size }, (_, at) => top[firstColumn + at] ?? '') : undefined;
  const [rows, columns] = addNodes(size, rowNames, columnNames, sink);

  function add(row: number, column: number, value: number): void {
    if (value !== 0) sink.edge(rows[row - firstRow], columns[column - firstColumn], value);
  }
  sink.declare('matrix');
  if (!headed) for (let at = firstColumn; at < width; at++) add(0, at, cellValue(top[at] ?? '', lines[0], at));
  if (!rowNames) for (let at = 1; at < left.length; at++) add(at, 0, cellValue(left[at], lines[at], 0));
  for (let at = 0; at < inner.length; at++) add(inner.ends[2 * at], inner.ends[2 * at + 1], inner.weight(at));
}
