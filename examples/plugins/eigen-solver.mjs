// The built-in eigensolver, held to a tight tolerance where the method would accept a rough one.
import { chebyshevEigenSolver } from '@spabm/linalg';

function solve(operator, count, options = {}) {
  const tolerance = Math.min(options.tolerance ?? 1e-8, 1e-5);
  return chebyshevEigenSolver.solve(operator, count, { ...options, tolerance });
}

export const eigenSolvers = [{ name: 'tight', solve }];
