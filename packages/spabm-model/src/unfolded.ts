// Every estimate is made on the undirected one-mode network that `unfold` gives, and folded back.
import type { Partition } from '@spabm/core';
import { unfold, type Graph, type Unfolding } from '@spabm/graph';

import { requireTable } from './tables.js';
import type { Estimate, Estimator, NetworkPopularities } from './types.js';

/** An unfolding that knows which of its communities can link. */
export interface Unfolded extends Unfolding {
  /** The network's own communities. */
  readonly folded: Partition;
  readonly directed: boolean;
  /** Each unfolded community's part: 2 for receiving copies, plus 1 for columns. All are 0 in a plain network. */
  readonly partOf: Uint8Array;
  /** Edges join the parts p and p ^ across. */
  readonly across: number;
}

export function unfoldNetwork(graph: Graph, folded: Partition): Unfolded {
  const unfolding = unfold(graph, folded);
  const { k, labels } = unfolding.partition;
  const [n, directed] = [folded.labels.length, graph.arcs !== undefined];
  const across = (directed ? 2 : 0) + (graph.modes ? 1 : 0);
  const partOf = new Uint8Array(k);
  if (across) labels.forEach((label, row) => (partOf[label] = (row < n ? 0 : 2) + (graph.modes?.[row % n] ?? 0)));
  return { ...unfolding, folded: { k: folded.k, labels: folded.labels }, directed, partOf, across };
}

/** The unfolded communities that one can link to, in the order of their labels. */
export function facingCommunities({ partOf, across }: Unfolded, own: number): number[] {
  return [...partOf.keys()].filter((other) => partOf[other] === (partOf[own] ^ across));
}

/** A support of the network as one of the unfolded network. With direction, n rows serve for both. */
export function liftSupport({ lift, folded, directed }: Unfolded, support?: Uint8Array): Uint8Array | undefined {
  if (!support) return undefined;
  if (directed && support.length === 2 * folded.labels.length * folded.k) return lift(support);
  requireTable('support', support, folded);
  if (!directed) return lift(support);
  const twice = new Uint8Array(2 * support.length);
  for (const start of [0, support.length]) twice.set(support, start);
  return lift(twice);
}

/** A folded table's rows for sending and, with direction, for receiving. */
export function splitDirections<Table extends Float64Array | Uint8Array>(table: Table, directed: boolean): Table[] {
  return directed ? ([table.slice(0, table.length / 2), table.slice(table.length / 2)] as Table[]) : [table];
}

export function foldPopularities(
  unfolded: Unfolded,
  popularity: Float64Array,
  support?: Uint8Array,
): NetworkPopularities {
  const { fold, folded, directed } = unfolded;
  const supports = support && splitDirections(fold(support), directed);
  const [sending, receiving] = splitDirections(fold(popularity), directed).map((values, at) => ({
    popularity: values,
    ...(supports && { support: supports[at] }),
  }));
  return { ...folded, ...sending, ...(receiving && { receiving }) };
}

/** Makes an estimator of plain networks serve all kinds. */
export function forAnyGraph(estimator: Estimator): Estimator {
  if (estimator.takesAnyGraph) return estimator;
  const estimate: Estimator['estimate'] = (graph, partition, options = {}): Estimate => {
    const unfolded = unfoldNetwork(graph, partition);
    const support = liftSupport(unfolded, options.support);
    const found = estimator.estimate(unfolded.graph, unfolded.partition, { ...options, support });
    return { ...foldPopularities(unfolded, found.popularity, found.support), converged: found.converged };
  };
  return { name: estimator.name, takesAnyGraph: true, estimate };
}
