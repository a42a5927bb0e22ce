// Two modes and direction as cases of the undirected one-mode model. Jing, Li, Wang and Wang's two-way node popularity
// model (arXiv 2412.08051) on a table B is this model on [[0, B], [Bᵀ, 0]], with no community on both sides.
import { requirePartition, type Partition, type SparseMatrix } from '@spabm/core';

import type { Graph } from './types.js';

type Table = Float64Array | Float32Array | Int32Array | Uint8Array;

/** The undirected one-mode problem that is equivalent to a network with its communities, and the way back. */
export interface Unfolding {
  /**
   * It has neither `arcs` nor `modes`, and keeps the weights. Of a directed network of n nodes, node i is the sending
   * copy of i, node n + i is its receiving copy, and both have its id. Otherwise the nodes are the network's own.
   */
  readonly graph: Graph;
  /** A community for each copy, mode and label that has a node, in that order. A plain network keeps its partition. */
  readonly partition: Partition;
  /** For each of those communities, the label that it stands for. */
  readonly labelOf: Int32Array;
  /**
   * Turns a table with a row for each unfolded node and a column for each unfolded community into one with the same
   * rows and a column for each label: the community of that label which the row's node can link to, or 0 if there is
   * none. Of a directed network, the first n rows are then for sending and the last n for receiving.
   */
  fold<Values extends Table>(table: Values): Values;
  /** The inverse of `fold`, with 0 towards the communities that a node cannot link to. */
  lift<Values extends Table>(table: Values): Values;
}

/** [[0, B], [Bᵀ, 0]] for the arcs B, with the weight of each entry. */
function doubleCover({ rows, offsets: starts, indices: heads, values }: SparseMatrix): Omit<Graph, 'ids'> {
  const edges = heads.length;
  const offsets = new Int32Array(2 * rows + 1);
  offsets.set(starts);
  for (let at = 0; at < edges; at++) offsets[rows + heads[at] + 1]++;
  for (let node = rows; node < 2 * rows; node++) offsets[node + 1] += offsets[node];
  const next = offsets.slice(rows);
  const indices = new Int32Array(2 * edges);
  const weights = values && new Float64Array(2 * edges);
  for (let tail = 0; tail < rows; tail++) {
    for (let at = starts[tail]; at < starts[tail + 1]; at++) {
      const mirror = next[heads[at]]++;
      indices[at] = rows + heads[at];
      indices[mirror] = tail;
      if (weights) weights[at] = weights[mirror] = values[at];
    }
  }
  return { adjacency: { rows: 2 * rows, columns: 2 * rows, offsets, indices }, edges, ...(weights && { weights }) };
}

/** The `graph` of `unfold`, which does not depend on the partition. */
export function unfoldGraph(graph: Graph): Graph {
  const { ids, adjacency, edges, weights, arcs, modes } = graph;
  if (arcs) return { ids: ids.concat(ids), ...doubleCover(arcs) };
  return modes ? { ids, adjacency, edges, ...(weights && { weights }) } : graph;
}

/**
 * `unfold` without the graph, for a model that has none. `modes` is as in `Graph`. With neither modes nor direction,
 * `fold` and `lift` return their argument.
 */
export function unfoldPartition(
  partition: Partition,
  { modes, directed = false }: { modes?: Uint8Array; directed?: boolean },
): Omit<Unfolding, 'graph'> {
  const { k, labels } = partition;
  if (!modes && !directed) {
    const labelOf = new Int32Array(k).map((_, label) => label);
    return { partition, labelOf, fold: (table) => table, lift: (table) => table };
  }
  // A side is 2 · copy + mode. Links join sides that differ in each of the two that the network has.
  const nodes = labels.length;
  const across = (directed ? 2 : 0) + (modes ? 1 : 0);
  const sides = new Uint8Array(directed ? 2 * nodes : nodes).map(
    (_, row) => (row < nodes ? 0 : 2) + (modes?.[row % nodes] ?? 0),
  );
  const numbers = new Int32Array(4 * k).fill(-1);
  sides.forEach((side, row) => (numbers[side * k + labels[row % nodes]] = 0));
  const used = [...numbers.keys()].filter((place) => numbers[place] === 0);
  used.forEach((place, number) => (numbers[place] = number));
  const width = used.length;

  const convert = <Values extends Table>(table: Values, folding: boolean): Values => {
    const result = new (table.constructor as new (length: number) => Values)(sides.length * (folding ? k : width));
    for (let row = 0; row < sides.length; row++) {
      for (let label = 0, facing = (sides[row] ^ across) * k; label < k; label++) {
        const number = numbers[facing + label];
        if (number < 0) continue;
        if (folding) result[row * k + label] = table[row * width + number];
        else result[row * width + number] = table[row * k + label];
      }
    }
    return result;
  };
  const unfolded = new Int32Array(sides.length).map((_, row) => numbers[sides[row] * k + labels[row % nodes]]);
  return {
    partition: { k: width, labels: unfolded },
    labelOf: Int32Array.from(used, (place) => place % k),
    fold: (table) => convert(table, true),
    lift: (table) => convert(table, false),
  };
}

/** The equivalent undirected one-mode problem. Estimate on its `graph` and `partition`, then `fold` the tables back. */
export function unfold(graph: Graph, partition: Partition): Unfolding {
  requirePartition(graph, partition);
  const directed = graph.arcs !== undefined;
  return { graph: unfoldGraph(graph), ...unfoldPartition(partition, { modes: graph.modes, directed }) };
}
