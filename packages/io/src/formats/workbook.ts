// Turns one sheet of an Excel workbook into tab-separated text, so that it is read as any other table is.
import { InputError } from '@spabm/core';

import { choice } from '../choices.js';
import { parseBinary } from '../input/binary.js';
import { encode } from '../input/bytes.js';
import { openZip } from '../input/zip.js';
import { LIMITS, requireWithin } from '../limits.js';
import { quote, quoteAll, type Remarker } from '../messages.js';
import type { ReaderInput, TableOptions } from '../types.js';
import { openWorkbook, type Sheet, type Workbook } from './workbook-parts.js';

const SLICE_BYTES = 1 << 20;
const MOST_ROWS = 1 << 20;
const MOST_COLUMNS = 1 << 14;

const DAY_MILLISECONDS = 86_400_000;
/** The serial number of 1 January 1970, and how many days later the count from 1904 starts. */
const [UNIX_DAY, DAYS_TO_1904] = [25_569, 1462];
const LAST_DAY = 2_958_465;

/** A row from its first cell that is not empty. */
type SheetRow = { readonly first: number; readonly width: number; readonly text: string };

interface SheetCells {
  /** The rows that are not empty, by their numbers from 1. */
  readonly rows: Map<number, SheetRow>;
  /** The first cell with a formula and no value. */
  readonly uncomputed?: string;
  /** The first date in a column that also holds other things, below its header. */
  readonly strayDate?: { readonly cell: string; readonly text: string };
}

/** As 2020-03-01, with the time if it has one. */
function dateText(serial: number, from1904: boolean): string {
  // Excel counts a 29 February 1900 that never was.
  const day = serial + (from1904 ? DAYS_TO_1904 : Number(serial < 60));
  const seconds = Math.round(((day - UNIX_DAY) * DAY_MILLISECONDS) / 1000);
  return new Date(1000 * seconds).toISOString().replace(/(?:T00:00:00)?\.000Z$/, '');
}

function cellText(value: string, type: string, strings: readonly string[]): string {
  if (value === '') return '';
  if (type === 'e') return '<NA>';
  if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
  if (type === 'n') return /[.e]/i.test(value) ? String(Number(value)) : value;
  const text = (type === 's' ? (strings[Number(value)] ?? '') : value)
    .replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .trim();
  return /["\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The column from 0 of a reference such as `AB7`. */
function columnOf(reference: string): number {
  return (
    [...reference.toUpperCase().replace(/[^A-Z]/g, '')].reduce(
      (column, letter) => 26 * column + letter.charCodeAt(0) - 64,
      0,
    ) - 1
  );
}

async function readCells({ parse, strings, dateStyles, from1904 }: Workbook, { path }: Sheet): Promise<SheetCells> {
  const rows = new Map<number, SheetRow>();
  let [row, column, length] = [0, 0, 0];
  let [type, value, place] = ['', '', ''];
  let [isDate, isFormula] = [false, false];
  let uncomputed: string | undefined;
  const firstDates = new Map<number, SheetCells['strayDate']>();
  /** How many cells of each column are no dates. */
  const others: number[] = [];
  let cells: string[] = [];

  function textOfCell(): string {
    // A formula whose value is empty text has the type of text.
    if (isFormula && value === '' && type !== 'str') uncomputed ??= place;
    const serial = type === 'n' && isDate && value !== '' ? Number(value) : NaN;
    if (!(serial >= 1 && serial <= LAST_DAY)) {
      if (value !== '') others[column] = (others[column] ?? 0) + 1;
      return cellText(value, type, strings);
    }
    const text = dateText(serial, from1904);
    if (!firstDates.has(column)) firstDates.set(column, { cell: place, text });
    return text;
  }
  await parse(path, {
    open(name, { r, s, t = 'n' }) {
      if (name === 'row') [row, column, cells] = [requireWithin('rows', Number(r ?? row + 1), MOST_ROWS), -1, []];
      else if (name === 'f') isFormula = true;
      else if (name === 'c') {
        column = requireWithin('columns', r ? columnOf(r) : column + 1, MOST_COLUMNS);
        [type, value, place] = [t, '', r ?? `${column + 1} of row ${row}`];
        [isDate, isFormula] = [dateStyles[Number(s ?? 0)] ?? false, false];
      }
    },
    close(name, text, parents) {
      if (name === 'v' || (name === 't' && !parents.includes('rph'))) value += text;
      else if (name === 'c') {
        const cell = textOfCell();
        length = requireWithin(
          'characters in a sheet',
          length + cell.length + (cell && column > cells.length ? column - cells.length : 0),
          LIMITS.textBytes,
        );
        if (cell !== '') cells[column] = cell;
      } else if (name === 'row' && cells.length > 0) {
        const first = cells.findIndex(Boolean);
        rows.set(row, { first, width: cells.length, text: cells.slice(first).join('\t') });
      }
    },
  });
  return { rows, uncomputed, strayDate: [...firstDates].find(([at]) => others[at] > 1)?.[1] };
}

/** Each row keeps its number as a line, and empty columns at the left go. */
async function* asText(rows: Map<number, SheetRow>): AsyncGenerator<Uint8Array> {
  let [left, right, line] = [MOST_COLUMNS, 0, 1];
  for (const { first, width } of rows.values()) [left, right] = [Math.min(left, first), Math.max(right, width)];
  requireWithin('cells in a sheet', rows.size * (right - left), LIMITS.textBytes);
  let block = '';
  for (const [number, { first, width, text }] of rows) {
    block += `${'\n'.repeat(Math.max(0, number - line))}${'\t'.repeat(first - left)}${text}${'\t'.repeat(right - width)}\n`;
    line = number + 1;
    if (block.length < SLICE_BYTES) continue;
    yield encode(block);
    block = '';
  }
  if (block !== '') yield encode(block);
}

/** The sheets to try, in order, and how many of them are asked for by `variable` or by their names. */
function candidatesOf(
  sheets: readonly Sheet[],
  preferred: RegExp,
  variable?: string,
): { sheets: Sheet[]; named: number } {
  if (variable !== undefined) {
    const named = sheets.filter(({ name }) => name.toLowerCase() === variable.toLowerCase());
    if (named.length > 0) return { sheets: named, named: named.length };
    const names = quoteAll(sheets.map(({ name }) => name));
    throw new InputError(`--variable: there is no sheet ${quote(variable)}; the sheets are ${names}`);
  }
  const visible = sheets.some(({ hidden }) => !hidden) ? sheets.filter(({ hidden }) => !hidden) : sheets;
  const named = visible.filter(({ name }) => preferred.test(name));
  return { sheets: [...new Set([...named, ...visible])], named: named.length };
}

function checkCells({ rows, uncomputed, strayDate }: SheetCells, remarks: Remarker): void {
  if (uncomputed) {
    throw new InputError(
      `cell ${quote(uncomputed)} has a formula with no stored value; open the workbook in a spreadsheet and save it`,
    );
  }
  if (rows.size === 0) throw new InputError('the sheet is empty');
  if (!strayDate) return;
  remarks.warn(
    `Cell ${quote(strayDate.cell)} is the date ${strayDate.text}; a spreadsheet may have turned a name such as MARCH1 into a date.`,
  );
}

/** The sheet that `variable` names; else the first visible one with a table, trying first those named as `preferred`. */
export function sheetAsText(
  input: ReaderInput,
  preferred: RegExp,
  { variable, signal }: TableOptions,
  remarks: Remarker,
): Promise<AsyncIterable<Uint8Array>> {
  return parseBinary(input, async (bytes) => {
    const workbook = await openWorkbook(openZip(bytes), signal);
    const { sheets, named } = candidatesOf(workbook.sheets, preferred, variable);
    let found: (SheetCells & { name: string }) | undefined;
    for (const [at, sheet] of sheets.entries()) {
      const cells = await readCells(workbook, sheet);
      const { rows } = cells;
      const isTable = rows.size > 1 && (at < named || [...rows.values()].some(({ text }) => text.includes('\t')));
      if (isTable || !found || (found.rows.size === 0 && !found.uncomputed)) found = { ...cells, name: sheet.name };
      if (isTable) break;
    }
    if (!found) throw new InputError('the workbook has no sheet');
    checkCells(found, remarks);
    const names = workbook.sheets.filter((sheet) => sheets.includes(sheet)).map(({ name }) => name);
    if (variable === undefined && names.length > 1) {
      remarks[named === 1 ? 'note' : 'warn'](
        `Read the sheet ${quote(found.name)} of ${quoteAll(names)}; --variable picks another.`,
        ...names
          .filter((name) => name !== found.name)
          .map((name) => choice(`The sheet ${quote(name)}`, { variable: name })),
      );
    }
    return asText(found.rows);
  });
}
