import type { SparseMatrix } from '@spabm/core';

import { linksFromPairs } from './adjacency.js';
import type { Graph, Links, Selection } from './types.js';

/** Visits each arc of a directed graph, or else each edge once, with the lesser end as its source. */
export function forEachLink(graph: Links, visit: (source: number, target: number, weight: number) => void): void {
  const { arcs } = graph;
  const { rows, offsets, indices } = arcs ?? graph.adjacency;
  const weights = arcs ? arcs.values : graph.weights;
  for (let row = 0; row < rows; row++) {
    for (let at = offsets[row], end = offsets[row + 1]; at < end; at++) {
      if (arcs || indices[at] > row) visit(row, indices[at], weights ? weights[at] : 1);
    }
  }
}

/** The rows and columns that have a place, which keeps them in order. */
function principalPart(
  matrix: SparseMatrix,
  values: ArrayLike<number> | undefined,
  kept: readonly number[],
  places: Int32Array,
): SparseMatrix & { values?: Float64Array } {
  const { offsets, indices } = matrix;
  const most = kept.reduce((sum, row) => sum + offsets[row + 1] - offsets[row], 0);
  const keptOffsets = new Int32Array(kept.length + 1);
  const keptIndices = new Int32Array(most);
  const keptValues = values && new Float64Array(most);
  let length = 0;
  for (let row = 0; row < kept.length; keptOffsets[++row] = length) {
    for (let at = offsets[kept[row]], end = offsets[kept[row] + 1]; at < end; at++) {
      const place = places[indices[at]];
      if (place < 0) continue;
      if (keptValues) keptValues[length] = values[at];
      keptIndices[length++] = place;
    }
  }
  const part = {
    rows: kept.length,
    columns: kept.length,
    offsets: keptOffsets,
    indices: keptIndices.subarray(0, length),
  };
  return keptValues ? { ...part, values: keptValues.subarray(0, length) } : part;
}

function linksAmong(graph: Links, kept: readonly number[], places: Int32Array): Links {
  const { values: weights, ...adjacency } = principalPart(graph.adjacency, graph.weights, kept, places);
  const arcs = graph.arcs && principalPart(graph.arcs, graph.arcs.values, kept, places);
  return { adjacency, edges: adjacency.indices.length / 2, ...(weights && { weights }), ...(arcs && { arcs }) };
}

function chosenLinks(graph: Links, nodes: number, places: Int32Array, keeps: NonNullable<Selection['link']>): Links {
  const most = graph.arcs?.indices.length ?? graph.edges;
  const ends = new Int32Array(2 * most);
  const weights = graph.weights && new Float64Array(most);
  let length = 0;
  forEachLink(graph, (source, target, weight) => {
    if (places[source] < 0 || places[target] < 0 || !keeps(source, target, weight)) return;
    ends[2 * length] = places[source];
    ends[2 * length + 1] = places[target];
    if (weights) weights[length] = weight;
    length++;
  });
  const options = { weights: weights?.subarray(0, length), directed: graph.arcs !== undefined };
  return linksFromPairs(nodes, ends.subarray(0, 2 * length), options);
}

/** The selected part of a graph with its weights, arcs and modes. The nodes that stay keep their order. */
export function subgraph(graph: Graph, { node: keepsNode, link: keepsLink }: Selection): Graph {
  const { ids, modes } = graph;
  const kept: number[] = [];
  const places = new Int32Array(ids.length).map((_, node) =>
    !keepsNode || keepsNode(node) ? kept.push(node) - 1 : -1,
  );
  return {
    ids: kept.map((node) => ids[node]),
    ...(keepsLink ? chosenLinks(graph, kept.length, places, keepsLink) : linksAmong(graph, kept, places)),
    ...(modes && { modes: Uint8Array.from(kept, (node) => modes[node]) }),
  };
}
