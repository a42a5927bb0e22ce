// A cell is the nodes that share their community in each of two models. Between two cells both models' P have rank
// one, so a sum over all n² pairs is a sum over pairs of cells of products of sums over nodes: O(n) for each cell.
import { InputError, type Partition } from '@spabm/core';

import { contingency, type Cell } from './contingency.js';

/** A partition with an n × k matrix in the role of Λ. */
export interface Factor extends Partition {
  readonly values: ArrayLike<number>;
}

/** For the nodes of one cell, each factor's values towards the other cell. */
export type Side = readonly [first: Float64Array, second: Float64Array];

function checkShape({ k, labels, values }: Factor): void {
  const [n, size] = [labels.length, values.length];
  if (size !== n * k) throw new InputError(`a model's popularity and support must be ${n} × ${k}, got ${size} numbers`);
  const stray = labels.find((label) => label < 0 || label >= k);
  if (stray !== undefined) throw new InputError(`a model's labels must be from 0 to ${k - 1}, got ${stray}`);
}

/** The cell's rows of the matrix, stored column by column so that each sum reads memory in order. */
function columnsOf({ k, values }: Factor, { nodes }: Cell): (column: number) => Float64Array {
  const size = nodes.length;
  const gathered = new Float64Array(size * k);
  for (let at = 0; at < size; at++) {
    for (let column = 0; column < k; column++) gathered[column * size + at] = values[nodes[at] * k + column];
  }
  return (column) => gathered.subarray(column * size, (column + 1) * size);
}

/** The sum of `blockSum`, which must be symmetric in its arguments, over the ordered pairs of cells. */
export function sumOverBlocks(first: Factor, second: Factor, blockSum: (rows: Side, columns: Side) => number): number {
  [first, second].forEach(checkShape);
  const { rows, columns, cells } = contingency(first.labels, second.labels);
  const [ofFirst, ofSecond] = [first, second].map((factor) => cells.map((cell) => columnsOf(factor, cell)));
  const side = (cell: number, towards: number): Side => [
    ofFirst[cell](rows.names[cells[towards].row]),
    ofSecond[cell](columns.names[cells[towards].column]),
  ];
  let sum = 0;
  for (let a = 0; a < cells.length; a++) {
    for (let b = a; b < cells.length; b++) sum += (a === b ? 1 : 2) * blockSum(side(a, b), side(b, a));
  }
  return sum;
}
