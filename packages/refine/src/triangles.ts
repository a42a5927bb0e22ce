import type { BlockModel, SparseMatrix } from '@spabm/core';
import { degreeOf, findEntry } from '@spabm/graph';
import { createRandom } from '@spabm/linalg';

/** Paths are drawn until enough have closed for an error of 3%, or until there is no hope of that. */
const ENOUGH = { closed: 1000, drawn: 200_000 };

export interface Closure {
  /** How often the ends of a two-step path are linked, over how often the model says that they are. */
  readonly ratio: number;
  /** The variance of `ratio`, from the sampling of paths and from triangles arising at random. */
  readonly variance: number;
}

/** Estimates how often two neighbours of a node are linked, with nodes weighted by degree so that no hub rules. */
export function triangleClosure(adjacency: SparseMatrix, { k, labels, popularity }: BlockModel, seed: number): Closure {
  const { offsets, indices } = adjacency;
  const random = createRandom(seed);
  const maxDraws = Math.min(ENOUGH.drawn, 10 * indices.length);
  let draws = 0;
  let closed = 0;
  let expected = 0;
  let triangles = 0;
  for (; draws < maxDraws && closed < ENOUGH.closed; draws++) {
    const middle = indices[random.integer(indices.length)];
    const degree = degreeOf(adjacency, middle);
    if (degree < 2) continue;
    const first = random.integer(degree);
    const second = (first + 1 + random.integer(degree - 1)) % degree;
    const a = indices[offsets[middle] + first];
    const b = indices[offsets[middle] + second];
    expected += Math.min(1, popularity[a * k + labels[b]] * popularity[b * k + labels[a]]);
    if (findEntry(adjacency, a, b) < 0) continue;
    closed++;
    // Such a path is drawn with chance 2 / (ends · (degree − 1)), and a triangle holds three.
    triangles += (indices.length * (degree - 1)) / 6;
  }
  if (closed === 0) return { ratio: 0, variance: 0 };
  return { ratio: closed / expected, variance: (closed / expected) ** 2 * (1 / closed + draws / triangles) };
}
