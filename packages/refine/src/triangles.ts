import { createRandom, type SparseMatrix } from '@spabm/linalg';

import { degreeOf } from './counts.js';

/** Enough two-step paths to know a share of 1% that close to within 5% of itself. */
const PATHS = 40_000;

export interface Closure {
  /** The share of two-step paths whose ends are linked. */
  readonly share: number;
  /** The variance of `share`, from the sampling of paths and from triangles arising at random. */
  readonly variance: number;
}

function linked({ offsets, indices }: SparseMatrix, a: number, b: number): boolean {
  let low = offsets[a];
  let high = offsets[a + 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (indices[middle] < b) low = middle + 1;
    else high = middle;
  }
  return low < offsets[a + 1] && indices[low] === b;
}

/** Estimates how often two neighbours of a node are linked, with nodes weighted by degree so that no hub rules. */
export function triangleClosure(adjacency: SparseMatrix, seed: number): Closure {
  const { offsets, indices } = adjacency;
  const random = createRandom(seed);
  const draws = Math.min(PATHS, 10 * indices.length);
  let closed = 0;
  let paths = 0;
  let triangles = 0;
  for (let draw = 0; draw < draws; draw++) {
    const middle = indices[random.integer(indices.length)];
    const degree = degreeOf(adjacency, middle);
    if (degree < 2) continue;
    const first = random.integer(degree);
    const second = (first + 1 + random.integer(degree - 1)) % degree;
    paths++;
    if (!linked(adjacency, indices[offsets[middle] + first], indices[offsets[middle] + second])) continue;
    closed++;
    // Such a path is drawn with chance 2 / (ends · (degree − 1)), and a triangle holds three.
    triangles += (indices.length * (degree - 1)) / (6 * draws);
  }
  const share = closed / (paths || 1);
  return { share, variance: closed > 0 ? share ** 2 * (1 / closed + 1 / triangles) : 0 };
}
