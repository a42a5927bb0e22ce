// Geometric skipping with thinning, as Miller and Hagberg (2011) do for Chung–Lu graphs, on each rank-one block.
import { InputError, type BlockModel } from '@spabm/core';
import { adjacencyFromPairs, type Graph } from '@spabm/graph';
import type { Random } from '@spabm/linalg';

import { expectedDegree } from './degree.js';
import { createColumnSorter, type SortedColumn } from './sorted-column.js';
import { randomFor } from './streams.js';
import type { SeedOptions } from './types.js';

const MAX_EDGES = 5e8;

/** The ends of the edges drawn so far. */
interface Ends {
  buffer: Int32Array;
  length: number;
}

function addEdge(ends: Ends, source: number, target: number): void {
  if (ends.length === ends.buffer.length) {
    const grown = new Int32Array(2 * ends.length);
    grown.set(ends.buffer);
    ends.buffer = grown;
  }
  ends.buffer[ends.length++] = source;
  ends.buffer[ends.length++] = target;
}

/** Draws the edges from the nodes of community `own` to later nodes of it and to later communities. */
function drawFrom(own: number, { k, popularity }: BlockModel, column: SortedColumn, random: Random, ends: Ends): void {
  const { starts, nodes, values, ceilings } = column;
  for (let other = own; other < k; other++) {
    const end = starts[other + 1];
    for (let row = starts[own]; row < starts[own + 1]; row++) {
      const weight = popularity[nodes[row] * k + other];
      for (let place = other === own ? row + 1 : starts[other]; place < end; place++) {
        // No pair from here on is likelier than `bound`. Skip to the next that comes up at that rate, and thin it.
        const bound = Math.min(weight * ceilings[place], 1);
        if (bound === 0) break;
        const skip = bound < 1 ? Math.log(random.uniform()) / Math.log1p(-bound) : 0;
        if (skip >= end - place) break;
        place += skip | 0;
        if (random.uniform() * bound < weight * values[place]) addEdge(ends, nodes[row], nodes[place]);
      }
    }
  }
}

/**
 * A graph on the nodes "0" to "n − 1" in which each pair is an edge independently, with probability exactly
 * min(P[i,j], 1). Time and memory follow edges + nK.
 */
export function sampleGraph(model: BlockModel, { seed }: SeedOptions = {}): Graph {
  const n = model.labels.length;
  const expected = Math.ceil((n * expectedDegree(model)) / 2);
  if (expected > MAX_EDGES) {
    throw new InputError(
      `the graph would have about ${expected} edges, over the limit of ${MAX_EDGES}: lower its degree`,
    );
  }
  const ends = { buffer: new Int32Array(2 * Math.ceil(expected + 2 * Math.sqrt(expected) + 1)), length: 0 };
  const random = randomFor('edges', seed);
  const sortColumn = createColumnSorter(model);
  for (let own = 0; own < model.k; own++) drawFrom(own, model, sortColumn(own), random, ends);
  return {
    ids: Array.from({ length: n }, (_, node) => String(node)),
    adjacency: adjacencyFromPairs(n, ends.buffer.subarray(0, ends.length)),
    edges: ends.length / 2,
  };
}
