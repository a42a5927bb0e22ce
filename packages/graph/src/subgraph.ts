import { inBands, shareMatrix } from '@spabm/core';
import type { Band, Executor, SparseMatrix, SyncTask, ThreadOptions } from '@spabm/core';

import { linksFromPairs } from './adjacency.js';
import { accumulate, joinPieces, type Piece } from './pieces.js';
import { degreeOf } from './queries.js';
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

interface Narrowing {
  readonly whole: SparseMatrix;
  /** The place of each row and column in the part, or −1. */
  readonly places: Int32Array;
  /** Gets the length of each row, after its place. */
  readonly offsets: Int32Array;
  /** Each band writes from where its rows would start if they lost no entries. */
  readonly bounds: Int32Array;
  readonly indices: Int32Array;
  readonly values?: Float64Array;
}

function narrowBand({ whole, places, offsets, bounds, indices, values }: Narrowing, [first, last]: Band): Piece {
  let to = bounds[first];
  for (let row = first; row < last; row++) {
    if (places[row] < 0) continue;
    const start = to;
    for (let at = whole.offsets[row], end = whole.offsets[row + 1]; at < end; at++) {
      const place = places[whole.indices[at]];
      if (place < 0) continue;
      if (values && whole.values) values[to] = whole.values[at];
      indices[to++] = place;
    }
    offsets[places[row] + 1] = to - start;
  }
  return [bounds[first], to - bounds[first]];
}

export const narrowTask: SyncTask<Narrowing, Band, Piece> = {
  name: 'graph/narrow',
  module: import.meta.url,
  prepare: (narrowing) => (band) => narrowBand(narrowing, band),
};

/** The `rows` rows and columns that have a place, which keeps them in order. */
function principalPart(
  matrix: SparseMatrix,
  rows: number,
  places: Int32Array,
  executor?: Executor,
): SparseMatrix & { values?: Float64Array } {
  const bands = inBands(matrix.rows, executor);
  const bounds = bands.allocate(Int32Array, matrix.rows + 1);
  for (let row = 0; row < matrix.rows; row++)
    bounds[row + 1] = bounds[row] + (places[row] < 0 ? 0 : degreeOf(matrix, row));
  const whole = shareMatrix(matrix, bands);
  const offsets = bands.allocate(Int32Array, rows + 1);
  const indices = bands.allocate(Int32Array, bounds[matrix.rows]);
  const values = matrix.values && bands.allocate(Float64Array, indices.length);
  const pieces = bands.map(narrowTask, { whole, places: bands.share(places), offsets, bounds, indices, values });
  const part = { rows, columns: rows, offsets: accumulate(offsets), indices: joinPieces(indices, pieces, bands) };
  return values ? { ...part, values: joinPieces(values, pieces, bands) } : part;
}

function linksAmong(graph: Links, nodes: number, places: Int32Array, executor?: Executor): Links {
  const weighted = { ...graph.adjacency, values: graph.weights };
  const { values: weights, ...adjacency } = principalPart(weighted, nodes, places, executor);
  const arcs = graph.arcs && principalPart(graph.arcs, nodes, places, executor);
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
export function subgraph(graph: Graph, selection: Selection, { executor }: ThreadOptions = {}): Graph {
  const { node: keepsNode, link: keepsLink } = selection;
  const { ids, modes } = graph;
  const places = new Int32Array(ids.length);
  let nodes = 0;
  for (let node = 0; node < places.length; node++) places[node] = !keepsNode || keepsNode(node) ? nodes++ : -1;
  const kept = new Array<string>(nodes);
  for (let node = 0; node < places.length; node++) if (places[node] >= 0) kept[places[node]] = ids[node];
  return {
    ids: kept,
    ...(keepsLink ? chosenLinks(graph, nodes, places, keepsLink) : linksAmong(graph, nodes, places, executor)),
    ...(modes && { modes: modes.filter((_, node) => places[node] >= 0) }),
  };
}
