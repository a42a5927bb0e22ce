// Tells a matrix from a table of edges.
import { Ambiguity, choice } from '../choices.js';
import type { Remarker } from '../messages.js';
import { isNumeral, isValue, parseNumber } from '../numbers.js';
import type { TableOptions } from '../types.js';
import { commentNamesEnds, findNamedEnds, tellingNames } from './edge-header.js';
import { hasSoleEnds } from './ends.js';
import { areNames, isLabelled, mostly, type MatrixLayout } from './matrix-layout.js';
import { findSeries, isWeightName, pairedEnds } from './names.js';
import { Profile } from './profile.js';
import { areConsecutive, areDistinct, columnOf, usualWidth, type Row } from './sample.js';
import type { Table } from './table.js';

/** An edge table of numbers with more columns than this would have named them. */
const WIDEST_PLAIN_EDGES = 6;
const EDGES = choice('A list of edges', { format: 'edgelist' });
const MATRIX = choice('A matrix', { format: 'matrix' });

/** The sampled rows below any header. */
interface Body {
  readonly rows: readonly Row[];
  readonly width: number;
  readonly header?: readonly string[];
  readonly complete: boolean;
  /** Whether two columns stand out as the ends of edges. */
  hasEnds(): boolean;
}

const isWhole = (cell: string): boolean => isNumeral(cell) && Number.isInteger(parseNumber(cell));
const isZero = (cell: string): boolean => cell === '' || parseNumber(cell) === 0;
const isBinary = (cell: string): boolean => !parseNumber(cell) || parseNumber(cell) === 1;

/** Whether the table is symmetric, has an empty diagonal or has only zeros and ones. */
function looksLikeAdjacency(rows: readonly Row[]): boolean {
  return (
    rows.every(({ cells }, row) => cells.every((cell, column) => cell === (rows[column]?.cells[row] ?? ''))) ||
    rows.every(({ cells }, row) => !parseNumber(cells[row] ?? '')) ||
    rows.every(({ cells }) => cells.every(isBinary))
  );
}

/** Whether the cells from a column on are only zeros and ones, or zero in many rows of each column, as no ids are. */
function isIncidence({ rows, width }: Body, from: number): boolean {
  const zerosIn = (column: number): number => columnOf(rows, column).filter(isZero).length / rows.length;
  // The hub of a star may be the node 0 or 1.
  if (rows.length < 3 || (from > 0 && new Set(columnOf(rows, from)).size < 2)) return false;
  if (rows.every(({ cells }) => cells.slice(from).every(isBinary))) return true;
  const firstThree = [from, from + 1, from + 2].map(zerosIn);
  return width >= Math.max(4, from + 3) && rows.length > 4 && Math.min(...firstThree) >= 0.2 && firstThree[0] < 1;
}

/** Whether the header has a series such as `day1, day2, day3` right after the names of the rows. */
function hasSeries({ header }: Body): boolean {
  const series = findSeries(tellingNames(header) ?? []);
  return series?.goesOn === true && series.ends[0] <= 1;
}

function isMatrixWithRowNames(body: Body, reordered: boolean): boolean {
  const { rows, width, complete, header } = body;
  const names = columnOf(rows, 0);
  if (!areDistinct(names)) return false;
  if (isIncidence(body, 1)) return width > 3 || (header !== undefined && areNames(names));
  if (width < 4) return false;
  if (complete ? rows.length === width - 1 : rows.length < width) return true;
  if (body.hasEnds()) return false;
  return width > WIDEST_PLAIN_EDGES || hasSeries(body) || (!reordered && areNames(names));
}

function isMatrixOfNumbers(body: Body, remarks: Remarker): boolean {
  const { rows, width, header, complete } = body;
  const left = columnOf(rows, 0);
  const wholeEnds = [...left, ...columnOf(rows, 1)].every((cell) => isWhole(cell) || !isNumeral(cell));
  if (complete && rows.length === width) {
    const couldBeEdges = width === 3 || (width <= WIDEST_PLAIN_EDGES && wholeEnds && !looksLikeAdjacency(rows));
    if (!couldBeEdges) return true;
    if (header && wholeEnds && !looksLikeAdjacency(rows)) return false;
    throw new Ambiguity(
      `a ${width} × ${width} table of numbers could be an edge list or an adjacency matrix; give --format edgelist or --format matrix`,
      [EDGES, MATRIX],
    );
  }
  if (rows.length > 3 && isIncidence(body, 0)) return true;
  if (width === 3) return false;
  if (isIncidence(body, 0) || (!complete && rows.length <= width)) return true;
  if (width > 4 && rows.length === width - 1 && areConsecutive(left)) return true;
  if (areDistinct(left) && left.every(isWhole) && isIncidence(body, 1)) return true;
  const isWide = width > WIDEST_PLAIN_EDGES && (!header || new Profile(rows).overlap(1, 2) >= 0.4);
  if (!(isWide || !wholeEnds || hasSeries(body)) || body.hasEnds()) return false;
  if (!hasSeries(body) && (wholeEnds || width <= WIDEST_PLAIN_EDGES)) {
    remarks.warn('The table was read as a matrix; if each row is an edge, give --format edgelist.', MATRIX, EDGES);
  }
  return true;
}

/** A delimiter at the end of every row adds no column, unless the table is square with it. */
function widthOf(rows: readonly Row[], ticked: boolean): number {
  const padded = usualWidth(rows.slice(1));
  const filled = Math.max(...rows.map(({ cells }) => cells.length));
  return Math.min(padded, padded === rows.length && !ticked ? filled + 1 : filled);
}

/** The rows with names that stand below the numbers put above them. */
function withFooterFirst(rows: readonly Row[], complete: boolean): readonly Row[] {
  const last = rows[rows.length - 1];
  const isFooter = complete && rows.length > 3 && areNames(last.cells.slice(1)) && !areNames(rows[0].cells.slice(1));
  return isFooter && last.cells.length > 2 && areDistinct(last.cells.slice(1)) ? [last, ...rows.slice(0, -1)] : rows;
}

function holdsValues({ rows, ticked }: MatrixLayout): boolean {
  const inner = rows.slice(1).flatMap(({ cells }) => cells.slice(1));
  return rows.length > 1 && widthOf(rows, ticked) >= 3 && mostly(inner, isValue);
}

export function namesEnds(table: Table): boolean {
  return findNamedEnds(table.rows) >= 0 || commentNamesEnds(table);
}

/** Whether the table is a matrix with the same names for its rows and columns, which nothing else looks like. */
export function isLabelledMatrix(layout: MatrixLayout): boolean {
  return holdsValues(layout) && isLabelled(layout.rows);
}

export function isMatrix(table: Table, layout: MatrixLayout, options: TableOptions, remarks: Remarker): boolean {
  const rows = withFooterFirst(layout.rows, table.complete);
  if (!holdsValues({ ...layout, rows })) return false;
  const [first, ...others] = rows;
  const width = widthOf(rows, layout.ticked);
  if (!mostly(columnOf(others, 1), isValue)) return false;

  const numbered =
    rows.length === width + 1 && areConsecutive(first.cells) && (width > 3 || looksLikeAdjacency(others));
  const cornered = first.cells[0] === '' && areDistinct(columnOf(others, 0)) && areDistinct(first.cells.slice(1));
  const headed = options.header ?? (numbered || cornered || !mostly(first.cells.slice(1), isValue));
  const header = headed ? [...(first.width < width ? [''] : []), ...first.cells] : undefined;
  const hasEnds = (): boolean => hasSoleEnds(new Profile(table.moreRows(rows[headed ? 1 : 0].line)), width);
  if (header && (header.some(isWeightName) || (pairedEnds(header) && hasEnds()))) return false;
  const body = { rows: headed ? others : rows, width, header, complete: table.complete, hasEnds };
  if (mostly(columnOf(body.rows, 0), isValue) && header?.[0] !== '') return isMatrixOfNumbers(body, remarks);
  return isMatrixWithRowNames(body, layout.order !== undefined);
}
