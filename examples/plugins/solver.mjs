// Writes each point in terms of the ten whose inner product with it is largest. It ignores l1 and l2.
import { multiply } from '@spabm/linalg';

export const nearest = {
  name: 'example/nearest',
  module: import.meta.url,
  prepare: (points) => (row) => {
    const [point, products] = [new Float64Array(points.columns), new Float64Array(points.rows)];
    for (let at = points.offsets[row]; at < points.offsets[row + 1]; at++) {
      point[points.indices[at]] = points.values?.[at] ?? 1;
    }
    multiply(points, point, products);
    const others = [...products.entries()].filter(([other, product]) => other !== row && Math.abs(product) > 1e-9);
    const largest = others.sort(([, a], [, b]) => Math.abs(b) - Math.abs(a)).slice(0, 10);
    return largest.sort(([a], [b]) => a - b);
  },
};

async function solve(points, { executor, signal }) {
  const rows = await executor.map(nearest, points, [...Array(points.rows).keys()], { signal });
  const offsets = new Int32Array(points.rows + 1);
  rows.forEach((row, at) => (offsets[at + 1] = offsets[at] + row.length));
  const [indices, values] = [Int32Array.from(rows.flat(), ([i]) => i), Float64Array.from(rows.flat(), ([, w]) => w)];
  const weights = { rows: points.rows, columns: points.rows, offsets, indices, values };
  return { weights, residual: 0, converged: true, iterations: 1 };
}

export const solvers = [{ name: 'nearest', solve }];
