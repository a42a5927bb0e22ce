// Finds where a matrix starts, and turns its sample so that names stand first and cells are numbers.
import { isNumeral, isValue } from '../numbers.js';
import type { TableOptions } from '../types.js';
import { plainName } from './columns.js';
import { areDistinct, columnOf, filledCells, usualWidth, type Row } from './sample.js';
import type { Table } from './table.js';
import { countTitleRows } from './title.js';

/** What people tick a table with. */
const TICK = /^(?:x|y|yes|✓|✔|\*)$/i;
const CROSS = /^(?:n|no)$/i;
/** Columns of numbers that describe the nodes. */
const ATTRIBUTE = /^(?:class|group|community|cluster|module|age|sex|gender|grade|degree)$/;
const MARGIN = 10;

export interface MatrixLayout {
  readonly titles: readonly Row[];
  /** The sampled rows from the matrix's first, with any names of rows in their first cells. */
  readonly rows: readonly Row[];
  /** The file's columns that the rows have, names first, unless they have all in the file's order. */
  readonly order?: readonly number[];
  /** The names of the columns that are no part of the matrix. */
  readonly asides?: readonly string[];
  /** Whether the cells are ticks rather than numbers. */
  readonly ticked: boolean;
}

/** Allows for a row of totals, or a slip in a cell. */
export const mostly = (cells: readonly string[], holds: (cell: string) => boolean): boolean =>
  cells.filter(holds).length > 0.75 * cells.length;

const isWord = (cell: string): boolean => !isValue(cell);
export const areNames = (cells: readonly string[]): boolean => 2 * cells.filter(isWord).length > cells.length;
export const tickAsNumber = (cell: string): string => (TICK.test(cell) ? '1' : CROSS.test(cell) ? '0' : cell);
/** R makes `Ann.Lee` and `X7` of the names `Ann Lee` and `7` in a header. */
export const foldName = (name: string): string => plainName(name).replace(/^x(?=\d)/, '');

/** Whether the first column repeats the names in the first row. */
export function isLabelled([first, ...others]: readonly Row[]): boolean {
  if (others.length < 2) return false;
  const [corner, ...rest] = first.width < usualWidth(others) ? ['', ...first.cells] : first.cells;
  const names = new Set(rest.map(foldName));
  const labels = columnOf(others, 0);
  return !isNumeral(corner) && areDistinct(labels) && mostly(labels, (label) => names.has(foldName(label)));
}

/** Whether the row groups the columns that the next one names. */
function isUpperHeader([row, next, third]: readonly Row[]): boolean {
  if (!third || areNames(third.cells.slice(1))) return false;
  return (
    filledCells(row).some(isWord) &&
    next.cells.length > 2 &&
    areNames(next.cells.slice(1)) &&
    areDistinct(next.cells.slice(1)) &&
    !row.cells.some(isNumeral)
  );
}

/** The rows with a comment before them, if it names columns that have no other names. */
function withComment(rows: readonly Row[], { comment, spaced }: Table, { header }: TableOptions): readonly Row[] {
  const [first] = rows;
  if (!comment || header === false || first.cells[0] === '' || areNames(first.cells.slice(1))) return rows;
  const headed = [comment, ...rows];
  // Between blanks, a short remark would pass for names.
  const fits = comment.width === usualWidth(rows) && areNames(comment.cells) && (!spaced || comment.width > 6);
  return fits || isLabelled(headed) ? headed : rows;
}

/** The rows without a second one that has units, or the name of pandas's index. */
function withoutSubheader(rows: readonly Row[]): readonly Row[] {
  const [first, second, ...others] = rows;
  if (others.length < 2 || second.width === 1 || columnOf(others, 0).includes('')) return rows;
  const isUnits = second.cells[0] === '' && !second.cells.some(isNumeral) && !areDistinct(second.cells.slice(1));
  const isFull = others.every(({ cells, width }) => cells.length === width && !cells.includes(''));
  const isIndexName = isFull && second.cells.length === 1 && !first.cells.includes(second.cells[0], 1);
  return isUnits || isIndexName ? [{ ...first, line: second.line }, ...others] : rows;
}

const inOrder = (rows: readonly Row[], order: readonly number[]): Row[] =>
  rows.map((row) => ({ ...row, cells: order.map((column) => row.cells[column] ?? ''), width: order.length }));

/** Finds names that do not stand first, and columns of remarks or classes beside the numbers. */
function findOrder(rows: readonly Row[]): Pick<MatrixLayout, 'order' | 'asides'> {
  const [{ cells: header, width }, ...body] = rows;
  const columns = [...Array(Math.max(0, ...body.map(({ cells }) => cells.length))).keys()];
  const last = columns.length - 1;
  // Only the first and last few columns are looked at, as a matrix may have very many.
  const isAside = (at: number): boolean =>
    areNames(columnOf(body, at).filter(Boolean)) ||
    (at > 0 && ATTRIBUTE.test(plainName(header[at])) && !body.some(({ cells }) => cells.includes(header[at])));
  const words = columns.filter((at) => (at < MARGIN || at > last - MARGIN) && isAside(at));
  const isNumberedLast =
    !isNumeral(header[last] ?? '') && body.length > 2 && columnOf(body, last).every((name) => header.includes(name));
  const names = [...words, ...(isNumberedLast ? [last] : [])].find((at) => areDistinct(columnOf(body, at)));
  if (names === undefined || last < 2 || (names === 0 && words.length === 1)) return {};

  const isIndex = names === 1 && /^(?:|id|index)$/.test(plainName(header[0]));
  const values = columns.filter((at) => at !== names && !words.includes(at) && !(isIndex && at === 0));
  const order = [names, ...values];
  if (names === last && values.length === last) return { order };
  const ids = new Set(columnOf(body, names));
  const asides = words.filter((at) => at !== names);
  if (
    width < columns.length ||
    values.length < 3 ||
    asides.some((at) => columnOf(body, at).some((cell) => ids.has(cell)))
  )
    return {};
  const isBinary = body.every(({ cells }) => values.every((at) => /^[01]?$/.test(cells[at] ?? '')));
  const isSure = isLabelled(inOrder(rows, order)) || (areNames(header) && isBinary);
  return isSure ? { order, asides: asides.map((at) => header[at] ?? '') } : {};
}

export function matrixLayout(table: Table, options: TableOptions): MatrixLayout {
  let top = countTitleRows(table, options);
  if (options.skip === undefined && isUpperHeader(table.rows.slice(top))) top++;
  const titles = table.rows.slice(0, top);
  let rows = withoutSubheader(top === 0 ? withComment(table.rows, table, options) : table.rows.slice(top));

  const inner = rows.slice(1).flatMap(({ cells }) => cells.slice(1).filter(Boolean));
  const ticked =
    rows.length > 3 && inner.length > 0 && inner.every((cell) => tickAsNumber(cell) !== cell || cell === '?');
  if (ticked)
    rows = rows.map((row, at) =>
      at === 0 ? row : { ...row, cells: [row.cells[0], ...row.cells.slice(1).map(tickAsNumber)] },
    );
  const { order, asides } = findOrder(rows);
  return { titles, rows: order ? inOrder(rows, order) : rows, order, asides, ticked };
}
