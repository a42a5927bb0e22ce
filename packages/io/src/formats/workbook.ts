// Turns one sheet of an Excel workbook into tab-separated text, so that it is read as any other table is.
import { checkpoint, InputError } from '@spabm/core';

import { parseBinary } from '../input/binary.js';
import { encode } from '../input/bytes.js';
import { openZip, type ZipEntry } from '../input/zip.js';
import { LIMITS, requireExpansion, requireWithin } from '../limits.js';
import { locate, quote, quoteAll, type Remarker } from '../messages.js';
import type { ReaderInput, TableOptions } from '../types.js';
import { parseXml, type XmlVisitor } from './xml.js';

const SLICE_BYTES = 1 << 20;
const MOST_ROWS = 1 << 20;
const MOST_COLUMNS = 1 << 14;

type PartParser = (path: string, visitor: XmlVisitor) => Promise<void>;
/** A row from its first cell that is not empty. */
type SheetRow = { readonly first: number; readonly width: number; readonly text: string };

function partParser(zip: Map<string, ZipEntry>, signal?: AbortSignal): PartParser {
  async function* slices(entry: ZipEntry): AsyncGenerator<Uint8Array> {
    requireExpansion(entry.packedSize, entry.size);
    const bytes = entry.bytes();
    for (let at = 0; at < bytes.length; at += SLICE_BYTES) {
      await checkpoint(signal);
      yield bytes.subarray(at, at + SLICE_BYTES);
    }
  }
  return async (path, visitor) => {
    const entry = [...zip].find(([name]) => name.toLowerCase() === path.toLowerCase())?.[1];
    if (!entry)
      throw new InputError(
        `it is a zip archive of ${quoteAll([...zip.keys()])}, not an xlsx workbook; unpack it or save it as xlsx`,
      );
    await parseXml(slices(entry), visitor).catch((error: unknown) => Promise.reject(locate(error, path)));
  };
}

/** The paths of the sheets by name, and of the shared strings. */
async function findParts(parse: PartParser): Promise<{ sheets: Map<string, string>; strings?: string }> {
  const ids = new Map<string, string>();
  await parse('xl/workbook.xml', {
    open(name, attributes) {
      const id = Object.keys(attributes).find((key) => key.endsWith(':id')) ?? '';
      if (name === 'sheet') ids.set(attributes.name ?? '', attributes[id] ?? '');
    },
  });
  const paths = new Map<string, string>();
  let strings;
  await parse('xl/_rels/workbook.xml.rels', {
    open(_name, { id = '', type = '', target = '' }) {
      const path = target.startsWith('/') ? target.slice(1) : `xl/${target}`;
      if (type.endsWith('/sharedStrings')) strings = path;
      if (type.endsWith('/worksheet')) paths.set(id, path);
    },
  });
  const sheets = [...ids]
    .filter(([, id]) => paths.has(id))
    .map(([name, id]) => [name, paths.get(id) as string] as const);
  return { sheets: new Map(sheets), strings };
}

async function readStrings(parse: PartParser, path?: string): Promise<string[]> {
  const strings: string[] = [];
  if (path === undefined) return strings;
  await parse(path, {
    open: (name) => name === 'si' && strings.push(''),
    close(name, text, parents) {
      if (name === 't' && !parents.includes('rph')) strings[strings.length - 1] += text;
    },
  });
  return strings;
}

function cellText(value: string, type: string, strings: readonly string[]): string {
  if (value === '') return '';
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

/** The rows that are not empty, by their numbers from 1. */
async function readRows(parse: PartParser, path: string, strings: readonly string[]): Promise<Map<number, SheetRow>> {
  const rows = new Map<number, SheetRow>();
  let [row, column, length] = [0, 0, 0];
  let [type, value] = ['', ''];
  let cells: string[] = [];
  await parse(path, {
    open(name, { r, t = 'n' }) {
      if (name === 'row') [row, column, cells] = [requireWithin('rows', Number(r ?? row + 1), MOST_ROWS), -1, []];
      else if (name === 'c')
        [column, type, value] = [requireWithin('columns', r ? columnOf(r) : column + 1, MOST_COLUMNS), t, ''];
    },
    close(name, text, parents) {
      if (name === 'v' || (name === 't' && !parents.includes('rph'))) value += text;
      else if (name === 'c') {
        const cell = cellText(value, type, strings);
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
  return rows;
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

/** The sheet that `variable` names; else the first with a table, trying first the names that match `preferred`. */
export function sheetAsText(
  input: ReaderInput,
  preferred: RegExp,
  { variable, signal }: TableOptions,
  remarks: Remarker,
): Promise<AsyncIterable<Uint8Array>> {
  return parseBinary(input, async (bytes) => {
    const parse = partParser(openZip(bytes), signal);
    const parts = await findParts(parse);
    const strings = await readStrings(parse, parts.strings);
    const names = [...parts.sheets.keys()];
    const named = names.filter((name) =>
      variable === undefined ? preferred.test(name) : name.toLowerCase() === variable.toLowerCase(),
    );
    if (variable !== undefined && named.length === 0) {
      throw new InputError(`--variable: there is no sheet ${quote(variable)}; the sheets are ${quoteAll(names)}`);
    }
    let found;
    for (const name of new Set(variable === undefined ? [...named, ...names] : named)) {
      const rows = await readRows(parse, parts.sheets.get(name) as string, strings);
      const isTable =
        rows.size > 1 && (named.includes(name) || [...rows.values()].some(({ text }) => text.includes('\t')));
      if (isTable || (rows.size > 0 && !found)) found = { name, rows };
      if (isTable) break;
    }
    if (!found) throw new InputError('the sheet is empty');
    if (variable === undefined && names.length > 1) {
      remarks[named.length === 1 ? 'note' : 'warn'](
        `Read the sheet ${quote(found.name)} of ${quoteAll(names)}; --variable picks another.`,
      );
    }
    return asText(found.rows);
  });
}
