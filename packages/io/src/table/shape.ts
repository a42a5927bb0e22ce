// Tells an edge table from an adjacency matrix.
import { InputError } from '@spabm/linalg';
import { isNumeral, parseNumber } from '../numbers.js';
import type { TableOptions } from '../types.js';
import type { Row } from './dialect.js';
import { findEdgeHeader } from './edge-layout.js';
import { commonest, countTitleRows, type Table } from './table.js';

/** An edge table of numbers with more columns than this would have named them. */
const WIDEST_PLAIN_EDGES = 6;

export const isValue = (cell: string): boolean => cell === '' || parseNumber(cell) !== undefined;
const isWhole = (cell = ''): boolean => isNumeral(cell) && Number.isInteger(parseNumber(cell));
const isBinary = (cell: string): boolean => cell === '' || cell === '0' || cell === '1';

export function isConsecutive(cells: readonly string[]): boolean {
  return (cells[0] === '0' || cells[0] === '1') && cells.every((cell, at) => cell === String(Number(cells[0]) + at));
}

/** Whether the first column repeats the names in the first row. */
function isLabelled(first: Row, body: readonly Row[], width: number): boolean {
  const names = first.cells.slice(first.width < width ? 0 : 1);
  const corner = first.width < width ? '' : first.cells[0];
  const labels = new Set(body.map(({ cells }) => cells[0]));
  const distinct = new Set(names);
  return (
    !isNumeral(corner) &&
    names.length > 1 &&
    labels.size === body.length &&
    labels.size > 1 &&
    [...labels].every((label) => distinct.has(label))
  );
}

function isSymmetric(rows: readonly Row[]): boolean {
  return rows.every(({ cells }, row) => cells.every((cell, column) => cell === (rows[column]?.cells[row] ?? '')));
}

function ambiguous(rows: number, width: number): InputError {
  return new InputError(
    `a ${rows} × ${width} table of numbers could be an edge list or an adjacency matrix; give --format edgelist or --format matrix`,
  );
}

export function tableShape(table: Table, options: TableOptions): 'edgelist' | 'matrix' {
  if (options.columns || table.rows.length < 2 || findEdgeHeader(table.rows) >= 0) return 'edgelist';
  const rows = table.rows.slice(countTitleRows(table));
  const [first, ...body] = rows;
  const padded = commonest(body.map((row) => row.width));
  const width = Math.min(padded, Math.max(...rows.map(({ cells }) => cells.length)) + (padded === rows.length ? 1 : 0));
  const inner = body.flatMap(({ cells }) => cells.slice(1));
  if (width < 3 || inner.filter(isValue).length < 0.9 * inner.length) return 'edgelist';
  if (isLabelled(first, body, padded)) return 'matrix';

  const headed =
    options.header ??
    (!first.cells.slice(1).every(isValue) || (rows.length === width + 1 && isConsecutive(first.cells)));
  const data = headed ? body : rows;
  const namedRows = data.every(({ cells }) => !isValue(cells[0])) || (headed && first.cells[0] === '');
  if (namedRows) {
    const distinct = new Set(data.map(({ cells }) => cells[0])).size === data.length;
    const square = table.complete ? data.length === width - 1 : data.length < width;
    const binary = inner.every(isBinary) && data.length > 2;
    return distinct && width > 3 && (square || binary) ? 'matrix' : 'edgelist';
  }
  if (!data.every(({ cells }) => isValue(cells[0]))) return 'edgelist';

  const wholeEnds = data.every(({ cells }) => isWhole(cells[0]) && isWhole(cells[1]));
  const binary = data.every(({ cells }) => cells.every(isBinary));
  if (table.complete && data.length === width) {
    if (
      width === 3 ||
      (width <= WIDEST_PLAIN_EDGES &&
        wholeEnds &&
        !binary &&
        !isSymmetric(data) &&
        data.some(({ cells }, at) => Number(cells[at]) !== 0))
    )
      throw ambiguous(width, width);
    return 'matrix';
  }
  if (width === 3) return 'edgelist';
  if (!table.complete && data.length < width) return 'matrix';
  return binary || (!headed && (width > WIDEST_PLAIN_EDGES || !wholeEnds)) ? 'matrix' : 'edgelist';
}
