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

export interface MatrixLayout {
  readonly titles: readonly Row[];
  /** The sampled rows from the matrix's first, with any names of rows in their first cells. */
  readonly rows: readonly Row[];
  /** The column that has the names of the rows, if it is the last. */
  readonly lastNames?: number;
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

/** pandas gives the name of its index a row of its own below the names of the columns. */
function withoutIndexName(rows: readonly Row[]): readonly Row[] {
  const [first, second, ...others] = rows;
  const isFull = others.length > 1 && others.every(({ cells, width }) => cells.length === width && !cells.includes(''));
  if (!isFull || second.cells.length > 1 || second.width === 1 || first.cells.includes(second.cells[0], 1)) return rows;
  return [{ ...first, line: second.line }, ...others];
}

function findLastNames(rows: readonly Row[]): number | undefined {
  const body = rows.slice(1);
  const last = Math.max(...body.map(({ cells }) => cells.length)) - 1;
  const names = columnOf(body, last);
  if (last < 2 || !areDistinct(names) || areNames(columnOf(body, 0))) return undefined;
  const header = rows[0].cells.slice(0, last);
  const areNumbered =
    !isNumeral(rows[0].cells[last] ?? '') && names.length > 2 && names.every((name) => header.includes(name));
  return areNames(names) || areNumbered ? last : undefined;
}

export function matrixLayout(table: Table, options: TableOptions): MatrixLayout {
  let top = countTitleRows(table, options);
  if (options.skip === undefined && isUpperHeader(table.rows.slice(top))) top++;
  const titles = table.rows.slice(0, top);
  let rows = withoutIndexName(top === 0 ? withComment(table.rows, table, options) : table.rows.slice(top));

  const inner = rows.slice(1).flatMap(({ cells }) => cells.slice(1).filter(Boolean));
  const ticked =
    rows.length > 3 && inner.length > 0 && inner.every((cell) => tickAsNumber(cell) !== cell || cell === '?');
  if (ticked)
    rows = rows.map((row, at) =>
      at === 0 ? row : { ...row, cells: [row.cells[0], ...row.cells.slice(1).map(tickAsNumber)] },
    );
  const lastNames = findLastNames(rows);
  if (lastNames === undefined) return { titles, rows, ticked };
  const turn = (row: Row): Row => ({
    ...row,
    cells: [row.cells[lastNames] ?? '', ...row.cells.slice(0, lastNames)],
    width: lastNames + 1,
  });
  return { titles, rows: rows.map(turn), lastNames, ticked };
}
