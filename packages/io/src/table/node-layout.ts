// Tells where a table of nodes starts and which columns hold the node and its class.
import { InputError } from '@spabm/core';

import { quoteAll, type Remarker } from '../messages.js';
import { isNumeral } from '../numbers.js';
import type { TableOptions } from '../types.js';
import { findColumn, findNamedRow, headsIndex, headsNumbers, plainName, type Top } from './columns.js';
import { columnOf, commonest, filledCells, TITLE_ROWS, usualWidth, type Row } from './sample.js';
import type { Table } from './table.js';
import { countTitleRows, reportTitle } from './title.js';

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

const isNodeName = (cell?: string): boolean => NODE_NAME.test(plainName(cell));
const isClassName = (cell?: string): boolean => CLASS_NAMES.some((pattern) => pattern.test(plainName(cell)));

/** Whether the row has a usual name for a column, which is not also a value below it. */
function hasUsualName(row: Row, body: readonly Row[]): boolean {
  const [first, second] = filledCells(row);
  if (second === undefined) return isNodeName(first) || /^labels?$/i.test(first);
  if (isNumeral(first) || isNumeral(second)) return false;
  const isNew = (cell: string, column: number): boolean => body.length > 0 && !columnOf(body, column).includes(cell);
  return isNodeName(first) || row.cells.some((cell, at) => (isClassName(cell) || isNodeName(cell)) && isNew(cell, at));
}

/** Which of the first rows has a usual name, the width of a header, and nothing but a title above it; or −1. */
function findUsualHeader({ rows, spaced }: Table): number {
  const widths = rows.map((row) => filledCells(row).length);
  const usual = commonest(widths);
  return rows.slice(0, TITLE_ROWS + 1).findIndex((row, at) => {
    const belowTitle = !widths.slice(0, at).includes(usual) || row.line > rows[at - 1].line + 1;
    const wideEnough = widths[at] > 1 || usual === 1;
    const fits = wideEnough && (!spaced || widths[at] === usual || widths[at] === usual - 1);
    return belowTitle && fits && hasUsualName(row, rows.slice(at + 1));
  });
}

function findNodeHeader(table: Table, options: TableOptions): Top {
  const { rows } = table;
  const named = findNamedRow(rows, options.columns);
  const usual = named >= 0 || options.header === false ? named : findUsualHeader(table);
  if (usual >= 0) return { top: usual, headed: true };
  const top = countTitleRows(table, options);
  const body = rows.slice(top + 1);
  return { top, headed: options.header ?? (headsNumbers(rows[top], body) || headsIndex(rows[top], body)) };
}

function guessColumns(header: readonly string[] | undefined, body: readonly Row[]): [number, number] {
  const firstFilled = body.length === 0 ? 0 : Math.min(...body.map(({ cells }) => cells.findIndex(Boolean)));
  if (!header) return [firstFilled, firstFilled + 1];
  const named = header.findIndex(isNodeName);
  const node = named >= 0 && (header[firstFilled] === '' || isClassName(header[firstFilled])) ? named : firstFilled;
  const found = CLASS_NAMES.map((pattern) =>
    header.findIndex((name, at) => at !== node && pattern.test(plainName(name))),
  );
  return [node, found.find((column) => column >= 0) ?? node + 1];
}

/** Whether the first class is a word that no other row has, while the other classes repeat, as under a header. */
function firstStandsOut([first, ...others]: readonly string[]): boolean {
  return !isNumeral(first) && !others.includes(first) && others.length >= Math.max(1, 3 * new Set(others).size);
}

export function nodeLayout(table: Table, options: TableOptions, remarks: Remarker): NodeLayout {
  if (table.rows.length === 0) throw new InputError('the table has no rows');
  const { top, headed } = findNodeHeader(table, options);
  const first = table.rows[top];
  const body = table.rows.slice(headed ? top + 1 : top);
  // R's write.table gives the column of row names no name at all.
  const shifted = body.length > 0 && body.every(({ width }) => width === first.width + 1);
  const header = headed ? [...(shifted ? [''] : []), ...first.cells] : undefined;
  const [node = 0, value = node + 1] =
    options.columns?.map((name) => findColumn(name, header)) ?? guessColumns(header, body);

  reportTitle(table.rows.slice(0, top), headed, remarks);
  if (options.header === undefined && !options.columns) {
    const line = `Line ${first.line} (${quoteAll(first.cells)})`;
    if (headed && !hasUsualName(first, body)) remarks.note(`${line} was read as a header.`);
    if (!headed && firstStandsOut(columnOf(body, value))) {
      remarks.warn(`${line} was read as a node; if it is a header, name its first column "node".`);
    }
  }
  const width = Math.max(usualWidth(body), headed ? first.width : 0);
  return { firstLine: first.line + (headed ? 1 : 0), header, node, value, width };
}
