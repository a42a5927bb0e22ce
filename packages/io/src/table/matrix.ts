// Adjacency matrices as text, with or without names for the rows and the columns.
import { InputError } from '@spabm/linalg';
import { EntryList } from '../entries.js';
import { numberedNodes } from '../formats/numbered.js';
import { count, lineError, quote } from '../messages.js';
import { isNumeral, parseNumber } from '../numbers.js';
import type { GraphSink, TableOptions } from '../types.js';
import { isConsecutive, isValue } from './shape.js';
import { commonest, countTitleRows, reportTitle, type Table } from './table.js';

/** Whether the first row and column are names shows only once the rows are counted, so they are kept as text. */
interface Grid {
  readonly top: readonly string[];
  readonly left: readonly string[];
  readonly lines: readonly number[];
  readonly width: number;
  /** The cells other than zero below the first row and right of the first column. */
  readonly inner: EntryList;
}

async function readGrid(table: Table, titles: number): Promise<Grid> {
  const rows = table.rows.slice(titles);
  const padded = commonest(rows.slice(1).map((row) => row.width));
  // R's write.table and aligned text leave out the corner.
  const cornerless =
    rows.length > 1 &&
    rows[0].width === padded - 1 &&
    rows[1].width === padded &&
    (table.spaced || rows.some(({ cells }) => cells.length === padded));
  const top = [...(cornerless ? [''] : []), ...rows[0].cells];
  const left = [top[0]];
  const lines = [rows[0].line];
  const inner = new EntryList();
  const ragged = rows.every((row, at) => row.width === rows[0].width + at);
  let width = top.length;
  await table.scan(rows[0].line + 1, (row) => {
    if (!ragged && (row.count > Math.max(padded, top.length) || row.width < top.length)) {
      throw lineError(row.line, `expected ${top.length} cells as in the matrix's first row, got ${row.width}`);
    }
    width = Math.max(width, row.count);
    for (let column = 1; column < Math.max(row.count, top.length); column++) {
      const value = row.number(column);
      if (value === undefined)
        throw lineError(row.line, `${quote(row.text(column))} in column ${column + 1} is not a number`);
      if (value !== 0) inner.push(left.length, column, value);
    }
    left.push(row.text(0));
    lines.push(row.line);
  });
  // A triangle, or a matrix with an empty diagonal, leaves its last column empty.
  return {
    top,
    left,
    lines,
    inner,
    width:
      width === left.length - 1 && padded === left.length && top.every(isValue) && !isConsecutive(top) ? padded : width,
  };
}

const isDistinct = (names: readonly string[]): boolean => !names.includes('') && new Set(names).size === names.length;

function hasColumnNames({ top, left, width }: Grid): boolean {
  const names = top.slice(1);
  if (!names.every(isValue) || (!isValue(top[0]) && left.length === width)) return true;
  if (left.length === width + 1) return isDistinct(top) && top.every((name) => /^\d+$/.test(name));
  if (left.length !== width || !isDistinct(names) || !names.every((name) => /^\d+$/.test(name))) return false;
  if (top[0] === '') return true;
  if (!isConsecutive(names) || !isConsecutive(left.slice(1)) || width < 4) return false;
  throw new InputError('the first row and column could be node numbers or weights; give --header or --no-header');
}

function requireDistinct(names: readonly string[], what: string): void {
  const seen = new Set<string>();
  for (const [at, name] of names.entries()) {
    if (name === '') throw new InputError(`${what} ${at + 1} of the matrix has no name`);
    if (seen.has(name)) throw new InputError(`two ${what}s of the matrix have the name ${quote(name)}`);
    seen.add(name);
  }
}

/** The nodes of the rows and of the columns, matched by name where both have the same names. */
function matchNames(rows: readonly string[], columns: readonly string[], sink: GraphSink): [number[], number[]] {
  const known = new Set(rows);
  const same = isDistinct(columns) && columns.every((name) => known.has(name));
  const useColumns =
    !same && isConsecutive(rows) && isDistinct(columns) && !columns.every((name) => /^(?:[VX]?\d+)$/.test(name));
  requireDistinct(rows, 'row');
  const nodes = (useColumns ? columns : rows).map((name) => sink.node(name));
  if (same) return [nodes, columns.map((name) => sink.node(name))];
  if (!useColumns && rows !== columns) {
    const at = columns.findIndex((name, column) => name !== rows[column]);
    sink.warn(
      `Row ${quote(rows[at])} and column ${quote(columns[at])} differ in name. Rows and columns were taken as the same nodes in the same order.`,
    );
  }
  return [nodes, nodes];
}

export async function readMatrixTable(table: Table, sink: GraphSink, options: TableOptions): Promise<void> {
  if (table.rows.length === 0) return;
  const titles = options.skip === undefined ? countTitleRows(table) : 0;
  const grid = await readGrid(table, titles);
  const { top, left, lines, width, inner } = grid;
  const firstRow = (options.header ?? hasColumnNames(grid)) ? 1 : 0;
  const size = left.length - firstRow;
  const rowNames = left.slice(firstRow);
  const named =
    firstRow === 1
      ? size === width - 1 && (top[0] === '' || !rowNames.every(isNumeral) || isDistinct(rowNames))
      : isConsecutive(rowNames) && size === width - 1;
  const firstColumn = named || !rowNames.some(isValue) ? 1 : 0;
  if (size !== width - firstColumn) {
    const shape = `${count(size, 'row')} and ${count(width - firstColumn, 'column')}`;
    throw new InputError(
      `an adjacency matrix must be square, but this has ${shape}; for a list of edges give --format edgelist`,
    );
  }
  reportTitle(table.rows.slice(0, titles), firstRow === 1, sink);

  const columnNames = Array.from({ length: size }, (_, at) => top[at + firstColumn] ?? '');
  if (firstRow === 1 && firstColumn === 0) requireDistinct(columnNames, 'column');
  const numbered = firstRow + firstColumn === 0 ? numberedNodes(sink, size, 1) : undefined;
  const [rows, columns] = numbered
    ? [numbered, numbered]
    : matchNames(firstColumn ? rowNames : columnNames, firstRow ? columnNames : rowNames, sink);

  sink.declare('matrix');
  const add = (row: number, column: number, value: number): void => {
    if (value !== 0) sink.edge(rows[row - firstRow], columns[column - firstColumn], value);
  };
  const addText = (row: number, column: number, text = ''): void => {
    const value = text === '' ? NaN : parseNumber(text);
    if (value === undefined) throw lineError(lines[row], `${quote(text)} in column ${column + 1} is not a number`);
    add(row, column, value);
  };
  if (firstRow === 0) for (let column = firstColumn; column < width; column++) addText(0, column, top[column]);
  if (firstColumn === 0) for (let row = 1; row < left.length; row++) addText(row, 0, left[row]);
  for (let at = 0; at < inner.length; at++) add(inner.ends[2 * at], inner.ends[2 * at + 1], inner.weight(at));
}
