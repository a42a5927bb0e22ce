// A title is words above a table that do not have the shape of its rows.
import { quote, type Remarker } from '../messages.js';
import { isNumeral } from '../numbers.js';
import type { TableOptions } from '../types.js';
import { commonest, filledCells, TITLE_ROWS, type Row } from './sample.js';
import type { Table } from './table.js';

/**
 * With blanks for a delimiter, a title has as many cells as words, and `usual` is the number that a row has. Above
 * names only an empty line tells it from a row of names with spaces, and so it does a lone word from a damaged row.
 */
function isSpacedTitle({ cells, line }: Row, next: Row, usual: number, overNumbers: boolean): boolean {
  const apart = next.line > line + 1;
  if (!overNumbers) return apart && cells.length !== usual && !isNumeral(cells[2] ?? '') && !cells[2]?.startsWith('{');
  if (isNumeral(cells[0])) return false;
  if (!next.cells.some(isNumeral)) return true;
  return cells.length === 1 ? apart : cells.length !== usual && cells.length !== usual - 1;
}

export function countTitleRows({ rows, spaced }: Table, { skip }: TableOptions): number {
  const usual = commonest(rows.slice(1).map((row) => filledCells(row).length));
  if (usual < 2 || skip !== undefined) return 0;
  const overNumbers = rows.slice(rows.length >> 1).every(({ cells }) => cells.every(isNumeral));
  function isTitle(row: Row, next: Row): boolean {
    const cells = filledCells(row);
    if (cells.every(isNumeral)) return false;
    if (spaced) return isSpacedTitle(row, next, usual, overNumbers);
    return cells.length === 1 && (row.cells.length === 1 || usual > 2);
  }
  let titles = 0;
  while (titles < Math.min(TITLE_ROWS, rows.length - 1) && isTitle(rows[titles], rows[titles + 1])) titles++;
  return titles;
}

/** A title above a header is surely one. Without a header it could be a damaged row, hence the warning. */
export function reportTitle(titles: readonly Row[], headed: boolean, remarks: Remarker): void {
  for (const row of titles) {
    remarks[headed ? 'note' : 'warn'](`Skipped line ${row.line} as a title: ${quote(filledCells(row).join(' '))}.`);
  }
}
