// Tells an edge table from an adjacency matrix. A matrix that is not square counts as one, so that it is refused
// rather than read as edges.
import { InputError } from '@spabm/core';

import { isNumeral, isValue, parseNumber } from '../numbers.js';
import type { TableOptions } from '../types.js';
import { findNamedEnds } from './edge-header.js';
import { areConsecutive, areDistinct, columnOf, usualWidth, type Row } from './sample.js';
import type { Table } from './table.js';
import { countTitleRows } from './title.js';

/** An edge table of numbers with more columns than this would have named them. */
const WIDEST_PLAIN_EDGES = 6;

/** The sampled rows below any header. */
interface Body {
  readonly rows: readonly Row[];
  readonly width: number;
  readonly headed: boolean;
  readonly complete: boolean;
}

const isWhole = (cell: string): boolean => isNumeral(cell) && Number.isInteger(parseNumber(cell));
const isBinary = (cell: string): boolean => cell === '' || cell === '0' || cell === '1';
/** Allows for a row of totals, or a slip in a cell. */
const mostly = (cells: readonly string[], holds: (cell: string) => boolean): boolean =>
  cells.filter(holds).length > 0.75 * cells.length;

/** Whether the first column repeats the names in the first row. */
function isLabelled(first: Row, others: readonly Row[]): boolean {
  const [corner, ...rest] = first.width < usualWidth(others) ? ['', ...first.cells] : first.cells;
  const names = new Set(rest);
  const labels = columnOf(others, 0);
  return !isNumeral(corner) && labels.length > 1 && areDistinct(labels) && mostly(labels, (label) => names.has(label));
}

/** Whether the table is symmetric, has an empty diagonal or has only zeros and ones. */
function looksLikeAdjacency(rows: readonly Row[]): boolean {
  return (
    rows.every(({ cells }, row) => cells.every((cell, column) => cell === (rows[column]?.cells[row] ?? ''))) ||
    rows.every(({ cells }, row) => !parseNumber(cells[row] ?? '')) ||
    rows.every(({ cells }) => cells.every(isBinary))
  );
}

function isMatrixWithRowNames({ rows, width, complete }: Body): boolean {
  if (width < 4 || !areDistinct(columnOf(rows, 0))) return false;
  const square = complete ? rows.length === width - 1 : rows.length < width;
  const binary = rows.length > 2 && rows.every(({ cells }) => cells.slice(1).every(isBinary));
  return square || binary || width > WIDEST_PLAIN_EDGES;
}

function isMatrixOfNumbers({ rows, width, headed, complete }: Body): boolean {
  const wholeEnds = [...columnOf(rows, 0), ...columnOf(rows, 1)].every(isWhole);
  if (complete && rows.length === width) {
    const couldBeEdges = width === 3 || (width <= WIDEST_PLAIN_EDGES && wholeEnds && !looksLikeAdjacency(rows));
    if (!couldBeEdges) return true;
    throw new InputError(
      `a ${width} × ${width} table of numbers could be an edge list or an adjacency matrix; give --format edgelist or --format matrix`,
    );
  }
  if (width === 3) return false;
  if (!complete && rows.length <= width) return true;
  if (width > 4 && rows.length === width - 1 && areConsecutive(columnOf(rows, 0))) return true;
  return rows.every(({ cells }) => cells.every(isBinary)) || (!headed && (width > WIDEST_PLAIN_EDGES || !wholeEnds));
}

/** A delimiter at the end of every row adds no column, unless the table is square with it. */
function widthOf(rows: readonly Row[]): number {
  const padded = usualWidth(rows.slice(1));
  const filled = Math.max(...rows.map(({ cells }) => cells.length));
  return Math.min(padded, padded === rows.length ? filled + 1 : filled);
}

export function isMatrix(table: Table, options: TableOptions): boolean {
  if (options.columns || table.rows.length < 2 || findNamedEnds(table.rows) >= 0) return false;
  const rows = table.rows.slice(countTitleRows(table, options));
  const [first, ...others] = rows;
  const width = widthOf(rows);
  if (
    width < 3 ||
    !mostly(
      others.flatMap(({ cells }) => cells.slice(1)),
      isValue,
    )
  )
    return false;
  if (isLabelled(first, others)) return true;
  if (!mostly(columnOf(others, 1), isValue)) return false;

  const numbered = rows.length === width + 1 && areConsecutive(first.cells);
  const headed = options.header ?? (numbered || !mostly(first.cells.slice(1), isValue));
  const body = { rows: headed ? others : rows, width, headed, complete: table.complete };
  const left = columnOf(body.rows, 0);
  if (!mostly(left, isValue) || (headed && first.cells[0] === '')) return isMatrixWithRowNames(body);
  return isMatrixOfNumbers(body);
}
