// Minimises Σ ‖A[k,l] − Π₁(Π_J A[k,l])‖²_F + Pen(n, J, K) over the support J for given labels. That is a sparse
// rank-one fit, for which no fast exact method is known; this is descent from the observed support, a block at a time.
import type { Graph } from '@spabm/graph';
import type { Partition } from '@spabm/linalg';
import type { Penalty } from '@spabm/penalties';

import { splitIntoBlocks } from './blocks.js';
import { evaluatePenalty, penaltySizes } from './objective.js';
import { improveChoice, peelBlock, type Price } from './trim-block.js';
import { requirePartition } from './validate.js';

/** Under a separable penalty one sweep is enough; otherwise trimming one block raises the price of the others. */
const MAX_SWEEPS = 10;

/**
 * The support (n × k, row by row) without the rows of each block that do not pay their penalty. It lies inside the
 * blocks' nonzero rows, and its penalised objective is no higher than theirs.
 */
export function trimSupport(graph: Graph, partition: Partition, penalty: Penalty): Uint8Array {
  requirePartition(graph, partition);
  const { k } = partition;
  const { support, blocks } = splitIntoBlocks(graph, partition);
  const sizes = penaltySizes(graph, partition, support);
  const searches = Array.from(blocks, (block) => {
    const path = peelBlock(block);
    return { block, path, choice: path[0] };
  });

  for (let sweep = 0, changed = true; sweep < MAX_SWEEPS && changed; sweep++) {
    changed = false;
    for (const search of searches) {
      const { own, other } = search.block;
      const resize = (rows: number, columns: number): void => {
        sizes.supports[own * k + other] = rows;
        sizes.supports[other * k + own] = columns;
      };
      const price: Price = (rows, columns) => {
        resize(rows, columns);
        return evaluatePenalty(penalty, sizes);
      };
      const choice = improveChoice(search.block, search.choice, search.path, price);
      resize(choice.rows.length, choice.columns.length);
      changed ||= choice !== search.choice;
      search.choice = choice;
    }
  }

  support.fill(0);
  for (const { block, choice } of searches) {
    for (const row of choice.rows) support[block.rowNodes[row] * k + block.other] = 1;
    for (const column of choice.columns) support[block.columnNodes[column] * k + block.own] = 1;
  }
  return support;
}
