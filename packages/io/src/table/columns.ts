// What the headers of edge tables and of node tables have in common.
import { InputError } from '@spabm/core';

import { quote, quoteAll } from '../messages.js';
import { isNumeral, parseNumber } from '../numbers.js';
import { columnOf, TITLE_ROWS, type Row } from './sample.js';

const DATE = /^\d{1,4}[-/.:]\d{1,2}[-/.:][\d\s:.TZ+-]+$/;

/** Where a table starts among its first rows, and whether that row is a header. */
export interface Top {
  readonly top: number;
  readonly headed: boolean;
}

/** A column's name with case, accents, punctuation and blanks taken out. */
export function plainName(name = ''): string {
  return name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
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

/** Whether the row is words, and one of them stands above a column of numbers or dates. */
export function headsNumbers({ cells }: Row, body: readonly Row[]): boolean {
  if (cells.some(isNumeral)) return false;
  return cells.some((cell, column) => {
    const below = columnOf(body, column).filter((text) => !/^(?:|na|nan)$/i.test(text));
    return (
      /\p{L}/u.test(cell) &&
      parseNumber(cell) === undefined &&
      below.length > 0 &&
      below.every((text) => isNumeral(text) || DATE.test(text))
    );
  });
}

/** pandas and R write the row numbers under an empty name. */
export function headsIndex({ cells }: Row, body: readonly Row[]): boolean {
  return cells[0] === '' && body.length > 0 && !columnOf(body, 0).includes('');
}
