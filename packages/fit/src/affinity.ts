// The paper's affinity: each node's links written as a sparse mix of the other nodes' links.
import { InputError, serialExecutor, type SparseMatrix } from '@spabm/core';
import { affinityFromWeights, candidateSolver, coordinateSolver, exactCost } from '@spabm/elastic-net';
import type { ElasticNetSolver } from '@spabm/elastic-net';
import type { Graph } from '@spabm/graph';

import type { Journal } from './journal.js';
import type { Plan } from './plan.js';

/** Beyond either of these, the exact elastic net runs only if the user names a solver. */
const LIMIT = { seconds: 3600, bytes: 3e9 };
/** In estimated seconds: beyond it, a method that can do with less gets the candidate-limited solver. */
const APPROXIMATE_ABOVE = 3;
/** In estimated seconds. A thread that has to start and warm up only slows the default solver down on less. */
const WORTH_A_THREAD = 0.4;

function penalties({ ids, edges }: Graph, { l1, l2 }: Plan): { l1: number; l2: number } {
  const density = (2 * edges) / ids.length ** 2;
  return { l1: l1 ?? 30 * density, l2: l2 ?? 125 * (1 - density) };
}

/** What the exact elastic net would take on one thread. It is an estimate from sizes, the same on every machine. */
function exactWeightsCost(graph: Graph, plan: Plan): { seconds: number; bytes: number } {
  return exactCost(graph.adjacency, penalties(graph, plan));
}

/** The user's solver, or else the fastest exact one if the network is within its reach. */
export function chooseSolver(graph: Graph, plan: Plan, approximate = false): ElasticNetSolver {
  if (plan.solver) return plan.solver;
  const { seconds, bytes } = exactWeightsCost(graph, plan);
  if (approximate && seconds > APPROXIMATE_ABOVE) return candidateSolver;
  if (seconds <= LIMIT.seconds && bytes <= LIMIT.bytes) return coordinateSolver;
  const need =
    seconds > LIMIT.seconds ? `${Math.round(seconds / 3600)} h of processor time` : `${Math.round(bytes / 1e9)} GB`;
  throw new InputError(
    `the exact elastic net on ${graph.ids.length} nodes and ${graph.edges} edges would take about ${need}: ` +
      `use the method auto or the solver ${candidateSolver.name}, or name the solver ${coordinateSolver.name} to go ahead`,
  );
}

export async function solveAffinity(
  graph: Graph,
  solver: ElasticNetSolver,
  plan: Plan,
  journal: Journal,
): Promise<SparseMatrix> {
  const started = performance.now();
  const brief = !plan.solver && exactWeightsCost(graph, plan).seconds < WORTH_A_THREAD;
  const run = { ...plan.run, executor: brief ? serialExecutor : plan.run.executor };
  const { weights, residual, converged } = await solver.solve(graph.adjacency, { ...penalties(graph, plan), ...run });
  for (const option of ['l1', 'l2']) plan.unused.delete(option);
  journal.weightSeconds += (performance.now() - started) / 1000;
  journal.weights = { solver: solver.name, residual, converged };
  if (!converged) {
    journal.warnings.add(
      `The solver ${solver.name} did not converge: its KKT residual is ${Number(residual).toPrecision(2)}.`,
    );
  }
  return affinityFromWeights(weights);
}
