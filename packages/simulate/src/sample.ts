// Geometric skipping with thinning on each rank-one block, as Miller and Hagberg do for Chung–Lu graphs ("Efficient
// generation of networks with given expected degrees", 2011). Two modes and direction are drawn unfolded.
import { InputError, type BlockModel } from '@spabm/core';
import { linksFromPairs, type Graph } from '@spabm/graph';
import type { Random } from '@spabm/linalg';

import { degreeCurve } from './degree.js';
import { unfoldModel } from './kinds.js';
import { chooseLaw, type PairLaw } from './laws.js';
import { createColumnSorter, type SortedColumn } from './sorted-column.js';
import { randomFor } from './streams.js';
import type { NetworkModel, SampleGraphOptions } from './types.js';

const MAX_EDGES = 5e8;

/** The edges drawn so far. */
class Edges {
  count = 0;
  ends: Int32Array;
  weights?: Float64Array;

  constructor(
    expected: number,
    private readonly nodes: number,
    readonly law: PairLaw,
  ) {
    const capacity = Math.ceil(expected + 2 * Math.sqrt(expected) + 1);
    this.ends = new Int32Array(2 * capacity);
    if (law.weight) this.weights = new Float64Array(capacity);
  }

  /** Takes two nodes of the unfolded model, where a receiving copy can only be the second. */
  add(source: number, second: number, entry: number): void {
    const target = second < this.nodes ? second : second - this.nodes;
    if (source === target) return;
    if (2 * this.count === this.ends.length) this.grow();
    if (this.weights && this.law.weight) this.weights[this.count] = this.law.weight(entry, source, target);
    this.ends[2 * this.count] = source;
    this.ends[2 * this.count++ + 1] = target;
  }

  private grow(): void {
    const { ends, weights, count } = this;
    (this.ends = new Int32Array(4 * count)).set(ends);
    if (weights) (this.weights = new Float64Array(2 * count)).set(weights);
  }
}

/** Draws the edges from the nodes of community `own` to later nodes of it and to later communities. */
function drawFrom(
  own: number,
  { k, popularity }: BlockModel,
  column: SortedColumn,
  random: Random,
  edges: Edges,
): void {
  const { starts, nodes, values, ceilings } = column;
  const { chance } = edges.law;
  for (let other = own; other < k; other++) {
    const end = starts[other + 1];
    for (let row = starts[own]; row < starts[own + 1]; row++) {
      const weight = popularity[nodes[row] * k + other];
      for (let place = other === own ? row + 1 : starts[other]; place < end; place++) {
        // No pair from here on is likelier than `bound`. Skip to the next that comes up at that rate, and thin it.
        const bound = Math.min(chance(weight * ceilings[place]), 1);
        if (bound === 0) break;
        const skip = bound < 1 ? Math.log(random.uniform()) / Math.log1p(-bound) : 0;
        if (skip >= end - place) break;
        place += skip | 0;
        const entry = weight * values[place];
        if (random.uniform() * bound < chance(entry)) edges.add(nodes[row], nodes[place], entry);
      }
    }
  }
}

/**
 * A graph on the nodes "0" to "n − 1", with the model's modes and direction, whose pairs are independent. Each is an
 * edge with probability exactly min(P[i,j], 1), or with `counts` has a count. Time and memory follow edges + nK.
 */
export function sampleGraph(model: NetworkModel, options: SampleGraphOptions = {}): Graph {
  const { labels, modes, receiving } = model;
  const unfolded = unfoldModel(model);
  const law = chooseLaw(model, options);
  const { degree } = degreeCurve(model, unfolded).curve(options.counts ?? 1);
  const expected = Math.ceil((unfolded.labels.length * Math.max(degree, 0)) / 2);
  if (expected > MAX_EDGES) {
    throw new InputError(
      `the graph would have about ${expected} edges, over the limit of ${MAX_EDGES}: lower its degree`,
    );
  }
  const edges = new Edges(expected, labels.length, law);
  const random = randomFor('edges', options.seed);
  const sortColumn = createColumnSorter(unfolded);
  for (let own = 0; own < unfolded.k; own++) drawFrom(own, unfolded, sortColumn(own), random, edges);

  const { count, ends, weights } = edges;
  const kind = { weights: weights?.subarray(0, count), directed: receiving !== undefined };
  return {
    ids: Array.from(labels, (_, node) => String(node)),
    ...linksFromPairs(labels.length, ends.subarray(0, 2 * count), kind),
    ...(modes && { modes }),
  };
}
