import { EntryList } from '../entries.js';
import { lineError, quote } from '../messages.js';
import { isValue, parseNumber } from '../numbers.js';
import { areNames, tickAsNumber, type MatrixLayout } from './matrix-layout.js';
import { areConsecutive, usualWidth, type Row } from './sample.js';
import type { RowScanner } from './scanner.js';
import type { Table } from './table.js';

/** A table of numbers. Whether its first row and column are names shows only once its rows are counted. */
export interface Grid {
  readonly top: readonly string[];
  readonly left: readonly string[];
  /** A last row of names. */
  readonly footer?: readonly string[];
  /** The line of each row. */
  readonly lines: readonly number[];
  readonly width: number;
  /** The cells other than zero below the first row and right of the first column. */
  readonly inner: EntryList;
}

/** An empty cell is a missing value. */
export function cellValue(text: string, line: number, column: number): number {
  const value = text === '' ? NaN : parseNumber(text);
  if (value === undefined) throw lineError(line, `${quote(text)} in column ${column + 1} is not a number`);
  return value;
}

/** R's write.table and aligned text leave out the corner. */
function withCorner([first, ...others]: readonly Row[]): readonly string[] {
  const cornerless = others[0]?.width === first.width + 1 && others.some(({ cells }) => cells.length > first.width);
  return cornerless ? ['', ...first.cells] : first.cells;
}

export async function readGrid(table: Table, { rows, order, ticked }: MatrixLayout): Promise<Grid> {
  const top = withCorner(rows);
  const padded = Math.max(usualWidth(rows.slice(1)), top.length);
  const left = [top[0]];
  const lines = [rows[0].line];
  const inner = new EntryList();
  const fileWidth = order ? usualWidth(table.rows.filter(({ line }) => line > rows[0].line)) : top.length;
  let width = top.length;
  let footer: { cells: string[]; line: number } | undefined;

  function valueAt(row: RowScanner, cell: number): number {
    if (ticked) return row.isEmpty(cell) ? 0 : cellValue(tickAsNumber(row.text(cell)), row.line, cell);
    return row.number(cell) ?? cellValue(row.text(cell), row.line, cell);
  }
  await table.scan(rows[0].line + 1, (row) => {
    if (footer) throw lineError(footer.line, 'expected numbers, but the row has names (--skip passes over a title)');
    if (!ticked && !order && row.number(1) === undefined && !areNames(top.slice(1)) && areNames(row.texts().slice(1))) {
      footer = { cells: row.texts(), line: row.line };
      return;
    }
    if (row.count > Math.max(padded, fileWidth) || row.width < fileWidth) {
      throw lineError(
        row.line,
        `expected ${fileWidth} cells as in the matrix's first row, got ${row.width} (see --format)`,
      );
    }
    const length = order?.length ?? Math.max(row.count, top.length);
    width = Math.max(width, length);
    for (let column = 1; column < length; column++) {
      const value = valueAt(row, order ? order[column] : column);
      if (value !== 0) inner.push(left.length, column, value);
    }
    left.push(row.text(order?.[0] ?? 0));
    lines.push(row.line);
  });
  // A lower triangle with an empty diagonal has nothing in its last column.
  const lastIsEmpty = width === padded - 1 && padded === left.length && top.every(isValue) && !areConsecutive(top);
  return { top, left, footer: footer?.cells, lines, inner, width: lastIsEmpty ? padded : width };
}
