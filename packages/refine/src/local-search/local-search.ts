// Descent on the paper's penalised objective over the labels, each block keeping its nonzero rows as its support.
// Predicted gains only propose moves: none is made unless the objective itself, computed afresh, falls.
import { checkpoint, InputError, type Partition } from '@spabm/core';
import type { Graph } from '@spabm/graph';
import type { Penalty } from '@spabm/penalties';
import { penalizedObjective, rankOneEstimator } from '@spabm/spabm-model';

import { rankMoves, type Move } from './moves.js';
import type { Refiner } from '../types.js';

const MAX_ROUNDS = 100;
/** A fall counts if it is this share of ‖A‖²_F. A smaller one may be rounding, and is not worth a round. */
const NEGLIGIBLE = 1e-7;
/** The work that failed single moves may take in a round, in units of one edge's part in computing the objective. */
const TRIAL_BUDGET = 400_000;
const BLOCK_OVERHEAD = 100;

/** The labels so far, and the way to better ones. */
interface Descent {
  current(): Partition;
  /** Makes the moves, but for any that would empty a community, if together they lower the objective. */
  attempt(moves: readonly Move[]): Promise<boolean>;
}

function applyMoves({ k, labels }: Partition, moves: readonly Move[]): Partition {
  const moved = labels.slice();
  const sizes = new Int32Array(k);
  for (let node = 0; node < labels.length; node++) sizes[labels[node]]++;
  for (const { node, to } of moves) {
    if (sizes[moved[node]] === 1) continue;
    sizes[moved[node]]--;
    sizes[to]++;
    moved[node] = to;
  }
  return { k, labels: moved };
}

function startDescent(graph: Graph, start: Partition, penalty: Penalty, signal?: AbortSignal): Descent {
  let lowest = penalizedObjective(graph, start, penalty).objective;
  let partition: Partition = { k: start.k, labels: start.labels.slice() };
  return {
    current: () => partition,
    async attempt(moves) {
      await checkpoint(signal);
      const trial = applyMoves(partition, moves);
      const { objective } = penalizedObjective(graph, trial, penalty);
      if (objective >= lowest - NEGLIGIBLE * (2 * graph.edges + 1)) return false;
      [partition, lowest] = [trial, objective];
      return true;
    },
  };
}

/** Tries every node's best move at once, then the better half of those, and so on. */
async function moveMany(descent: Descent, moves: readonly Move[]): Promise<boolean> {
  const seen = new Set<number>();
  const promising = moves.filter(({ node, gain }) => gain > 0 && !seen.has(node) && seen.add(node));
  for (let count = promising.length; count > 1; count >>= 1) {
    if (await descent.attempt(promising.slice(0, count))) return true;
  }
  return false;
}

/** Tries the moves one by one until `patience` of them have failed. */
async function moveSingly(descent: Descent, moves: readonly Move[], patience: number): Promise<boolean> {
  let improved = false;
  for (let at = 0, failures = 0; at < moves.length && failures < patience; at++) {
    if (await descent.attempt([moves[at]])) improved = true;
    else failures++;
  }
  return improved;
}

/**
 * Moves nodes between communities for as long as that lowers the residual plus `penalty`. On a small graph the result
 * is a local minimum under every single move; on a large one, under the most promising ones.
 */
export function localSearchRefiner(penalty: Penalty): Refiner {
  return {
    name: 'local-search',
    async refine(graph, start, { fixed, signal, onProgress } = {}) {
      const nodes = graph.ids.length;
      if (fixed && fixed.length !== nodes) {
        throw new InputError(`fixed must have one entry for each of the ${nodes} nodes, got ${fixed.length}`);
      }
      const descent = startDescent(graph, start, penalty, signal);
      const work = graph.edges + nodes * start.k + BLOCK_OVERHEAD * Math.min(start.k ** 2, graph.edges);
      const patience = Math.ceil(TRIAL_BUDGET / work);
      let converged = false;
      for (let round = 0; round < MAX_ROUNDS && !converged; round++) {
        await checkpoint(signal);
        onProgress?.({ stage: 'local search', done: round, total: MAX_ROUNDS });
        const model = rankOneEstimator.estimate(graph, descent.current());
        const moves = rankMoves(graph, model, Math.ceil(patience / nodes), fixed);
        converged = !(await moveMany(descent, moves)) && !(await moveSingly(descent, moves, patience));
      }
      return { ...descent.current(), converged };
    },
  };
}
