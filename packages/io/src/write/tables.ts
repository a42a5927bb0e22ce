import { inChunks } from '@spabm/core';
import type { Graph } from '@spabm/graph';

import { guard } from '../formula.js';
import type { Cell, CsvOptions } from '../types.js';
import { edgeTexts } from './edge-texts.js';

/** Any delimiter, blanks at an end, and the start of a comment or of single quotes. */
const NEEDS_QUOTES = /[",;|\t\r\n]|^[\s#%']|^\/\/|\s$/;

function quoted(text: string): string {
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function csvCell(cell: Cell): string {
  if (typeof cell === 'string') return quoted(guard(cell));
  return cell === null || cell === undefined || Number.isNaN(cell) ? '' : String(cell);
}

function* csvLines(
  header: readonly string[],
  rows: Iterable<readonly Cell[]>,
  delimiter: string,
): Generator<string, void> {
  yield `${header.map(csvCell).join(delimiter)}\n`;
  for (const row of rows) yield `${row.map(csvCell).join(delimiter)}\n`;
}

/**
 * A CSV table, in chunks. Text that a spreadsheet would run as a formula gets an apostrophe before it, which the
 * readers of node tables and pairs take off again. Null, undefined and NaN are empty cells.
 */
export function writeCsv(
  header: readonly string[],
  rows: Iterable<readonly Cell[]>,
  { delimiter = ',' }: CsvOptions = {},
): Generator<string, void> {
  return inChunks(csvLines(header, rows, delimiter));
}

/**
 * The edges as tab-separated lines, in chunks. Nodes without edges are not in it. Unless every id is a whole number,
 * a header comes first, so that no edge can be taken for one.
 */
export function* writeEdgeList(graph: Graph): Generator<string, void> {
  // A row that equals the header would be skipped, and no edge has its ends in this order.
  const header = graph.ids.includes('source') ? 'target\tsource\n' : 'source\ttarget\n';
  if (!graph.ids.every((id) => /^\d+$/.test(id))) yield header;
  const ids = graph.ids.map(quoted);
  yield* inChunks(edgeTexts(graph, (source, target) => `${ids[source]}\t${ids[target]}\n`));
}
