// Minimises Σ ‖A[k,l] − Π₁(Π_J A[k,l])‖²_F + Pen(n, J, K) over the support J for given labels. That is a sparse
// rank-one fit, for which no fast exact method is known; this is descent a block at a time, from a good start.
import type { Partition } from '@spabm/core';
import { unfold, type Graph } from '@spabm/graph';
import type { Penalty } from '@spabm/penalties';

import { copiesOf, splitIntoBlocks, type Block } from './blocks.js';
import { evaluatePenalty, penaltySizes } from './objective.js';
import { improveChoice, NEGLIGIBLE, NOTHING, peelBlock, type Choice } from './trim-block.js';

/** Under a separable penalty one sweep is enough; otherwise trimming one block raises the price of the others. */
const MAX_SWEEPS = 10;
const FLAT_PRICES = { count: 60, step: 0.85 };

interface Search {
  readonly block: Block;
  readonly path: readonly Choice[];
}

/** The penalty as the sizes of the supports change. */
interface PenaltyTracker {
  resize(block: Block, rows: number, columns: number): void;
  penalty(): number;
}

function trackPenalty(graph: Graph, partition: Partition, support: Uint8Array, penalty: Penalty): PenaltyTracker {
  const sizes = penaltySizes(graph, partition, support);
  return {
    resize({ own, other }, rows, columns) {
      sizes.supports[own * partition.k + other] = rows;
      sizes.supports[other * partition.k + own] = columns;
    },
    penalty: () => evaluatePenalty(penalty, sizes),
  };
}

/** The objective, less ‖A‖²_F, of a choice for each block. It leaves the tracker at those choices. */
function adopt(searches: readonly Search[], choices: readonly Choice[], tracker: PenaltyTracker): number {
  choices.forEach(({ rows, columns }, at) => tracker.resize(searches[at].block, rows.length, columns.length));
  return choices.reduce((objective, { explained }) => objective - explained, tracker.penalty());
}

function bestAtFlatPrice({ block, path }: Search, price: number): Choice {
  const profit = ({ rows, columns, explained }: Choice): number =>
    explained - (price * copiesOf(block) * (rows.length + columns.length)) / 2;
  return path.reduce((best, candidate) => (profit(candidate) > profit(best) ? candidate : best), NOTHING);
}

/**
 * A penalty that is concave in |J| can reward trimming all blocks together where trimming any one does not pay. Its
 * minimum is also the minimum at some flat price for each entry, so those are the starts, after the observed support.
 */
function bestStart(searches: readonly Search[], tracker: PenaltyTracker): Choice[] {
  let best = searches.map(({ path }) => path[0]);
  let lowest = adopt(searches, best, tracker);
  const perRow = ({ rows, columns, explained }: Choice): number => explained / Math.max(rows.length, columns.length);
  // At this price nothing pays.
  const highest = searches.flatMap(({ path }) => path).reduce((most, choice) => Math.max(most, perRow(choice)), 0);
  for (let step = FLAT_PRICES.count - 1; step >= 0; step--) {
    const choices = searches.map((search) => bestAtFlatPrice(search, highest * FLAT_PRICES.step ** step));
    const objective = adopt(searches, choices, tracker);
    if (objective < lowest - NEGLIGIBLE) [best, lowest] = [choices, objective];
  }
  return best;
}

function descend(searches: readonly Search[], choices: Choice[], tracker: PenaltyTracker): void {
  adopt(searches, choices, tracker);
  for (let sweep = 0, changed = true; sweep < MAX_SWEEPS && changed; sweep++) {
    changed = false;
    for (const [at, { block, path }] of searches.entries()) {
      const choice = improveChoice(block, choices[at], path, (rows, columns) => {
        tracker.resize(block, rows, columns);
        return tracker.penalty();
      });
      tracker.resize(block, choice.rows.length, choice.columns.length);
      changed ||= choice !== choices[at];
      choices[at] = choice;
    }
  }
}

/**
 * The support (n × k, row by row) without the rows of each block that do not pay their penalty. It lies inside the
 * blocks' nonzero rows, and its penalised objective is no higher than theirs. With direction, n more rows follow for
 * receiving.
 */
export function trimSupport(graph: Graph, partition: Partition, penalty: Penalty): Uint8Array {
  const plain = unfold(graph, partition);
  const { k } = plain.partition;
  const { support, blocks } = splitIntoBlocks(plain.graph, plain.partition);
  const tracker = trackPenalty(plain.graph, plain.partition, support, penalty);
  const searches = Array.from(blocks, (block) => ({ block, path: peelBlock(block) }));
  const choices = bestStart(searches, tracker);
  descend(searches, choices, tracker);

  support.fill(0);
  for (const [at, { block }] of searches.entries()) {
    for (const row of choices[at].rows) support[block.rowNodes[row] * k + block.other] = 1;
    for (const column of choices[at].columns) support[block.columnNodes[column] * k + block.own] = 1;
  }
  return plain.fold(support);
}
