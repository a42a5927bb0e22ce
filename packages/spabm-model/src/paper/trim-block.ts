// One block's support: backward elimination gives starts of every size, and truncated power iteration (Yuan and
// Zhang, 2013) improves the best.
import type { SparseMatrix } from '@spabm/core';
import { multiply, transpose, type RankOne } from '@spabm/linalg';

import { copiesOf, fitBlock, type Block } from './blocks.js';

/** Some rows and columns of a block, ascending. On the diagonal they are the same. */
export interface Choice {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  /** What their rank-one fit takes off the residual. */
  readonly explained: number;
}

/** The whole penalty, were the block's support to have this many rows and columns. */
export type Price = (rows: number, columns: number) => number;

export const NOTHING: Choice = { rows: new Int32Array(0), columns: new Int32Array(0), explained: 0 };
const PEELED_SHARE = 0.2;
const MAX_ITERATIONS = 30;
/** A smaller fall in the objective is rounding. */
export const NEGLIGIBLE = 1e-9;

function placesOf(chosen: Int32Array, size: number): Int32Array {
  const places = new Int32Array(size).fill(-1);
  for (let place = 0; place < chosen.length; place++) places[chosen[place]] = place;
  return places;
}

function submatrix(matrix: SparseMatrix, rows: Int32Array, columns: Int32Array): SparseMatrix {
  const places = placesOf(columns, matrix.columns);
  const offsets = new Int32Array(rows.length + 1);
  const indices = new Int32Array(rows.reduce((sum, row) => sum + matrix.offsets[row + 1] - matrix.offsets[row], 0));
  let filled = 0;
  for (let place = 0; place < rows.length; place++) {
    for (let at = matrix.offsets[rows[place]]; at < matrix.offsets[rows[place] + 1]; at++) {
      if (places[matrix.indices[at]] >= 0) indices[filled++] = places[matrix.indices[at]];
    }
    offsets[place + 1] = filled;
  }
  return { rows: rows.length, columns: columns.length, offsets, indices };
}

function fitChoice(block: Block, rows: Int32Array, columns: Int32Array): { choice: Choice; fit: RankOne } {
  const fit = fitBlock({ ...block, matrix: submatrix(block.matrix, rows, columns) });
  return { choice: { rows, columns, explained: copiesOf(block) * fit.value ** 2 }, fit };
}

function upTo(count: number): Int32Array {
  return new Int32Array(count).map((_, at) => at);
}

/** The positions of `weights` from the heaviest down; of equal ones, the first comes first. */
function heaviestFirst(weights: Float64Array): Int32Array {
  return upTo(weights.length).sort((a, b) => weights[b] - weights[a] || a - b);
}

/** From the whole block down, each time without the rows and columns that weigh least in the fit. */
export function peelBlock(block: Block): Choice[] {
  const path: Choice[] = [];
  let rows = upTo(block.matrix.rows);
  let columns = upTo(block.matrix.columns);
  while (rows.length > 0 && columns.length > 0) {
    const { choice, fit } = fitChoice(block, rows, columns);
    path.push(choice);
    const symmetric = block.own === block.other;
    const weights = new Float64Array(rows.length + (symmetric ? 0 : columns.length));
    weights.set(fit.left);
    weights.set(fit.right, weights.length - columns.length);
    const peeled = Math.max(1, Math.floor(PEELED_SHARE * weights.length));
    const kept = placesOf(heaviestFirst(weights).subarray(0, -peeled), weights.length);
    const firstColumn = weights.length - columns.length;
    rows = rows.filter((_, place) => kept[place] >= 0);
    columns = columns.filter((_, place) => kept[firstColumn + place] >= 0);
  }
  return path;
}

/** For each length of a prefix of `order`, a lower bound on σ² with those rows. `image` is the block times v. */
function prefixBounds(matrix: SparseMatrix, image: Float64Array, order: Int32Array, symmetric: boolean): Float64Array {
  const bounds = new Float64Array(order.length + 1);
  const places = placesOf(order, order.length);
  let squares = 0;
  let form = 0;
  order.forEach((row, place) => {
    squares += image[row] ** 2;
    bounds[place + 1] = squares;
    if (!symmetric || squares === 0) return;
    // Rows and columns come in together, so the bound is the Rayleigh quotient of the image cut to the prefix.
    for (let at = matrix.offsets[row]; at < matrix.offsets[row + 1]; at++) {
      if (places[matrix.indices[at]] < place) form += 2 * image[row] * image[matrix.indices[at]];
    }
    bounds[place + 1] = (form / squares) ** 2;
  });
  return bounds;
}

/** The length of lowest cost among those near `from` and ever sparser further off, to save calls of the penalty. */
function cheapestLength(cost: (length: number) => number, from: number, most: number): number {
  let best = from;
  let lowest = cost(from);
  for (let distance = 1; distance < most; distance += 1 + (distance >> 2)) {
    for (const length of [from - distance, from + distance]) {
      const value = length >= 1 && length <= most ? cost(length) : Infinity;
      if (value < lowest) [best, lowest] = [length, value];
    }
  }
  return best;
}

/** Chooses the rows anew for the right vector that the choice has now. */
function chooseRows(block: Block, { rows, columns }: Choice, price: Price): Choice {
  const { matrix } = block;
  const symmetric = block.own === block.other;
  const right = new Float64Array(matrix.columns);
  fitChoice(block, rows, columns).fit.right.forEach((weight, place) => (right[columns[place]] = weight));
  const image = new Float64Array(matrix.rows);
  multiply(matrix, right, image);

  const order = heaviestFirst(image);
  const bounds = prefixBounds(matrix, image, order, symmetric);
  const cost = (length: number): number =>
    price(length, symmetric ? length : columns.length) - copiesOf(block) * bounds[length];
  const chosen = order.slice(0, cheapestLength(cost, rows.length, matrix.rows)).sort();
  return fitChoice(block, chosen, symmetric ? chosen : columns).choice;
}

function mirror({ rows, columns, explained }: Choice): Choice {
  return { rows: columns, columns: rows, explained };
}

/** The best choice found from `current` and the starts on `path`: `current` itself unless another is better. */
export function improveChoice(block: Block, current: Choice, path: readonly Choice[], price: Price): Choice {
  const cost = ({ rows, columns, explained }: Choice): number => price(rows.length, columns.length) - explained;
  const better = (incumbent: Choice, candidate: Choice): Choice =>
    cost(candidate) < cost(incumbent) - NEGLIGIBLE ? candidate : incumbent;
  const mirrored = { ...block, matrix: transpose(block.matrix) };

  let best = path.reduce(better);
  for (let iteration = 0, before = NOTHING; iteration < MAX_ITERATIONS && best !== before; iteration++) {
    before = best;
    best = better(best, chooseRows(block, best, price));
    if (block.own === block.other) continue;
    best = better(best, mirror(chooseRows(mirrored, mirror(best), (columns, rows) => price(rows, columns))));
  }
  return [best, NOTHING].reduce(better, current);
}
