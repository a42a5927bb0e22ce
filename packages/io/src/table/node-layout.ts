// Tells where a table of nodes starts and which columns hold the node and its class.
import { InputError } from '@spabm/linalg';
import { quote, quoteAll, type Remarker } from '../messages.js';
import { isNumeral } from '../numbers.js';
import type { TableOptions } from '../types.js';
import { TITLE_ROWS, type Row } from './dialect.js';
import {
  commonest,
  countTitleRows,
  filledCells,
  findColumn,
  findNamedRow,
  headsNumbers,
  plainName,
  reportTitle,
  type Table,
} from './table.js';

const NODE_NAME =
  /^(?:(?:node|vertex|user|actor|person|gene|protein|region|roi|subject)s?(?:id|name|label)?|ids?|names?|vertices)$/;
/** The best names first. */
const CLASS_NAMES = [
  /^(?:true|node)?(?:community|class|cluster|group|block|module|membership|partition|truth|groundtruth|gt|modularityclass)(?:id|label)?$/,
  /^(?:true|node)?(?:labels?|category|type|target|value)$/,
];

export interface NodeLayout {
  readonly firstLine: number;
  readonly header?: readonly string[];
  readonly node: number;
  readonly value: number;
  /** The most cells that a row may have. */
  readonly width: number;
}

const isNodeName = (cell = ''): boolean => NODE_NAME.test(plainName(cell));
const isClassName = (cell = ''): boolean => CLASS_NAMES.some((pattern) => pattern.test(plainName(cell)));

/** Whether the row has a usual name for a column, which is not also a value below it. */
function hasKnownName({ cells }: Row, body: readonly Row[]): boolean {
  const filled = cells.filter(Boolean);
  if (filled.some(isNumeral) && cells[0] !== '') return false;
  if (isNodeName(filled[0]) || (filled.length === 1 && /^labels?$/i.test(filled[0]))) return true;
  const isNew = (column: number): boolean =>
    body.length > 0 && body.every((row) => row.cells[column] !== cells[column]);
  return filled.length > 1 && cells.some((cell, column) => (isClassName(cell) || isNodeName(cell)) && isNew(column));
}

function locateHeader(table: Table, options: TableOptions): { top: number; headed: boolean } {
  const { rows } = table;
  const named = findNamedRow(rows, options.columns);
  if (named >= 0) return { top: named, headed: true };
  const usual = commonest(rows.map((row) => filledCells(row).length));
  const known = rows.slice(0, TITLE_ROWS + 1).findIndex((row, at) => {
    const above = rows.slice(0, at);
    const apart =
      at === 0 || row.line > rows[at - 1].line + 1 || above.every((title) => filledCells(title).length !== usual);
    const wide = filledCells(row).length;
    return (
      apart &&
      (wide === usual || wide === usual - 1 || !table.spaced) &&
      (wide > 1 || usual === 1 || rows.length === 1) &&
      hasKnownName(row, rows.slice(at + 1))
    );
  });
  if (known >= 0 && options.header !== false) return { top: known, headed: true };
  const top = options.skip === undefined ? countTitleRows(table) : 0;
  const { cells } = rows[top];
  const body = rows.slice(top + 1);
  const overNumbers = !cells.some(isNumeral) && cells.some((cell, column) => headsNumbers(cell, column, body));
  const unnamedIndex = cells[0] === '' && body.every((row) => row.cells[0] !== '');
  return { top, headed: options.header ?? (body.length > 0 && (overNumbers || unnamedIndex)) };
}

function guessColumns(header: readonly string[] | undefined, body: readonly Row[]): [number, number] {
  let node = Math.max(0, Math.min(...body.map(({ cells }) => cells.findIndex(Boolean)), header?.length ?? Infinity));
  if (!header) return [node, node + 1];
  const named = header.findIndex(isNodeName);
  if (named >= 0 && (header[node] === '' || isClassName(header[node]))) node = named;
  const found = CLASS_NAMES.map((pattern) =>
    header.findIndex((name, at) => at !== node && pattern.test(plainName(name))),
  );
  return [node, found.find((column) => column >= 0) ?? node + 1];
}

/** Whether the first row's class is the only one that no other row has, as a header's would be. */
function standsOut(body: readonly Row[], column: number): boolean {
  const [first, ...others] = body.map(({ cells }) => cells[column] ?? '');
  return !isNumeral(first) && !others.includes(first) && others.length >= 3 * new Set(others).size && others.length > 0;
}

export function nodeLayout(table: Table, options: TableOptions, remarks: Remarker): NodeLayout {
  if (table.rows.length === 0) throw new InputError('the table has no rows');
  const { top, headed } = locateHeader(table, options);
  const first = table.rows[top];
  const body = table.rows.slice(headed ? top + 1 : top);
  const usual = commonest(body.map(({ width }) => width));
  // R's write.table gives the column of row names no name at all.
  const shifted = headed && body.length > 0 && body.every(({ width }) => width === first.width + 1);
  const header = headed ? [...(shifted ? [''] : []), ...first.cells] : undefined;
  const guessed = guessColumns(header, body);
  const [node = guessed[0], value = node + 1] = options.columns?.map((column) => findColumn(column, header)) ?? guessed;

  reportTitle(table.rows.slice(0, top), headed, remarks);
  if (header && options.header === undefined && !options.columns && !hasKnownName(first, body)) {
    remarks.note(`Line ${first.line} (${quoteAll(first.cells)}) was read as a header.`);
  }
  if (!header && options.header === undefined && standsOut(body, value)) {
    remarks.warn(
      `Line ${first.line} (${quoteAll(first.cells)}) was read as a node; if it is a header, name its first column "node".`,
    );
  }
  return {
    firstLine: first.line + (headed ? 1 : 0),
    header,
    node,
    value,
    width: Math.max(usual, headed ? first.width : 0),
  };
}
