// Predicts what moving a node would take off the residual, from the blocks' present singular vectors.
import type { BlockModel } from '@spabm/core';
import type { Graph } from '@spabm/graph';

export interface Move {
  readonly node: number;
  readonly to: number;
  /** The predicted fall in ‖P̂ − A‖²_F; negative if it would rise. */
  readonly gain: number;
}

/** k × k: each block's singular value, which under the rank-one scaling is either side's sum of squares. */
function singularValues({ k, labels, popularity }: BlockModel): Float64Array {
  const values = new Float64Array(k * k);
  for (let node = 0; node < labels.length; node++) {
    for (let other = 0; other < k; other++) values[labels[node] * k + other] += popularity[node * k + other] ** 2;
  }
  return values;
}

/**
 * What a row of `links` ones adds to a block's σ², to second order. `overlap` is its product with the popularities on
 * the facing side. If the row is `present`, the fit already leans towards it, and that is taken off.
 */
function rowValue(links: number, overlap: number, singular: number, present: boolean): number {
  if (singular === 0) return links;
  const along = overlap ** 2 / singular;
  const lean = (links - along) / singular ** 2;
  return present ? along * Math.max(1 - lean, 0) : Math.min(along * (1 + lean), links);
}

/** Returns the function from a node to what it would explain in each community. Each call reuses one array. */
function nodeValuer({ adjacency: { offsets, indices } }: Graph, model: BlockModel): (node: number) => Float64Array {
  const { k, labels, popularity } = model;
  const singular = singularValues(model);
  const links = new Int32Array(k);
  const overlaps = new Float64Array(k * k);
  const values = new Float64Array(k);
  return (node) => {
    for (let at = offsets[node]; at < offsets[node + 1]; at++) {
      const neighbour = indices[at];
      links[labels[neighbour]]++;
      for (let to = 0; to < k; to++) overlaps[labels[neighbour] * k + to] += popularity[neighbour * k + to];
    }
    values.fill(0);
    for (let other = 0; other < k; other++) {
      if (links[other] === 0) continue;
      for (let to = 0, block = other * k; to < k; to++, block++) {
        values[to] += 2 * rowValue(links[other], overlaps[block], singular[block], to === labels[node]);
        overlaps[block] = 0;
      }
      links[other] = 0;
    }
    return values;
  };
}

/** Up to `perNode` moves for each node that is not fixed, the most promising first. `model` is the rank-one fit. */
export function rankMoves(graph: Graph, model: BlockModel, perNode: number, fixed?: Uint8Array): Move[] {
  const { k, labels } = model;
  const valuesOf = nodeValuer(graph, model);
  const moves: Move[] = [];
  for (let node = 0; node < labels.length; node++) {
    if (fixed?.[node]) continue;
    const values = valuesOf(node);
    const present = values[labels[node]];
    values[labels[node]] = -1;
    for (let taken = 0; taken < Math.min(perNode, k - 1); taken++) {
      let to = 0;
      for (let other = 1; other < k; other++) if (values[other] > values[to]) to = other;
      moves.push({ node, to, gain: values[to] - present });
      values[to] = -1;
    }
  }
  return moves.sort((a, b) => b.gain - a.gain);
}
