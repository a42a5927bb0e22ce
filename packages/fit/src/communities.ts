// From a graph to labels: the method, the choice of K and the refiner.
import type { Partition, SparseMatrix } from '@spabm/core';
import type { Graph } from '@spabm/graph';

import { chooseSolver, solveAffinity } from './affinity.js';
import { openJournal, type Journal } from './journal.js';
import { forcedPartition, orderBySize, renumbered } from './labelling.js';
import { makePlan, withIgnored, type KRange, type Plan } from './plan.js';
import { chooseByObjective } from './selection.js';
import type { ClusterContext, Clusterer, Clustering, Communities, FitOptions } from './types.js';
import { withoutWeights } from './weights.js';

/** The network as a method sees it, with a note for each thing that it has and the method cannot use. */
function adaptGraph(network: Graph, { name, uses = [] }: Clusterer): { graph: Graph; notes: string[] } {
  const { weights, arcs, modes } = network;
  const dropsWeights = weights && !uses.includes('weights');
  const notes = [
    dropsWeights && `The method ${name} does not use weights, so every edge counts alike.`,
    modes &&
      !uses.includes('two modes') &&
      `The method ${name} does not tell the two modes apart when it forms communities.`,
    arcs && !uses.includes('direction') && `The method ${name} does not use direction when it forms communities.`,
  ].filter((note) => typeof note === 'string');
  return { graph: dropsWeights ? withoutWeights(network) : network, notes };
}

function openContext(graph: Graph, plan: Plan, journal: Journal): ClusterContext {
  const { seed, run, range, partitioner, eigenSolver } = plan;
  let affinity: Promise<SparseMatrix> | undefined;
  return {
    ...{ ...run, seed, maxK: range.max, partitioner, eigenSolver },
    affinity: async (options) =>
      (affinity ??= solveAffinity(graph, chooseSolver(graph, plan, options?.approximate), plan, journal)),
    warn: (message) => void journal.warnings.add(message),
    get scaling() {
      plan.unused.delete('scaling');
      return plan.scaling;
    },
  };
}

async function applyRefiner(graph: Graph, start: Clustering, plan: Plan, journal: Journal): Promise<Clustering> {
  const { refiner, seed, run, known } = plan;
  if (!refiner) return start;
  const { selection, levels, notes = [] } = start;
  const partition = { k: start.k, labels: start.labels };
  const { k, labels, converged } = await refiner.refine(graph, partition, { ...run, seed, fixed: known?.fixed });
  if (!converged) journal.warnings.add(`The refiner ${refiner.name} stopped at its limit before it settled.`);
  return { k, labels, selection, levels, notes: [...notes, `The labels were then refined by ${refiner.name}.`] };
}

/** K is the method's own choice if it has one and the user names no penalty, and otherwise that of the paper. */
async function runMethod(graph: Graph, plan: Plan, journal: Journal): Promise<Clustering> {
  const { clusterer, range, columnK, known, penalty } = plan;
  const context = openContext(graph, plan, journal);
  const wantsAffinity = [plan.solver, plan.l1, plan.l2].some((given) => given !== undefined);
  const request = { columnK, known, wantsAffinity, willRefine: plan.refiner !== undefined };
  let prepared: ReturnType<Clusterer['prepare']> | undefined;
  const clusterIn = async (range: KRange): Promise<Clustering> => {
    if (clusterer.cluster) return clusterer.cluster(graph, { ...request, range }, context);
    const k = range.min;
    return (
      forcedPartition(graph.ids.length, k) ?? {
        k,
        labels: await (await (prepared ??= clusterer.prepare(graph, context)))(k),
      }
    );
  };
  const refinedIn = async (range: KRange): Promise<Clustering> =>
    applyRefiner(graph, await clusterIn(range), plan, journal);
  if (range.min === range.max || (clusterer.cluster && !penalty)) return refinedIn(range);
  return chooseByObjective(graph, (k) => refinedIn({ min: k, max: k, open: false }), plan);
}

function warnOfLimits(graph: Graph, { k, selection }: Clustering, { warnings }: Journal): void {
  if (graph.edges === 0 && k > 1) warnings.add('The network has no edges, so its communities are arbitrary.');
  if (selection?.atEdge)
    warnings.add(`The best K, ${k}, is at the edge of the range tried: a better one may lie beyond it.`);
}

/** The chosen partition among the others, from coarse to fine. */
function listLevels(chosen: Partition, others: readonly Partition[]): Partition[] {
  const rest = others.filter(({ k }) => k !== chosen.k).map((level) => renumbered(level, orderBySize(level)));
  return [chosen, ...rest].sort((a, b) => a.k - b.k);
}

/** `graph` is the network as the method saw it. */
export async function runPlan(
  network: Graph,
  plan: Plan,
): Promise<{ graph: Graph; found: Communities; clustering: Clustering }> {
  const started = performance.now();
  const { clusterer, known } = plan;
  plan.run.signal?.throwIfAborted();
  const journal = openJournal();
  const { graph, notes } = adaptGraph(network, clusterer);
  const clustering = await runMethod(graph, plan, journal);
  warnOfLimits(graph, clustering, journal);

  const order = orderBySize(clustering);
  const partition = renumbered(clustering, order);
  const found: Communities = {
    method: clusterer.name,
    ...partition,
    ids: graph.ids,
    communityNames: known && Array.from(order, (community) => known.names[community] ?? null),
    selection: clustering.selection,
    levels: clustering.levels && listLevels(partition, clustering.levels),
    weights: journal.weights,
    notes: [...notes, ...(clustering.notes ?? [])],
    warnings: [...journal.warnings],
    seconds: { weights: journal.weightSeconds, fit: (performance.now() - started) / 1000 },
  };
  return { graph, found, clustering };
}

/** The communities that `fit` finds, without the model and the diagnostics. */
export async function findCommunities(graph: Graph, options: FitOptions = {}): Promise<Communities> {
  const plan = makePlan(graph, options);
  return withIgnored((await runPlan(graph, plan)).found, plan);
}
