import { InputError, requireInteger } from '@spabm/linalg';
import { peek } from '../input/source.js';
import { LIMITS } from '../limits.js';
import { lineError, quote, quoteAll, type Remarker } from '../messages.js';
import { isNumeral } from '../numbers.js';
import type { TableOptions } from '../types.js';
import { sampleTable, TITLE_ROWS, type Row } from './dialect.js';
import { RowScanner, SPACE, type Dialect } from './scanner.js';

const HEAD_BYTES = 1 << 20;

/** A text table, with its first rows at hand for telling its layout. */
export interface Table {
  readonly rows: readonly Row[];
  /** Whether `rows` are all of them. */
  readonly complete: boolean;
  readonly dialect: Dialect;
  /** Whether blanks separate the cells, so that a name with a space in it is cut in two. */
  readonly spaced: boolean;
  /** Visits every row from the given line on. Call it once. */
  scan(fromLine: number, visit: (row: RowScanner) => void): Promise<void>;
  /** The same table, with a line as one cell. */
  unsplit(): Table;
}

export async function openTable(
  blocks: AsyncIterable<Uint8Array>,
  options: TableOptions,
  remarks: Remarker,
): Promise<Table> {
  if (options.skip !== undefined) requireInteger('--skip', options.skip, 0);
  const { head, complete, chunks } = await peek(blocks[Symbol.asyncIterator](), HEAD_BYTES);

  function tableOf(settings: TableOptions): Table {
    const { dialect, skip, rows, exhausted } = sampleTable(head, settings);
    async function scan(fromLine: number, visit: (row: RowScanner) => void): Promise<void> {
      const scanner = new RowScanner(dialect, skip);
      for await (const block of chunks) {
        scanner.feed(block);
        visitRows(scanner, fromLine, visit);
        if (scanner.pending > LIMITS.rowBytes / 16) break;
      }
      scanner.finish();
      visitRows(scanner, fromLine, visit);
      if (scanner.doubtfulComment > 0 && options.comments === undefined) {
        remarks.warn(
          `Line ${scanner.doubtfulComment} was skipped as a comment; if such lines are data, give --no-comments.`,
        );
      }
    }
    const unsplit = (): Table => tableOf({ ...settings, delimiter: 'tab' });
    return { rows, complete: complete && exhausted, dialect, spaced: dialect.delimiter === SPACE, scan, unsplit };
  }
  return tableOf(options);
}

function visitRows(scanner: RowScanner, fromLine: number, visit: (row: RowScanner) => void): void {
  while (scanner.next()) if (scanner.line >= fromLine) visit(scanner);
}

export function rowError(row: RowScanner, cause: string): InputError {
  return lineError(row.line, `${cause}, got ${quoteAll(row.texts())}`);
}

/** The commonest of the values; the later one of two that are as common. */
export function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  let best = values[0] ?? 0;
  for (const value of values) {
    counts.set(value, (counts.get(value) ?? 0) + 1);
    if ((counts.get(value) ?? 0) >= (counts.get(best) ?? 0)) best = value;
  }
  return best;
}

export function filledCells({ cells }: Row): string[] {
  return cells.filter((cell) => cell !== '');
}

/** How many rows at the top are a title: words that do not have the shape of the rows below. */
export function countTitleRows({ rows, spaced }: Table): number {
  const usual = commonest(rows.slice(1).map((row) => filledCells(row).length));
  const numeric = rows.slice(-Math.ceil(rows.length / 2)).every(({ cells }) => cells.every(isNumeral));
  const isTitle = (row: Row, next: Row): boolean => {
    const cells = filledCells(row);
    if (usual < 2 || cells.every(isNumeral)) return false;
    if (!spaced) return cells.length === 1 && (row.cells.length === 1 || usual > 2);
    if (cells.length === 1) return numeric || next.line > row.line + 1;
    if (numeric)
      return (
        !isNumeral(cells[0]) && (!next.cells.some(isNumeral) || (cells.length !== usual && cells.length !== usual - 1))
      );
    return cells.length > Math.max(usual, 2) && !isNumeral(cells[2]) && !cells[2].startsWith('{');
  };
  let titles = 0;
  while (titles < Math.min(TITLE_ROWS, rows.length - 1) && isTitle(rows[titles], rows[titles + 1])) titles++;
  return titles;
}

/** A title above a header is surely one. Without a header it could be a damaged row, hence the warning. */
export function reportTitle(titles: readonly Row[], headed: boolean, remarks: Remarker): void {
  for (const row of titles) {
    const text = `Skipped line ${row.line} as a title: ${quote(filledCells(row).join(' '))}.`;
    if (headed) remarks.note(text);
    else remarks.warn(text);
  }
}

/** A column's name with case, punctuation and blanks taken out. */
export function plainName(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

/** The position from 0 of a column that the user gave by name or by position from 1. */
export function findColumn(column: string, header: readonly string[] = []): number {
  if (/^[1-9]\d{0,5}$/.test(column)) return Number(column) - 1;
  const exact = header.indexOf(column);
  const found = exact >= 0 ? exact : header.findIndex((name) => name !== '' && plainName(name) === plainName(column));
  if (found >= 0) return found;
  const others = header.length > 0 ? `the header has ${quoteAll(header)}` : 'the table has no header';
  throw new InputError(`--columns: no column is named ${quote(column)}; ${others}`);
}

/** Which of the first rows has all the columns that the user gave by name, or −1. */
export function findNamedRow(rows: readonly Row[], columns: readonly string[] = []): number {
  const names = columns.filter((column) => !/^\d+$/.test(column)).map(plainName);
  if (names.length === 0) return -1;
  const hasNames = ({ cells }: Row): boolean => names.every((name) => cells.map(plainName).includes(name));
  return rows.slice(0, TITLE_ROWS + 1).findIndex(hasNames);
}

/** Whether the cell is a word above a column of numbers. */
export function headsNumbers(cell: string | undefined, column: number, body: readonly Row[]): boolean {
  const below = body.map(({ cells }) => cells[column] ?? '').filter((text) => !/^(?:|na|nan)$/i.test(text));
  return (
    /\p{L}/u.test(cell ?? '') &&
    !/^(?:na|nan|inf)$/i.test(cell ?? '') &&
    !isNumeral(cell ?? '') &&
    below.length > 0 &&
    below.every(isNumeral)
  );
}
