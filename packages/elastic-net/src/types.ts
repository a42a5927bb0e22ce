import type { RunOptions, SparseMatrix } from '@spabm/linalg';

export interface SolveOptions extends RunOptions {
  /** The weight of ‖w‖₁. */
  l1: number;
  /** The weight of ½‖w‖². */
  l2: number;
  /** The largest KKT residual accepted, in the units of the gradient. */
  tolerance?: number;
  maxIterations?: number;
}

export interface SelfRepresentation {
  /** Row j holds the weights w that write point j in terms of the others. */
  readonly weights: SparseMatrix;
  /** The largest violation of the KKT conditions over all points and coordinates. */
  readonly residual: number;
  readonly converged: boolean;
  /** The most that any point took. */
  readonly iterations: number;
}

export interface ElasticNetSolver {
  readonly name: string;
  /** For each row x_j of `points`, minimises ½‖x_j − Σ_i w_i x_i‖² + l1‖w‖₁ + (l2/2)‖w‖² with w_j = 0. */
  solve(points: SparseMatrix, options: SolveOptions): Promise<SelfRepresentation>;
}
