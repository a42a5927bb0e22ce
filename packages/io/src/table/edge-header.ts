// Finds the header of an edge table, if it has one.
import type { TableOptions } from '../types.js';
import { findNamedRow, headsIndex, headsNumbers, plainName, type Top } from './columns.js';
import { columnOf, filledCells, TITLE_ROWS, usualWidth, type Row } from './sample.js';
import type { Table } from './table.js';
import { countTitleRows } from './title.js';

export type Ends = readonly [source: number, target: number];

/** The best names first. Each may be wrapped in `node`, `id` or `name`, as in `FromNodeId`. */
const END_NAMES = [
  ['source', 'target'],
  ['from', 'to'],
  ['src', 'dst|dest|tgt|trg|target'],
  ['source|origin|orig', 'destination|dest|sink'],
  ['sender', 'receiver|recipient'],
  ['ego', 'alter'],
  ['start', 'end'],
  ['head', 'tail'],
  ['parent', 'child'],
  ['citing', 'cited'],
  ['follower', 'followee|followed'],
  ['bait', 'prey'],
  ['pre', 'post'],
  ['quelle|von', 'ziel|nach'],
  ['origen|origem|fuente|source', 'destino|cible'],
].map((pair) => pair.map((words) => new RegExp(`^(?:node|id)?(?:${words})(?:node|vertex)?(?:id|name|label)?$`)));
const NEXT_MARK: Record<string, string> = { 1: '2', a: 'b', i: 'j', u: 'v', x: 'y' };

export const isWeightName = (name?: string): boolean => /^(?:edge)?weights?$/.test(plainName(name));

export function namedEnds(cells: readonly string[]): Ends | undefined {
  const names = cells.map(plainName);
  for (const pair of END_NAMES) {
    const [source, target] = pair.map((pattern) => names.findIndex((name) => pattern.test(name)));
    if (source >= 0 && target >= 0) return [source, target];
  }
  return undefined;
}

/** Two columns named alike but for a last 1 and 2, or A and B. */
export function numberedEnds(cells: readonly string[]): Ends | undefined {
  const names = cells.slice(0, 50).map(plainName);
  for (const [source, name] of names.entries()) {
    const [, stem, mark] = /^(\p{L}+)([1aiux])$/u.exec(name) ?? [];
    const target = stem ? names.indexOf(stem + NEXT_MARK[mark]) : -1;
    if (target >= 0) return [source, target];
  }
  return undefined;
}

/** Whether one of the row's ends is a node further down. */
function recurs({ cells }: Row, ends: Ends, body: readonly Row[]): boolean {
  return ends.some((column) => columnOf(body, column).some((id) => id === cells[ends[0]] || id === cells[ends[1]]));
}

/** Which of the first rows has usual names for a source and a target, or −1. */
export function findNamedEnds(rows: readonly Row[]): number {
  for (const [at, row] of rows.slice(0, TITLE_ROWS + 1).entries()) {
    const ends = namedEnds(row.cells);
    if (ends) {
      const body = rows.slice(at + 1).filter(({ cells }) => cells.join() !== row.cells.join());
      // A title such as "Links from banks to firms" has the names too, but not above columns.
      const fits = body.length === 0 || Math.max(...ends) < usualWidth(body);
      const sure = at === 0 && /^(?:source|from)$/.test(plainName(row.cells[ends[0]]));
      if (fits && (sure || !recurs(row, ends, body))) return at;
    }
    // Two adjacent rows that are filled alike are data, so no header comes below them.
    const filled = filledCells(row).length;
    if (at > 0 && filled > 1 && filled === filledCells(rows[at - 1]).length && row.line === rows[at - 1].line + 1)
      break;
  }
  return -1;
}

/** An id with its numbers and its last single letter blanked, so that `n1` and `n27` look alike. */
function stemOf(id: string): string {
  return id.replace(/\d+|(?<=[\s_.-])\p{L}$|(?<=\p{Ll})\p{Lu}$/gu, '0');
}

function looksLikeHeader(row: Row, body: readonly Row[]): boolean {
  if (row.cells.length < 2) return false;
  if (headsIndex(row, body)) return true;
  const numbered = numberedEnds(row.cells);
  if (body.length === 0 || recurs(row, numbered ?? [0, 1], body)) return false;
  if (headsNumbers(row, body)) return true;
  if (!numbered) return isWeightName(row.cells[2]);
  // `gene1 gene2` is a header, unless the nodes below are `gene3` and the like.
  const stem = stemOf(row.cells[numbered[0]]);
  return stem.includes('0') && !numbered.some((column) => columnOf(body, column).map(stemOf).includes(stem));
}

export function findEdgeHeader(table: Table, options: TableOptions): Top {
  const { rows } = table;
  const named = options.header === false ? -1 : Math.max(findNamedRow(rows, options.columns), findNamedEnds(rows));
  if (named >= 0) return { top: named, headed: true };
  const top = countTitleRows(table, options);
  return { top, headed: rows.length > 0 && (options.header ?? looksLikeHeader(rows[top], rows.slice(top + 1))) };
}
