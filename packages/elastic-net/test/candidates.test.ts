import type { SparseMatrix } from '@spabm/core';
import { transpose } from '@spabm/linalg';
import { describe, expect, it } from 'vitest';

import { candidateSolver, elasticNet, larsSolver } from '../src/index.js';
import { toRows, toSparse } from '../src/problem/matrix.js';
import { defineProblem } from '../src/problem/problem.js';
import { Shortlister } from '../src/solvers/shortlist.js';
import { graph, largestDifference, plantedGraph, range } from './helpers.js';

const penalties = { l1: 0.5, l2: 20 };
const rowOf = ({ offsets, indices }: SparseMatrix, row: number) => [
  ...indices.subarray(offsets[row], offsets[row + 1]),
];

describe('candidateSolver', () => {
  it('is exact when every other point is a candidate', async () => {
    const points = plantedGraph(60, 0.9, 0.6);
    const limited = await candidateSolver.solve(points, { ...penalties, tolerance: 1e-3 });
    expect(largestDifference(limited.weights, (await larsSolver.solve(points, penalties)).weights)).toBeLessThan(1e-4);
  });

  it('shortlists the 64 nodes with the most common neighbours for their degree', () => {
    const points = plantedGraph(200, 0.3, 0.1);
    const shortlister = new Shortlister(defineProblem(points, penalties));
    for (const target of [0, 77, 199]) {
      const own = new Set(rowOf(points, target));
      const score = (node: number) =>
        rowOf(points, node).filter((other) => own.has(other)).length / Math.sqrt(rowOf(points, node).length + 1);
      const listed = new Set(shortlister.find(target));
      const others = range(200).filter((node) => node !== target && !listed.has(node));
      expect([listed.size, others.length]).toEqual([64, 135]);
      expect(Math.min(...[...listed].map(score))).toBeGreaterThanOrEqual(0.999 * Math.max(...others.map(score)));
    }
  });

  it('solves the limited problem when overlaps exceed what a byte can count', async () => {
    const points = plantedGraph(420, 0.95, 0.8);
    const found = toRows((await candidateSolver.solve(points, { ...penalties, tolerance: 0.01 })).weights)[5];
    const listed = [...new Shortlister(defineProblem(points, penalties)).find(5)];
    const rows = toRows(points);
    const x = transpose(toSparse(listed.map((node) => rows[node])));
    const { coefficients } = elasticNet(x, rows[5], { ...penalties, method: 'lars' });
    listed.forEach((node, slot) => expect(found[node]).toBeCloseTo(coefficients[slot], 3));
  });

  it("spreads a hub's leaves over many candidates, at 64 weights each", async () => {
    const leaves = 6000;
    const offsets = Int32Array.from(range(leaves + 2), (row) => (row === 0 ? 0 : leaves + row - 1));
    const indices = Int32Array.from(range(2 * leaves), (at) => (at < leaves ? at + 1 : 0));
    const star = { rows: leaves + 1, columns: leaves + 1, offsets, indices };
    const { weights, converged } = await candidateSolver.solve(star, { l1: 0.01, l2: 125 });
    expect(converged).toBe(true);
    expect(weights.offsets[leaves + 1]).toBe(64 * leaves);
    expect(new Set(weights.indices).size).toBeGreaterThan(3 * 64);
  });

  it('gives no weights to a node that shares no neighbour', async () => {
    const { weights } = await candidateSolver.solve(
      graph(4, (low, high) => high === low + 2),
      penalties,
    );
    expect(weights.offsets[4]).toBe(0);
  });
});
