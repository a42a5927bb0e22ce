// From a graph to labels: the method, the choice of K and the refiner.
import type { Graph } from '@spabm/graph';

import { exactSolver, solveAffinity } from './affinity.js';
import { prepareAuto } from './auto/auto.js';
import { openJournal, type Journal } from './journal.js';
import { forcedPartition, orderBySize } from './labelling.js';
import type { Choice, Labelling, Method } from './labelling.js';
import { memo } from './memo.js';
import { makePlan, withIgnored, type Plan } from './plan.js';
import { chooseByObjective } from './selection.js';
import type { Clusterer, Communities, FitOptions } from './types.js';

function prepareClusterer(graph: Graph, clusterer: Clusterer, plan: Plan, journal: Journal): Method {
  const { seed, run, range, partitioner, eigenSolver } = plan;
  const nodes = graph.ids.length;
  const affinity = memo(async () => solveAffinity(graph, exactSolver(graph, plan), plan, journal));
  const warn = (message: string): void => void journal.warnings.add(message);
  const context = {
    ...{ ...run, seed, maxK: range.max, partitioner, eigenSolver, affinity, warn },
    get scaling() {
      plan.unused.delete('scaling');
      return plan.scaling;
    },
  };
  const prepared = memo(() => clusterer.prepare(graph, context));
  return { labelsAt: async (k) => forcedPartition(nodes, k) ?? { k, labels: await (await prepared())(k) } };
}

async function applyRefiner(graph: Graph, start: Labelling, plan: Plan, journal: Journal): Promise<Labelling> {
  const { refiner, seed, run, known } = plan;
  if (!refiner) return start;
  const { k, labels, converged } = await refiner.refine(graph, start, { ...run, seed, fixed: known?.fixed });
  if (!converged) journal.warnings.add(`The refiner ${refiner.name} stopped at its limit before it settled.`);
  return { k, labels, note: `${start.note ?? ''} The labels were then refined by ${refiner.name}.`.trim() };
}

function warnOfLimits(graph: Graph, k: number, choice: Choice | undefined, { warnings }: Journal): void {
  if (graph.edges === 0 && k > 1) warnings.add('The network has no edges, so its communities are arbitrary.');
  if (choice?.selection.atEdge) {
    warnings.add(`The best K, ${k}, is at the edge of the range tried: a better one may lie beyond it.`);
  }
}

export async function runPlan(graph: Graph, plan: Plan): Promise<{ found: Communities; labelling: Labelling }> {
  const started = performance.now();
  const { clusterer, range, known } = plan;
  plan.run.signal?.throwIfAborted();
  const journal = openJournal();
  const method = clusterer ? prepareClusterer(graph, clusterer, plan, journal) : prepareAuto(graph, plan, journal);
  const labelsAt = memo(async (k: number) => applyRefiner(graph, await method.labelsAt(k), plan, journal));

  let choice: Choice | undefined;
  if (range.min < range.max) {
    choice = await (method.chooseK && !plan.penalty ? method.chooseK() : chooseByObjective(graph, labelsAt, plan));
  }
  const labelling = await labelsAt(choice?.k ?? range.min);
  warnOfLimits(graph, labelling.k, choice, journal);

  const order = orderBySize(labelling);
  const places = new Int32Array(labelling.k);
  order.forEach((community, place) => (places[community] = place));
  const found: Communities = {
    method: clusterer?.name ?? 'auto',
    k: labelling.k,
    ids: graph.ids,
    labels: labelling.labels.map((label) => places[label]),
    communityNames: known && order.map((community) => known.names[community] ?? null),
    selection: choice?.selection,
    weights: journal.weights,
    notes: [...journal.notes, ...(labelling.note ? [labelling.note] : [])],
    warnings: [...journal.warnings],
    seconds: { weights: journal.weightSeconds, fit: (performance.now() - started) / 1000 },
  };
  return { found, labelling };
}

/** The communities that `fit` finds, without the model and the diagnostics. */
export async function findCommunities(graph: Graph, options: FitOptions = {}): Promise<Communities> {
  const plan = makePlan(graph, options);
  return withIgnored((await runPlan(graph, plan)).found, plan);
}
