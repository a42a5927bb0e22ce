// Among nodes that share their community in two models, and towards another such cell, both models' P have rank one.
// So a sum over all n² pairs is a sum over pairs of cells of products of sums over nodes: O(n) for each cell.
import { InputError, type BlockModel } from '@spabm/linalg';

import { contingency } from './contingency.js';

/** One side of a block: its nodes, and the community of the opposite side in each model. */
export interface Side {
  readonly nodes: readonly number[];
  readonly towardsFirst: number;
  readonly towardsSecond: number;
}

function checkShape({ k, labels, popularity, support }: BlockModel): void {
  const wrong = [popularity, support ?? popularity].find(({ length }) => length !== labels.length * k);
  if (wrong) throw new InputError(`a model must have ${labels.length} × ${k} popularities, got ${wrong.length}`);
  const stray = labels.find((label) => label < 0 || label >= k);
  if (stray !== undefined) throw new InputError(`a model's labels must be from 0 to ${k - 1}, got ${stray}`);
}

/** The sum of `blockSum`, which must be symmetric in its arguments, over the ordered pairs of cells. */
export function sumOverBlocks(
  first: BlockModel,
  second: BlockModel,
  blockSum: (rows: Side, columns: Side) => number,
): number {
  [first, second].forEach(checkShape);
  const { rows, columns, cells } = contingency(first.labels, second.labels);
  const side = (of: number, towards: number): Side => ({
    nodes: cells[of].nodes,
    towardsFirst: rows.names[cells[towards].row],
    towardsSecond: columns.names[cells[towards].column],
  });
  let sum = 0;
  for (let a = 0; a < cells.length; a++) {
    for (let b = a; b < cells.length; b++) sum += (a === b ? 1 : 2) * blockSum(side(a, b), side(b, a));
  }
  return sum;
}
