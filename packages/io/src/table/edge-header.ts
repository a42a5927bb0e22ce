// Finds the header of an edge table, if it has one.
import { isNumeral } from '../numbers.js';
import type { TableOptions } from '../types.js';
import { findNamedRow, headsIndex, headsNumbers, plainName } from './columns.js';
import { areDefaultNames, findSeries, isWeightName, namedEnds, NO_END, NODE_KIND, pairedEnds } from './names.js';
import type { Ends } from './profile.js';
import { columnOf, filledCells, TITLE_ROWS, usualWidth, type Row } from './sample.js';
import type { Table } from './table.js';
import { countTitleRows } from './title.js';

/** The sampled rows by what they are. */
export interface Heading {
  readonly titles: readonly Row[];
  readonly header?: Row;
  /** A second row of the header, with units, types or questions. */
  readonly subheader?: Row;
  readonly body: readonly Row[];
}

/** Whether one of the row's ends is a node further down. */
function recurs({ cells }: Row, ends: Ends, body: readonly Row[]): boolean {
  return ends.some((column) => columnOf(body, column).some((id) => id === cells[ends[0]] || id === cells[ends[1]]));
}

/** An id with its numbers and its last single letter blanked, so that `n1` and `n27` look alike. */
function stemOf(id: string): string {
  return id.replace(/\d+|(?<=[\s_.-])\p{L}$|(?<=\p{Ll})\p{Lu}$/gu, '0');
}

/** `gene1 gene2` is a header, unless the nodes below are `gene3` and the like. */
function isSeriesOfNames(row: Row, ends: Ends, body: readonly Row[]): boolean {
  const stem = stemOf(row.cells[ends[0]]);
  const unlike = !ends.some((column) => columnOf(body, column).map(stemOf).includes(stem));
  return body.length > 0 && stem.includes('0') && unlike && !recurs(row, ends, body);
}

function namesEnds(row: Row, isFirst: boolean, below: readonly Row[]): boolean {
  const ends = namedEnds(row.cells);
  const body = below.filter(({ cells }) => cells.join() !== row.cells.join());
  if (!ends) {
    const pair = pairedEnds(row.cells);
    const isOfNodes = pair && NODE_KIND.test(plainName(row.cells[pair[0]]).replace(/1.*|[aiux]$/, ''));
    return Boolean(isOfNodes && isSeriesOfNames(row, pair, body));
  }
  // A title such as "Links from banks to firms" has the names too, but not above columns.
  const fits = body.length === 0 || Math.max(...ends) < usualWidth(body);
  const sure = isFirst && /^(?:source|from)$/.test(plainName(row.cells[ends[0]]));
  return fits && (sure || !recurs(row, ends, body));
}

/** Which of the first rows has usual names for a source and a target, or −1. */
export function findNamedEnds(rows: readonly Row[]): number {
  for (const [at, row] of rows.slice(0, TITLE_ROWS + 1).entries()) {
    if (namesEnds(row, at === 0, rows.slice(at + 1))) return at;
    // Two adjacent rows that are filled alike are data, so no header comes below them.
    const filled = filledCells(row).length;
    if (at > 0 && filled > 1 && filled === filledCells(rows[at - 1]).length && row.line === rows[at - 1].line + 1)
      break;
  }
  return -1;
}

/** Whether the row is words that stand nowhere else, one of them above a column with only a few values. */
function headsCategories({ cells }: Row, body: readonly Row[]): boolean {
  if (cells.length < 3 || body.length < 8 || cells.some((cell) => !/^\p{L}\D*$/u.test(cell))) return false;
  const below = new Set(body.flatMap((row) => row.cells));
  const isCategory = (column: string[]): boolean => !column.includes('') && 4 * new Set(column).size <= column.length;
  return !cells.some((cell) => below.has(cell)) && cells.some((_, at) => isCategory(columnOf(body, at)));
}

/** Whether the row groups the columns that the next one names. */
function isUpperHeader([row, next, ...body]: readonly Row[]): boolean {
  if (
    body.length < 3 ||
    row.cells.some(isNumeral) ||
    recurs(row, [0, 1], [next, ...body]) ||
    recurs(next, [0, 1], body)
  )
    return false;
  // A group's name fills all its cells, or only the first.
  return (
    row.width > 1 &&
    [row.cells[0], ''].includes(row.cells[1] ?? '') &&
    ((row.cells[0] === row.cells[1] && NODE_KIND.test(plainName(row.cells[0]))) || looksLikeHeader(next, body))
  );
}

function looksLikeHeader(row: Row, body: readonly Row[]): boolean {
  if (row.cells.length < 2) return false;
  if (headsIndex(row, body)) return true;
  const series = findSeries(row.cells)?.ends;
  if (recurs(row, series ?? [0, 1], body)) return false;
  if (headsNumbers(row, body) || isWeightName(row.cells[2])) return true;
  if (series) return isSeriesOfNames(row, series, body);
  if (headsCategories(row, body)) return true;
  return row.cells.filter((cell) => NODE_KIND.test(plainName(cell)) || NO_END.test(plainName(cell))).length > 1;
}

/** Whether the comment above the rows has a name for each column, among them usual ones. */
export function commentNamesEnds({ comment, rows }: Table): boolean {
  if (comment?.width !== usualWidth(rows) || comment.cells.some(isNumeral)) return false;
  const ends = namedEnds(comment.cells) ?? pairedEnds(comment.cells);
  return ends !== undefined && !recurs(comment, ends, rows);
}

function isCommentHeader(table: Table, { columns, header }: TableOptions): boolean {
  const { comment, rows, spaced } = table;
  if (!comment || header === false) return false;
  if (commentNamesEnds(table) || findNamedRow([comment], columns) === 0) return true;
  if (header || comment.width !== usualWidth(rows) || comment.width < 3 || comment.cells.some(isNumeral)) return false;
  // Between blanks, any remark of the right length would pass for names.
  const isUsual = (cell: string): boolean => isWeightName(cell) || NO_END.test(plainName(cell));
  return (
    !recurs(comment, [0, 1], rows) &&
    (!spaced || comment.cells.some(isUsual) || findSeries(comment.cells) !== undefined)
  );
}

/** Whether the row below the header describes the columns further. */
function isSubheader(row: Row, header: Row, body: readonly Row[]): boolean {
  const ends = namedEnds(header.cells) ?? pairedEnds(header.cells) ?? [0, 1];
  if (body.length < 3 || row.cells.some(isNumeral) || recurs(row, ends, body)) return false;
  const describes = (cell = ''): boolean =>
    /^[([].*[)\]]$|\w\?$/.test(cell) || /^(?:id|name|string|str|text|chr|character|label)$/i.test(cell);
  const isDescription = ends.every((end) => describes(row.cells[end]) && !columnOf(body, end).some(describes));
  return headsNumbers(row, body) || isDescription || namedEnds(row.cells) !== undefined;
}

function headedAt({ rows }: Table, top: number): Heading {
  const [header, next, ...others] = rows.slice(top);
  const titles = rows.slice(0, top);
  if (next && isSubheader(next, header, others)) return { titles, header, subheader: next, body: others };
  return { titles, header, body: rows.slice(top + 1) };
}

/** pandas writes `0,1` or `0,1,2` above columns that have no names, which shows if the nodes are words. */
function isPandasHeader({ cells }: Row, body: readonly Row[]): boolean {
  const isNumbered = cells.length > 1 && cells.every((cell, at) => cell === String(at));
  return isNumbered && body.length > 0 && !body.some((row) => row.cells.slice(0, 2).some(isNumeral));
}

export function findEdgeHeader(table: Table, options: TableOptions): Heading {
  const { rows, comment } = table;
  const named = options.header === false ? -1 : Math.max(findNamedRow(rows, options.columns), findNamedEnds(rows));
  if (named >= 0) return headedAt(table, named);
  const top = countTitleRows(table, options);
  if (options.header !== false && isUpperHeader(rows.slice(top))) return headedAt(table, top + 1);
  const below = rows.slice(top + 1);
  const isHeader = rows.length > 0 && (looksLikeHeader(rows[top], below) || isPandasHeader(rows[top], below));
  if (!isHeader && top === 0 && isCommentHeader(table, options)) return { titles: [], header: comment, body: rows };
  if (rows.length > 0 && (options.header ?? isHeader)) return headedAt(table, top);
  return { titles: rows.slice(0, top), body: rows.slice(top) };
}

/** The line below all that is not data. */
export function firstLineOf({ header, subheader, body }: Heading): number {
  const above = subheader ?? header;
  return above ? above.line + 1 : (body[0]?.line ?? 1);
}

/** The names of the columns, unless a program made them up. */
export function tellingNames(names: readonly string[] | undefined): readonly string[] | undefined {
  return names && areDefaultNames(names[0] === '' ? names.slice(1) : names) ? undefined : names;
}
