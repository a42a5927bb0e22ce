// Tells from their names whether a matrix's rows and columns are the same nodes.
import { InputError } from '@spabm/core';

import type { NodeSink } from '../collector.js';
import { claimTwoModes, numberedMatrix, requireSquare, type MatrixNodes } from '../formats/numbered.js';
import { count, quote } from '../messages.js';
import { TWO_MODES } from '../modes.js';
import type { ReadOptions } from '../types.js';
import { foldName } from './matrix-layout.js';
import { areDefaultNames } from './names.js';
import { areDistinct } from './sample.js';

type Names = readonly string[];

export interface Margins {
  readonly shape: readonly [rows: number, columns: number];
  readonly rows?: Names;
  readonly columns?: Names;
  /** Whether the cells are symmetric in a way that no table of two modes is. */
  isAdjacency(): boolean;
}

function addNamed(names: Names, what: string, add: (name: string) => number): number[] {
  const seen = new Set<string>();
  return names.map((name, at) => {
    if (name === '') throw new InputError(`${what} ${at + 1} of the matrix has no name`);
    if (seen.has(name)) throw new InputError(`two ${what}s of the matrix have the name ${quote(name)}`);
    seen.add(name);
    return add(name);
  });
}

function twoModes(rows: Names, columns: Names, reason: string, sink: NodeSink): MatrixNodes {
  claimTwoModes(sink, rows.length, reason);
  const add = (name: string): number => sink.newNode(name);
  return [addNamed(rows, 'row', add), addNamed(columns, 'column', add)];
}

function byPosition(names: Names, what: string, sink: NodeSink): MatrixNodes {
  const nodes = addNamed(names, what, (name) => sink.node(name));
  return [nodes, nodes];
}

function byName(rows: Names, columns: Names, sink: NodeSink): MatrixNodes {
  const add = (name: string): number => sink.node(name);
  return [addNamed(rows, 'row', add), addNamed(columns, 'column', add)];
}

/** The columns' names as the rows spell them, where only case and punctuation differ. */
function respell(columns: Names, rows: Names): Names {
  const exact = new Set(rows);
  const folded = new Map(rows.map((name) => [foldName(name), name]));
  if (folded.size < rows.length) return columns;
  const spelled = columns.map((name) => (exact.has(name) ? name : (folded.get(foldName(name)) ?? name)));
  return areDistinct(spelled) ? spelled : columns;
}

function matchNames(
  rows: Names,
  given: Names,
  margins: Margins,
  sink: NodeSink,
  { twoMode }: ReadOptions,
): MatrixNodes {
  const square = rows.length === given.length;
  const columns = respell(given, rows);
  const known = new Set(rows);
  const shared = columns.filter((name) => known.has(name)).length;
  if (square && shared === rows.length && areDistinct(columns)) return byName(rows, columns, sink);
  if (areDefaultNames(rows) || areDefaultNames(given)) {
    if (square) return areDefaultNames(given) ? byPosition(rows, 'row', sink) : byPosition(given, 'column', sink);
    if (twoMode === undefined) return twoModes(rows, given, 'the matrix is not square', sink);
  }

  const overlaps = 2 * shared >= Math.min(rows.length, columns.length);
  const aligned = square && columns.every((name, at) => name === rows[at] || !known.has(name));
  if (aligned && (overlaps || twoMode === false || margins.isAdjacency())) {
    const at = columns.findIndex((name, column) => name !== rows[column]);
    const doubt = `Row ${quote(rows[at])} and column ${quote(columns[at])} differ in name, but were read as one node`;
    sink.warn(`${doubt}; if rows and columns are different nodes, give --two-mode.`, TWO_MODES);
    return byPosition(rows, 'row', sink);
  }
  if (twoMode === undefined && !overlaps) return twoModes(rows, given, 'rows and columns have different names', sink);
  if (twoMode === undefined) {
    const names = count(shared, 'name');
    sink.warn(
      `Rows and columns share only ${names}, and were matched by name; --two-mode keeps them apart.`,
      TWO_MODES,
    );
  }
  return byName(rows, columns, sink);
}

export function addMatrixNodes(margins: Margins, sink: NodeSink, options: ReadOptions): MatrixNodes {
  const { shape, rows, columns } = margins;
  const names = rows ?? columns;
  if (!names) {
    sink.note('The matrix has no names, so its rows are numbered from 1.');
    return numberedMatrix(sink, shape, 1, options);
  }
  if (rows && columns && !options.twoMode) return matchNames(rows, columns, margins, sink, options);
  if (options.twoMode === false) requireSquare(...shape);
  if (shape[0] === shape[1] && !options.twoMode) return byPosition(names, rows ? 'row' : 'column', sink);
  const numbers = (length: number): Names => Array.from({ length }, (_, at) => String(at + 1));
  return twoModes(rows ?? numbers(shape[0]), columns ?? numbers(shape[1]), 'the matrix is not square', sink);
}
