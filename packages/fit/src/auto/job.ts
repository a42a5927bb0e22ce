import type { SparseMatrix } from '@spabm/core';
import { exactCost } from '@spabm/elastic-net';
import { subgraph, type Graph } from '@spabm/graph';
import type { RefineOptions } from '@spabm/refine';

import type { ClusterContext, ClusterRequest } from '../types.js';
import { spreadOfWeights, weightedAdjacency, withoutWeights } from '../weights.js';
import { MODEL, SIZE } from './constants.js';

/** What every stage of the default method is given. */
export interface Job extends ClusterRequest {
  readonly graph: Graph;
  /** If `graph` is a part of the whole network: the place there of each of its nodes. */
  readonly nodes?: Int32Array;
  /** The network with its weights and without direction, which is what the cuts work on. */
  readonly matrix: SparseMatrix;
  /** The network without its weights, if they may be counts and partitions will be compared. */
  readonly unweighted?: Graph;
  /** To compare with `SIZE`. */
  readonly size: number;
  readonly context: ClusterContext;
  /** What the sampler and the fit check take. */
  readonly options: RefineOptions;
}

export function hasWildWeights(graph: Graph): boolean {
  return spreadOfWeights(graph) > MODEL.wildWeights;
}

/** Arcs that all lead from one mode to the other say no more than edges do. */
function withoutIdleDirection(graph: Graph): Graph {
  const { arcs, modes } = graph;
  const isOneWay = arcs && modes && arcs.indices.every((head) => modes[head] === modes[arcs.indices[0]]);
  return isOneWay ? { ...graph, arcs: undefined } : graph;
}

export function openJob(network: Graph, request: ClusterRequest, context: ClusterContext): Job {
  const graph = withoutIdleDirection(network);
  const { seed, signal, onProgress, executor } = context;
  const size = request.wantsAffinity ? 0 : exactCost(graph.adjacency, { l2: 125 }).seconds;
  const options = { seed, signal, onProgress, executor, fixed: request.known?.fixed };
  const matrix = weightedAdjacency(graph);
  const compares = size <= SIZE.medium || request.range.min < request.range.max;
  const unweighted = compares && matrix.values && !hasWildWeights(graph) ? withoutWeights(graph) : undefined;
  return { ...request, graph, matrix, unweighted, size, context, options };
}

/** The same job on the part of its network that has the nodes that it `keeps`. */
export function narrowJob(job: Job, keeps: (node: number) => boolean): Job {
  const { known, range, context } = job;
  const graph = subgraph(job.graph, { node: keeps }, context);
  const nodes = new Int32Array(graph.ids.length);
  for (let node = 0, at = 0; at < nodes.length; node++) if (keeps(node)) nodes[at++] = node;
  const labels = known && nodes.map((node) => known.labels[node]);
  const fixed = known?.fixed && Uint8Array.from(nodes, (node) => known.fixed?.[node] ?? 0);
  const max = Math.min(
    range.max,
    fixed ? fixed.reduce((left, pinned) => left - pinned, nodes.length + known.names.length) : nodes.length,
  );
  const request = { ...job, range: { ...range, max }, known: labels && { ...known, labels, fixed } };
  return {
    ...openJob(graph, request, context),
    nodes: job.nodes ? nodes.map((node) => job.nodes?.[node] ?? 0) : nodes,
  };
}

export function withRange(job: Job, min: number, max = min): Job {
  return { ...job, range: { min, max, open: job.range.open && min < max } };
}
