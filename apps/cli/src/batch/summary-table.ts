import { rounded } from '@spabm/analysis';
import { writeCsv, type Cell } from '@spabm/io';
import { rowSchema, type Row } from './protocol.js';
import type { Entry, Verdict } from './run-batch.js';

const FIGURES = Object.keys(rowSchema.shape) as (keyof Row)[];

function cell(value: Row[keyof Row]): Cell {
  if (Array.isArray(value)) return value.join(' ');
  return typeof value === 'number' ? rounded(value) : value;
}

/** A row for each file. Nothing in it depends on when, where or in how many runs the files were fitted. */
export function summaryTable(results: readonly (readonly [Entry, Verdict])[]): Iterable<string> {
  return writeCsv(
    ['file', 'status', 'folder', ...FIGURES, 'error'],
    results.map(([{ path, folder }, verdict]) =>
      verdict.status === 'failed'
        ? [path, 'failed', null, ...FIGURES.map(() => null), verdict.error]
        : [path, 'ok', folder, ...FIGURES.map((name) => cell(verdict.row[name])), null],
    ),
  );
}
