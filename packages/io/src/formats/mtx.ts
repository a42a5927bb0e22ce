// Matrix Market, in its coordinate and array forms.
import { InputError } from '@spabm/core';

import type { NodeSink } from '../collector.js';
import type { OpenInput } from '../input/open.js';
import { count } from '../messages.js';
import { parseCount } from '../numbers.js';
import type { RowScanner } from '../table/scanner.js';
import { openTable, rowError } from '../table/table.js';
import type { ReadOptions } from '../types.js';
import { numberedMatrix, type MatrixNodes } from './numbered.js';

/** So many nodes take time to make, however few edges they have. */
const SLOW_NODES = 50_000;

/** Takes a cell by its row and column from 0. */
type CellSink = (row: number, column: number, value: number) => void;

interface Body {
  readonly expected: number;
  add(row: RowScanner): void;
}

function valueOf(row: RowScanner, cell: number, banner: readonly string[]): number {
  const value = row.isEmpty(cell) ? 1 : row.number(cell);
  if (value === undefined) throw rowError(row, 'expected a number for the value');
  return banner.includes('complex') ? Math.hypot(value, row.number(cell + 1) ?? NaN) : value;
}

function coordinateBody(shape: readonly number[], expected: number, banner: readonly string[], add: CellSink): Body {
  function end(row: RowScanner, cell: number): number {
    const position = row.number(cell) ?? NaN;
    if (Number.isInteger(position) && position >= 1 && position <= shape[cell]) return position - 1;
    throw rowError(row, `expected a ${cell === 0 ? 'row' : 'column'} from 1 to ${shape[cell]}`);
  }
  return { expected, add: (row) => add(end(row, 0), end(row, 1), valueOf(row, 2, banner)) };
}

/** The values go down the columns. A symmetric matrix has only its lower triangle, a skew one without the diagonal. */
function arrayBody(
  [size, columns]: readonly number[],
  general: boolean,
  banner: readonly string[],
  addCell: CellSink,
): Body {
  const below = banner.includes('skew-symmetric') ? 1 : 0;
  let [row, column] = [below, 0];
  function add(line: RowScanner): void {
    if (column >= columns - below) throw rowError(line, 'expected the end of the matrix');
    if (line.count > (banner.includes('complex') ? 2 : 1)) throw rowError(line, 'expected one value on a line');
    const value = valueOf(line, 0, banner);
    if (value !== 0) addCell(row, column, value);
    if (++row < size) return;
    column++;
    row = general ? 0 : column + below;
  }
  return { expected: general ? size * columns : (size * (size + 1 - 2 * below)) / 2, add };
}

/** The file leaves out the mirror image of a symmetric matrix, which has the opposite sign in a skew one. */
function cellSink([rows, columns]: MatrixNodes, mirrorSign: number, sink: NodeSink): CellSink {
  return (row, column, value) => {
    sink.edge(rows[row], columns[column], value);
    if (mirrorSign !== 0 && row !== column) sink.edge(rows[column], columns[row], mirrorSign * value);
  };
}

export async function read(input: OpenInput, sink: NodeSink, options: ReadOptions): Promise<void> {
  const banner =
    /^[ \t]*%+[ \t]*matrixmarket(.*)/im
      .exec(input.head)?.[1]
      .toLowerCase()
      .split(/[\s,]+/) ?? [];
  const general = !banner.some((word) => /symmetric|hermitian/.test(word));
  const table = await openTable(input.blocks(), { ...options, comments: true }, sink);
  if (table.rows.length === 0) throw new InputError('it has no line that gives the size of the matrix');

  const { line, cells } = table.rows[0];
  const [rows, columns] = ['rows', 'columns'].map((what, at) =>
    parseCount(`line ${line}: the number of ${what}`, cells[at]),
  );
  if (rows !== columns && (banner.length === 0 || !general)) {
    const cause = general
      ? 'it has no banner, so it may be a table for --format edgelist'
      : 'a symmetric one must be square';
    throw new InputError(`the matrix is ${rows} × ${columns}, but ${cause}`);
  }
  const shape = [rows, columns];
  if (rows >= SLOW_NODES && Number(cells[2]) < rows / 20) {
    options.onNotice?.(
      `Line ${line} declares ${count(rows, 'row')} but only ${count(Number(cells[2]), 'entry', 'entries')}; each row is a node, so this will take a while.`,
    );
  }
  const skew = banner.includes('skew-symmetric');
  // One triangle is enough for an undirected graph of one mode.
  const mirrorSign = skew ? -1 : Number(!general && Boolean(options.directed || options.twoMode));
  const add = cellSink(numberedMatrix(sink, shape, 1, options), mirrorSign, sink);
  sink.sparse = !banner.includes('array');
  const body = sink.sparse
    ? coordinateBody(shape, parseCount(`line ${line}: the number of entries`, cells[2]), banner, add)
    : arrayBody(shape, general, banner, add);
  if (general || mirrorSign !== 0) sink.declare('matrix');

  let entries = 0;
  await table.scan(line + 1, (row) => {
    body.add(row);
    entries++;
  });
  const mismatch = `declares ${count(body.expected, 'entry', 'entries')}, but the file has ${entries}`;
  if (entries < body.expected) throw new InputError(`line ${line} ${mismatch}; is it cut short?`);
  if (entries > body.expected) sink.warn(`Line ${line} ${mismatch}; all were read.`);
}
