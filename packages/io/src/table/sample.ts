import { RowScanner, type Dialect } from './scanner.js';

const SAMPLE_ROWS = 200;
const SAMPLE_CELLS = 20_000;
const LEAST_ROWS = 4;
/** How many rows may stand above a table. */
export const TITLE_ROWS = 10;

export interface Row {
  readonly line: number;
  /** Without the empty cells at the end. */
  readonly cells: readonly string[];
  /** The number of cells, with those. */
  readonly width: number;
  /** Whether a double quote stands where no quoting explains it, which speaks against the delimiter. */
  readonly strayQuote: boolean;
}

/** The first rows of a table as one dialect reads them. */
export interface Sample {
  readonly dialect: Dialect;
  readonly rows: readonly Row[];
  /** Whether the rows are all that the head has. */
  readonly exhausted: boolean;
}

export function takeSample(head: Buffer, dialect: Dialect): Sample {
  const scanner = new RowScanner(dialect);
  scanner.feed(head);
  const rows: Row[] = [];
  for (let seen = 0; rows.length < (seen < SAMPLE_CELLS ? SAMPLE_ROWS : LEAST_ROWS); seen += scanner.count) {
    if (!scanner.next()) return { dialect, rows, exhausted: true };
    const cells = scanner.texts();
    const strayQuote = cells.some((text, cell) => scanner.isLiteral(cell) && text.includes('"'));
    rows.push({ line: scanner.line, cells, width: scanner.width, strayQuote });
  }
  return { dialect, rows, exhausted: false };
}

export function filledCells({ cells }: Row): string[] {
  return cells.filter((cell) => cell !== '');
}

export function columnOf(rows: readonly Row[], column: number): string[] {
  return rows.map(({ cells }) => cells[column] ?? '');
}

export function areDistinct(cells: readonly string[]): boolean {
  return !cells.includes('') && new Set(cells).size === cells.length;
}

/** Whether the cells count up from 0 or 1. */
export function areConsecutive(cells: readonly string[]): boolean {
  return (cells[0] === '0' || cells[0] === '1') && cells.every((cell, at) => cell === String(Number(cells[0]) + at));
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

export function usualWidth(rows: readonly Row[]): number {
  return commonest(rows.map(({ width }) => width));
}
