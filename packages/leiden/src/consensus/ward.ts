// Ward's agglomerative clustering (JASA 58, 1963) by the nearest-neighbour chain, in time and memory O(points²).
import { renumber, singletons } from '../level.js';

/** One step of an agglomeration: the clusters that hold these two points become one. */
export type Merger = readonly [a: number, b: number];

/** The cost of merging each two points. */
function pairCosts(products: Float32Array, sizes: Float64Array): Float64Array {
  const count = sizes.length;
  const costs = new Float64Array(count * count);
  for (let a = 0; a < count; a++) {
    for (let b = 0; b < a; b++) {
      const square = Math.max(0, products[a * count + a] + products[b * count + b] - 2 * products[a * count + b]);
      costs[a * count + b] = costs[b * count + a] = (square * sizes[a] * sizes[b]) / (sizes[a] + sizes[b]);
    }
  }
  return costs;
}

/** The cluster that is cheapest to merge with a. A tie goes to `previous`, unless that is −1. */
function nearestCluster(costs: Float64Array, sizes: Float64Array, a: number, previous: number): number {
  const count = sizes.length;
  let b = previous;
  for (let other = 0; other < count; other++) {
    if (other !== a && sizes[other] > 0 && (b < 0 || costs[a * count + other] < costs[a * count + b])) b = other;
  }
  return b;
}

/** The mergers of points with given sizes and products, cheapest first. A point of size 0 joins first. */
export function wardMergers(products: Float32Array, pointSizes: ArrayLike<number>): Merger[] {
  const count = pointSizes.length;
  const sizes = Float64Array.from(pointSizes, (size) => size || 1e-6);
  const costs = pairCosts(products, sizes);
  const steps: { merger: Merger; cost: number }[] = [];
  const chain: number[] = [];
  while (steps.length < count - 1) {
    if (chain.length === 0) chain.push(sizes.findIndex((size) => size > 0));
    const a = chain[chain.length - 1];
    const previous = chain.length > 1 ? chain[chain.length - 2] : -1;
    const b = nearestCluster(costs, sizes, a, previous);
    if (b !== previous) {
      chain.push(b);
      continue;
    }
    chain.length -= 2;
    steps.push({ merger: [a, b], cost: costs[a * count + b] });
    absorb(costs, sizes, a, b);
  }
  return steps.sort((x, y) => x.cost - y.cost).map(({ merger }) => merger);
}

/** Lance and Williams' update of the costs when cluster b joins a. */
function absorb(costs: Float64Array, sizes: Float64Array, a: number, b: number): void {
  const count = sizes.length;
  for (let other = 0; other < count; other++) {
    const size = sizes[other];
    if (size === 0 || other === a || other === b) continue;
    const sum = (sizes[a] + size) * costs[a * count + other] + (sizes[b] + size) * costs[b * count + other];
    costs[a * count + other] = costs[other * count + a] =
      (sum - size * costs[a * count + b]) / (sizes[a] + sizes[b] + size);
  }
  sizes[a] += sizes[b];
  sizes[b] = 0;
}

/** Each point's cluster when k are left. */
export function cutMergers(mergers: readonly Merger[], k: number): Int32Array {
  const parents = singletons(mergers.length + 1);
  const rootOf = (point: number): number => {
    while (parents[point] !== point) point = parents[point] = parents[parents[point]];
    return point;
  };
  for (const [a, b] of mergers.slice(0, parents.length - k)) parents[rootOf(b)] = rootOf(a);
  return renumber(parents.map((_, point) => rootOf(point))).labels;
}
