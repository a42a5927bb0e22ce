// Matrices as text, with or without names for the rows and the columns.
import { Ambiguity, choice } from '../choices.js';
import type { NodeSink } from '../collector.js';
import { quote, quoteAll } from '../messages.js';
import { isValue } from '../numbers.js';
import type { ReadOptions } from '../types.js';
import { plainName } from './columns.js';
import { cellValue, readGrid, type Grid } from './grid.js';
import { areNames, type MatrixLayout } from './matrix-layout.js';
import { addMatrixNodes } from './matrix-nodes.js';
import { NODE_KIND } from './names.js';
import { areConsecutive, areDistinct } from './sample.js';
import type { Table } from './table.js';
import { reportTitle } from './title.js';

const TOTAL = /^(?:(?:grand|row|column)?(?:totals?|sums?)|all)$/;
/** Symmetry is judged by this many of the first rows and columns. */
const CORNER_SIZE = 50;

type Names = readonly string[];
type CellVisitor = (row: number, column: number, value: number) => void;

/** The numbers of a grid, without its names. */
interface Matrix {
  readonly shape: readonly [rows: number, columns: number];
  readonly rows?: Names;
  readonly columns?: Names;
  /** Visits the cells other than zero. */
  forEach(visit: CellVisitor): void;
}

const areNodeNumbers = (cells: Names): boolean => areDistinct(cells) && cells.every((cell) => /^\d+$/.test(cell));
/** Whether the cells within the first row and column are all 0, 1 or missing. */
const isBinary = ({ inner }: Grid): boolean =>
  !inner.filled().weights?.some((value) => value !== 1 && !Number.isNaN(value));

function hasColumnNames(grid: Grid): boolean {
  const { top, left, width } = grid;
  const [corner, ...names] = top;
  const square = left.length === width;
  if (areNames(names) || (!isValue(corner) && square && areDistinct(names))) return true;
  if (left.length === width + 1 && areNodeNumbers(top)) return true;
  if (names.length < 2 || !areNodeNumbers(names)) return false;
  if (corner === '') return square || !left.includes('', 1);
  if (!square) return width > 2 && (areConsecutive(top) || (width > 3 && (isBinary(grid) || areConsecutive(names))));
  if (width < 4 || !areConsecutive(names) || !areConsecutive(left.slice(1))) return false;
  throw new Ambiguity('the first row and column could be node numbers or weights; give --header or --no-header', [
    choice('They are node numbers', { header: true }),
    choice('They are weights', { header: false }),
  ]);
}

/** A first column of numbers is names if its header says so, that makes the matrix square, or it is unlike the rest. */
function hasRowNames(left: Names, grid: Grid, headed: boolean): boolean {
  const { top, width } = grid;
  if (areNames(left) || (headed && top[0] === '')) return true;
  if (!areNodeNumbers(left) || left.length === width) return headed && /^(?:id|index)$/.test(plainName(top[0]));
  if (headed && (left.length === width - 1 || NODE_KIND.test(plainName(top[0])) || /id$|^index$/i.test(top[0])))
    return true;
  return areConsecutive(left) ? left.length === width - 1 || left.length > 4 : left.length > 2 && isBinary(grid);
}

function matrixOf(grid: Grid, headed: boolean, named: boolean): Matrix {
  const { top, left, footer, lines, width, inner } = grid;
  const firstRow = headed ? 1 : 0;
  const rows = named || hasRowNames(left.slice(firstRow), grid, headed) ? left.slice(firstRow) : undefined;
  const firstColumn = rows ? 1 : 0;
  const length = width - firstColumn;
  return {
    shape: [left.length - firstRow, length],
    rows,
    columns: headed ? Array.from({ length }, (_, at) => top[firstColumn + at] ?? '') : footer?.slice(-length),
    forEach(visit) {
      function add(row: number, column: number, value: number): void {
        if (value !== 0) visit(row - firstRow, column - firstColumn, value);
      }
      if (!headed) for (let at = firstColumn; at < width; at++) add(0, at, cellValue(top[at] ?? '', lines[0], at));
      if (!rows) for (let at = 1; at < left.length; at++) add(at, 0, cellValue(left[at], lines[at], 0));
      for (let at = 0; at < inner.length; at++) add(inner.ends[2 * at], inner.ends[2 * at + 1], inner.weight(at));
    },
  };
}

/** The matrix without its last row (axis 0) or column (axis 1), if that is named like a total and is one. */
function withoutTotal(matrix: Matrix, axis: 0 | 1, sink: NodeSink): Matrix {
  const names = axis === 0 ? matrix.rows : matrix.columns;
  const last = matrix.shape[axis] - 1;
  if (!names || !TOTAL.test(plainName(names[last]))) return matrix;
  const isLast = (row: number, column: number): boolean => (axis === 0 ? row : column) === last;
  const sums = [0, 0];
  matrix.forEach((row, column, value) => (sums[Number(isLast(row, column))] += value || 0));
  // The grand total is often left out or added, which halves or doubles one side.
  if (![0.5, 1, 2].some((factor) => Math.abs(factor * sums[0] - sums[1]) <= 0.01 * Math.abs(sums[1]))) return matrix;
  sink.note(`Left out the ${axis === 0 ? 'row' : 'column'} ${quote(names[last])}, which holds totals.`);
  return {
    ...matrix,
    shape: axis === 0 ? [last, matrix.shape[1]] : [matrix.shape[0], last],
    [axis === 0 ? 'rows' : 'columns']: names.slice(0, last),
    forEach: (visit) => matrix.forEach((row, column, value) => isLast(row, column) || visit(row, column, value)),
  };
}

/** Whether its first rows and columns are symmetric. Blocks of ones along the diagonal may be so by design. */
function startsSymmetric(matrix: Matrix): boolean {
  const size = Math.min(CORNER_SIZE, ...matrix.shape);
  const cells = new Float64Array(size * size);
  matrix.forEach((row, column, value) => row < size && column < size && (cells[row * size + column] = value || 0));
  const symmetric = cells.every((value, at) => value === cells[(at % size) * size + Math.floor(at / size)]);
  const hasLoops = cells.some((value, at) => value !== 0 && at % (size + 1) === 0);
  return (
    size > 2 && symmetric && cells.some(Boolean) && (!hasLoops || cells.some((value) => value !== 0 && value !== 1))
  );
}

export async function readMatrixTable(
  table: Table,
  layout: MatrixLayout,
  sink: NodeSink,
  options: ReadOptions,
): Promise<void> {
  const grid = await readGrid(table, layout);
  const headed = options.header ?? (!grid.footer && hasColumnNames(grid));
  reportTitle(layout.titles, headed, sink);
  if (layout.asides?.length) sink.note(`Left out ${quoteAll(layout.asides)} as no part of the matrix.`);
  const matrix = withoutTotal(withoutTotal(matrixOf(grid, headed, layout.order !== undefined), 0, sink), 1, sink);
  const [rows, columns] = addMatrixNodes({ ...matrix, isAdjacency: () => startsSymmetric(matrix) }, sink, options);
  const [height, width] = matrix.shape;
  if (
    sink.modeClaim?.kind === 'two' &&
    height !== width &&
    Math.min(height, width) > 5 &&
    !options.twoMode &&
    startsSymmetric(matrix)
  ) {
    sink.warn(`The matrix starts symmetric, but is ${height} × ${width}; is a row or a column missing or extra?`);
  }
  sink.declare('matrix');
  matrix.forEach((row, column, value) => sink.edge(rows[row], columns[column], value));
}
