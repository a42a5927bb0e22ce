// The links between the rows, each written once, at its end of lower degree. A hub therefore keeps many neighbours
// even when each row may write only a few.
import { findEntry, type Graph } from '@spabm/graph';

import { ByteWriter } from './bytes.js';
import { keepLargest } from './largest.js';
import type { Rows } from './rows.js';

/** The entries of `adjacency` that each row may write: those of row r stand from `starts[r]` to `starts[r + 1]`. */
interface OwnLinks {
  readonly starts: Int32Array;
  readonly entries: Int32Array;
  /** The most that one row has. */
  readonly most: number;
}

export function ownLinks({ adjacency: { offsets, indices } }: Graph, rows: Rows): OwnLinks {
  // Ordered by degree and then by node, and lowest of all for a node that is not a row.
  const rank = new Float64Array(rows.of.length).fill(-1);
  for (const node of rows.nodes) rank[node] = (offsets[node + 1] - offsets[node]) * rank.length + node;
  const starts = new Int32Array(rows.nodes.length + 1);
  const entries = new Int32Array(indices.length / 2 + 1);
  let [count, most] = [0, 0];
  for (let row = 0; row < rows.nodes.length; row++) {
    const node = rows.nodes[row];
    for (let at = offsets[node], end = offsets[node + 1]; at < end; at++) {
      entries[count] = at;
      count += Number(rank[indices[at]] > rank[node]);
    }
    starts[row + 1] = count;
    most = Math.max(most, count - starts[row]);
  }
  return { starts, entries, most };
}

function arcWeight({ arcs }: Graph, from: number, to: number): number {
  const at = arcs ? findEntry(arcs, from, to) : -1;
  return at < 0 ? 0 : (arcs?.values?.[at] ?? 1);
}

/** At most `limit` links a row: the heaviest, or without weights an even spread. */
export function writeLinks(graph: Graph, rows: Rows, { starts, entries, most }: OwnLinks, limit: number): Uint8Array {
  const { adjacency, weights, arcs } = graph;
  const chosen = new Int32Array(most);
  const [scores, scratch] = [new Float64Array(most), new Float64Array(most)];
  const writer = new ByteWriter();
  for (let row = 0; row < rows.nodes.length; row++) {
    const owned = starts[row + 1] - starts[row];
    const count = Math.min(limit, owned);
    if (weights) {
      for (let at = 0; at < owned; at++) scores[at] = weights[(chosen[at] = entries[starts[row] + at])];
      keepLargest(chosen, scores, owned, count, scratch);
    } else {
      for (let at = 0; at < count; at++)
        chosen[at] = entries[starts[row] + Math.floor(((at + (row % 8) / 8) * owned) / count)];
    }
    writer.integer(count);
    for (let at = 0, last = 0; at < count; at++) {
      const neighbour = adjacency.indices[chosen[at]];
      writer.integer(rows.of[neighbour] - last);
      last = rows.of[neighbour];
      if (arcs) {
        writer.decimal(arcWeight(graph, rows.nodes[row], neighbour));
        writer.decimal(arcWeight(graph, neighbour, rows.nodes[row]));
      } else if (weights) writer.decimal(weights[chosen[at]]);
    }
  }
  return writer.finish();
}
