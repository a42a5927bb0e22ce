import { InputError } from '@spabm/core';
import { adjacencyFromPairs, connectedComponents } from '@spabm/graph';
import { munkres } from 'munkres';

import { contingency, type Cell, type Contingency } from './contingency.js';

const MAX_TABLE = 5e7;

/** Groups of cells that share no row or column with another group. Each is an assignment problem of its own. */
function independentGroups({ rows, columns, cells }: Contingency): Cell[][] {
  const firstColumn = rows.names.length;
  const ends = Int32Array.from(cells.flatMap(({ row, column }) => [row, firstColumn + column]));
  const { labels } = connectedComponents(adjacencyFromPairs(firstColumn + columns.names.length, ends));
  const groups: Cell[][] = [];
  for (const cell of cells) (groups[labels[cell.row]] ??= []).push(cell);
  return Object.values(groups);
}

function placesOf(values: number[]): Map<number, number> {
  return new Map([...new Set(values)].map((value, place) => [value, place]));
}

/** The cells, no two in a row or column, that hold the most nodes. */
function heaviestMatching(cells: Cell[]): Cell[] {
  if (cells.length === 1) return cells;
  const rows = placesOf(cells.map(({ row }) => row));
  const columns = placesOf(cells.map(({ column }) => column));
  if (rows.size * columns.size > MAX_TABLE) {
    throw new InputError(`too many overlapping classes to match: ${rows.size} against ${columns.size}`);
  }
  const placed = cells.map((cell) => [rows.get(cell.row) as number, columns.get(cell.column) as number]);
  const costs = Array.from({ length: rows.size }, () => new Float64Array(columns.size));
  placed.forEach(([row, column], at) => (costs[row][column] = -cells[at].nodes.length));
  const chosen = new Map(munkres(costs));
  return cells.filter((_, at) => chosen.get(placed[at][0]) === placed[at][1]);
}

/**
 * The one-to-one renaming of `labels` that agrees with `truth` on the most nodes, from each label to its true
 * class. A label with no partner is left out.
 */
export function matchCommunities(truth: ArrayLike<number>, labels: ArrayLike<number>): Map<number, number> {
  const table = contingency(truth, labels);
  const matched = independentGroups(table).flatMap(heaviestMatching);
  return new Map(matched.map(({ row, column }) => [table.columns.names[column], table.rows.names[row]]));
}

/** Err: the share of nodes in the wrong community under the best renaming. Accuracy is 1 − Err. */
export function clusteringError(truth: ArrayLike<number>, labels: ArrayLike<number>): number {
  const matched = independentGroups(contingency(truth, labels)).flatMap(heaviestMatching);
  const right = matched.reduce((sum, { nodes }) => sum + nodes.length, 0);
  return (truth.length - right) / Math.max(truth.length, 1);
}
