// Which rows the table shows, and in what order.
import type { NodeColumns } from '../src/data/types.js';

/** Ties go to the better-connected node. */
export function sortRows({ degree }: NodeColumns, values: readonly number[], descending: boolean): number[] {
  const sign = descending ? -1 : 1;
  return [...degree.keys()].sort((a, b) => sign * (values[a] - values[b]) || degree[b] - degree[a]);
}

/** Without case or accents, so that "zoe" finds "Zoë". */
function fold(text: string): string {
  return text
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase();
}

/** The returned function keeps the order of its rows, except that exact matches come first. */
export function createSearch(columns: NodeColumns): (rows: readonly number[], text: string) => readonly number[] {
  let foldedIds: string[] | undefined;
  return (rows, text) => {
    const sought = fold(text.trim());
    if (sought === '') return rows;
    const ids = (foldedIds ??= columns.id.map(fold));
    const matches = rows.filter((row) => ids[row].includes(sought));
    return [...matches.filter((row) => ids[row] === sought), ...matches.filter((row) => ids[row] !== sought)];
  };
}
