import { InputError } from '@spabm/core';

import type { NodeSink } from '../collector.js';
import { LIMITS, requireWithin } from '../limits.js';
import type { ReadOptions } from '../types.js';

/** The handles of a matrix's rows and of its columns. */
export type MatrixNodes = readonly [rows: ArrayLike<number>, columns: ArrayLike<number>];

/** Adds `size` new nodes whose ids count up from `first`, and returns their handles. */
export function numberedNodes(sink: NodeSink, size: number, first: number): Int32Array {
  const nodes = new Int32Array(requireWithin('nodes', size, LIMITS.nodes));
  for (let at = 0; at < size; at++) nodes[at] = sink.newNode(String(first + at));
  return nodes;
}

/** Says that the rows, which were added first, and the columns are different nodes. */
export function claimTwoModes(sink: NodeSink, rows: number, reason: string): void {
  sink.modeClaim = { kind: 'two', reason, isColumn: (node) => node >= rows };
}

export function requireSquare(rows: number, columns: number): void {
  if (rows === columns) return;
  throw new InputError(`--one-mode: a matrix without names must be square, but this is ${rows} × ${columns}`);
}

/** The nodes of a matrix without names, which has two modes if it is not square. */
export function numberedMatrix(
  sink: NodeSink,
  [rows, columns]: readonly number[],
  first: number,
  { twoMode }: ReadOptions,
): readonly [rows: Int32Array, columns: Int32Array] {
  if (twoMode === false) requireSquare(rows, columns);
  requireWithin('nodes', rows === columns ? rows : rows + columns, LIMITS.nodes);
  const rowNodes = numberedNodes(sink, rows, first);
  if (rows === columns) return [rowNodes, rowNodes];
  claimTwoModes(sink, rows, 'the matrix is not square');
  return [rowNodes, numberedNodes(sink, columns, first)];
}
