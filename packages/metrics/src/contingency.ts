import { InputError } from '@spabm/core';

/** The distinct values of one labelling, in order of first appearance. */
export interface Classes {
  readonly names: number[];
  readonly sizes: number[];
  /** For each node, the place of its label in `names`. */
  readonly places: Int32Array;
}

/** The nodes that have one class in the first labelling and one in the second. */
export interface Cell {
  readonly row: number;
  readonly column: number;
  readonly nodes: number[];
}

export interface Contingency {
  readonly n: number;
  readonly rows: Classes;
  readonly columns: Classes;
  /** Only those that are not empty, so at most n. */
  readonly cells: Cell[];
}

function classesOf(labels: ArrayLike<number>): Classes {
  const placeOf = new Map<number, number>();
  const sizes: number[] = [];
  const places = new Int32Array(labels.length);
  for (let node = 0; node < labels.length; node++) {
    const place = placeOf.get(labels[node]) ?? sizes.length;
    if (place === sizes.length) placeOf.set(labels[node], sizes.push(0) - 1);
    sizes[place]++;
    places[node] = place;
  }
  return { names: [...placeOf.keys()], sizes, places };
}

export function contingency(first: ArrayLike<number>, second: ArrayLike<number>): Contingency {
  const n = first.length;
  if (second.length !== n) throw new InputError(`both must label the same nodes, got ${n} and ${second.length} labels`);
  const [rows, columns] = [classesOf(first), classesOf(second)];
  const cells = new Map<number, Cell>();
  for (let node = 0; node < n; node++) {
    const row = rows.places[node];
    const column = columns.places[node];
    const key = row * columns.names.length + column;
    const cell = cells.get(key);
    if (cell) cell.nodes.push(node);
    else cells.set(key, { row, column, nodes: [node] });
  }
  return { n, rows, columns, cells: [...cells.values()] };
}

/** Whether the labellings differ only in their names. */
export function isSamePartition({ rows, columns, cells }: Contingency): boolean {
  return cells.length === rows.names.length && cells.length === columns.names.length;
}
