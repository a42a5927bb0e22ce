import { serialExecutor, type SparseMatrix } from '@spabm/core';
import { runTrials } from '@spabm/core/conformance';
import { createRandom } from '@spabm/linalg';

import { kktResidual } from './problem/kkt.js';
import { requireSparse, toRows, toSparse } from './problem/matrix.js';
import type { ElasticNetSolver, SelfRepresentation } from './types.js';

const PENALTIES = { l1: 0.1, l2: 0.5, tolerance: 1e-3 };
/** How far a reported residual may be from the true one, through rounding. */
const ROUNDING = 1e-4;

function graph(nodes: number, linked: (low: number, high: number) => boolean): SparseMatrix {
  const all = Array.from({ length: nodes }, (_, node) => node);
  const rows = all.map((i) => all.map((j) => Number(i !== j && linked(Math.min(i, j), Math.max(i, j)))));
  return { ...toSparse(rows), values: undefined };
}

/** Point i lies in subspace i mod 3. The subspaces are orthogonal, and not aligned with the axes. */
function pointsInSubspaces(): SparseMatrix {
  const random = createRandom(1);
  const sign = (basis: number, axis: number): number => (-1) ** ((basis & axis).toString(2).split('1').length - 1);
  const rows = Array.from({ length: 24 }, (_, point) => {
    const [a, b, first] = [random.normal(), random.normal(), 2 * (point % 3)];
    return Array.from({ length: 8 }, (_, axis) => a * sign(first, axis) + b * sign(first + 1, axis));
  });
  return toSparse(rows);
}

function examples(): Record<string, SparseMatrix> {
  return {
    'an irregular graph': graph(20, (low, high) => (low * 7 + high * high) % 5 < 2),
    'a star': graph(8, (low) => low === 0),
    'a graph of twins': graph(9, (low, high) => low % 3 !== high % 3),
    'a clique and an isolated node': graph(6, (_, high) => high < 5),
    'a graph with no edges': graph(3, () => false),
    'real points': pointsInSubspaces(),
  };
}

function isWellFormed({ weights, residual, converged, iterations }: SelfRepresentation, size: number): boolean {
  if (requireSparse(weights).rows !== size || weights.columns !== size) return false;
  if (!toRows(weights).every((row, point) => row[point] === 0 && row.every(Number.isFinite))) return false;
  return residual >= 0 && typeof converged === 'boolean' && Number.isInteger(iterations);
}

/**
 * The problems of a solver; none if it conforms. It asks for what clustering needs of a self-representation. With
 * `exact`, it also asks for the minimum of the elastic net, which a greedy method such as matching pursuit is not.
 */
export function checkSolver(solver: ElasticNetSolver, { exact = false }: { exact?: boolean } = {}): Promise<string[]> {
  const solve = (points: SparseMatrix): Promise<SelfRepresentation> =>
    solver.solve(points, { ...PENALTIES, executor: serialExecutor });
  const separates = async (points: SparseMatrix): Promise<boolean> =>
    toRows((await solve(points)).weights).every((weights, point) => {
      const largest = Math.max(...weights.map(Math.abs));
      return (
        largest > 0 && weights.every((weight, other) => (other - point) % 3 === 0 || Math.abs(weight) < 1e-3 * largest)
      );
    });

  const trials: Record<string, () => Promise<boolean>> = {
    'writes each point in terms of its own subspace': () => separates(pointsInSubspaces()),
    'writes each node in terms of its own clique': () => separates(graph(15, (low, high) => low % 3 === high % 3)),
    'gives the same weights twice': async () => {
      const run = async (): Promise<string> => String(toRows((await solve(pointsInSubspaces())).weights));
      return (await run()) === (await run());
    },
    'leaves the points untouched': async () => {
      const points = pointsInSubspaces();
      await solve(points);
      return JSON.stringify(points) === JSON.stringify(pointsInSubspaces());
    },
  };
  for (const [name, points] of Object.entries(examples())) {
    trials[`returns square, sorted, finite weights with an empty diagonal, and a status, for ${name}`] = async () =>
      isWellFormed(await solve(points), points.rows);
    if (!exact) continue;
    trials[`minimises the elastic net, and reports its true residual, for ${name}`] = async () => {
      const { weights, residual, converged } = await solve(points);
      const actual = kktResidual(points, weights, PENALTIES);
      return converged && residual <= PENALTIES.tolerance && Math.abs(actual - residual) <= ROUNDING;
    };
  }
  return runTrials(solver, ['solve'], trials);
}
