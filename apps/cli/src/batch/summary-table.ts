import { rounded } from '@spabm/analysis';
import { writeCsv, type Cell } from '@spabm/io';
import { rowSchema, type Row } from './protocol.js';
import type { Entry, Verdict } from './run-batch.js';

const FIGURES = Object.keys(rowSchema.shape) as (keyof Row)[];
/** Scripts rely on the places of columns, so `error` stays after `warnings`. */
const COLUMNS = ['file', 'status', 'folder', ...FIGURES].flatMap((name) =>
  name === 'warnings' ? [name, 'error'] : name,
);

function cell(value: Row[keyof Row] | Cell): Cell {
  if (Array.isArray(value)) return value.join(' ');
  return typeof value === 'number' ? rounded(value) : value;
}

/** A row for each file. Nothing in it depends on when, where or in how many runs the files were fitted. */
export function summaryTable(results: readonly (readonly [Entry, Verdict])[]): Iterable<string> {
  const rows = results.map(([{ path: file, folder }, verdict]) => {
    const cells: Record<string, Row[keyof Row]> =
      verdict.status === 'failed'
        ? { file, status: 'failed', error: verdict.error }
        : { file, status: 'ok', folder, ...verdict.row };
    return COLUMNS.map((name) => cell(cells[name]));
  });
  return writeCsv(COLUMNS, rows);
}
