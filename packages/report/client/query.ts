// Which rows the table shows, and in what order.
import type { NodeColumns } from '../src/page/node-columns.js';

export type SortKey = Exclude<keyof NodeColumns, 'names' | 'zerosTowards'>;

export interface Sorting {
  readonly key: SortKey;
  readonly descending: boolean;
}

export interface Filter {
  readonly text: string;
  readonly community?: number;
}

/** The rows arrive in the order of their ids. Ties go to the better-connected node. */
export function sortRows(columns: NodeColumns, { key, descending }: Sorting): number[] {
  const rows = [...columns.id.keys()];
  const values = key === 'id' ? [...rows] : columns[key];
  const sign = descending ? -1 : 1;
  return rows.sort((a, b) => sign * (values[a] - values[b]) || columns.degree[b] - columns.degree[a]);
}

/** Without case or accents, so that "zoe" finds "Zoë". */
function fold(text: string): string {
  return text
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase();
}

/** The returned function keeps the order of its rows, except that exact matches come first. */
export function createSearch(columns: NodeColumns): (rows: readonly number[], filter: Filter) => number[] {
  let foldedIds: string[] | undefined;
  return (rows, { text, community }) => {
    const members = rows.filter((row) => community === undefined || columns.community[row] === community);
    const sought = fold(text.trim());
    if (sought === '') return members;
    const ids = (foldedIds ??= columns.id.map(fold));
    const matches = members.filter((row) => ids[row].includes(sought));
    return [...matches.filter((row) => ids[row] === sought), ...matches.filter((row) => ids[row] !== sought)];
  };
}
