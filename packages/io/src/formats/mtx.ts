// Matrix Market, in its coordinate and array forms.
import { InputError } from '@spabm/core';

import type { NodeSink } from '../collector.js';
import type { OpenInput } from '../input/open.js';
import { count } from '../messages.js';
import { parseCount } from '../numbers.js';
import type { RowScanner } from '../table/scanner.js';
import { openTable, rowError } from '../table/table.js';
import type { ReadOptions } from '../types.js';
import { numberedNodes } from './numbered.js';

interface Body {
  readonly expected: number;
  add(row: RowScanner): void;
}

function valueOf(row: RowScanner, cell: number, banner: readonly string[]): number {
  const value = row.isEmpty(cell) ? 1 : row.number(cell);
  if (value === undefined) throw rowError(row, 'expected a number for the value');
  return banner.includes('complex') ? Math.hypot(value, row.number(cell + 1) ?? NaN) : value;
}

function coordinateBody(nodes: Int32Array, expected: number, banner: readonly string[], sink: NodeSink): Body {
  function end(row: RowScanner, cell: number): number {
    const node: number | undefined = nodes[(row.number(cell) ?? NaN) - 1];
    if (node === undefined) throw rowError(row, `expected a row and a column from 1 to ${nodes.length}`);
    return node;
  }
  return { expected, add: (row) => sink.edge(end(row, 0), end(row, 1), valueOf(row, 2, banner)) };
}

/** The values go down the columns. A symmetric matrix has only its lower triangle, a skew one without the diagonal. */
function arrayBody(nodes: Int32Array, general: boolean, banner: readonly string[], sink: NodeSink): Body {
  const size = nodes.length;
  const below = banner.includes('skew-symmetric') ? 1 : 0;
  let [row, column] = [below, 0];
  function add(line: RowScanner): void {
    if (column >= size - below) throw rowError(line, 'expected the end of the matrix');
    if (line.count > (banner.includes('complex') ? 2 : 1)) throw rowError(line, 'expected one value on a line');
    const value = valueOf(line, 0, banner);
    if (value !== 0) sink.edge(nodes[row], nodes[column], value);
    if (++row < size) return;
    column++;
    row = general ? 0 : column + below;
  }
  return { expected: general ? size * size : (size * (size + 1 - 2 * below)) / 2, add };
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
  if (rows !== columns) {
    const hint = banner.length === 0 ? '; it has no banner, so it may be a table for --format edgelist' : '';
    throw new InputError(`an adjacency matrix must be square, but this is ${rows} × ${columns}${hint}`);
  }
  const nodes = numberedNodes(sink, rows, 1);
  const body = banner.includes('array')
    ? arrayBody(nodes, general, banner, sink)
    : coordinateBody(nodes, parseCount(`line ${line}: the number of entries`, cells[2]), banner, sink);
  if (general) sink.declare('matrix');

  let entries = 0;
  await table.scan(line + 1, (row) => {
    body.add(row);
    entries++;
  });
  const mismatch = `declares ${count(body.expected, 'entry', 'entries')}, but the file has ${entries}`;
  if (entries < body.expected) throw new InputError(`line ${line} ${mismatch}; is it cut short?`);
  if (entries > body.expected) sink.warn(`Line ${line} ${mismatch}; all were read.`);
}
