import type { DenseMatrix, RunOptions, SparseMatrix } from '@spabm/core';

export interface SolveOptions extends RunOptions {
  /** The weight of ‖w‖₁. */
  l1: number;
  /** The weight of ½‖w‖². */
  l2: number;
  /**
   * The largest KKT residual accepted, in the units of the gradient. Default: 0.01 times the larger of l1 and
   * the mean square of the stored entries, which is 1 for a graph.
   */
  tolerance?: number;
  /** For each point. Default 10,000. */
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

/** A list of rows, or a dense or sparse matrix. */
export type Matrix = readonly ArrayLike<number>[] | DenseMatrix | SparseMatrix;

export interface RegressionOptions extends Pick<SolveOptions, 'l1' | 'l2' | 'maxIterations'> {
  /** Whether to fit an intercept, which is not penalised. That makes a sparse X dense. Default false. */
  intercept?: boolean;
  /** `coordinate` (default), or `lars`, which is exact even when the columns are nearly dependent. */
  method?: 'coordinate' | 'lars';
  /** The largest KKT residual accepted. Default: 1e-8 times the largest entry of |Xᵀy|. */
  tolerance?: number;
}

export interface Regression extends Omit<SelfRepresentation, 'weights'> {
  /** One for each column of X. */
  readonly coefficients: Float64Array;
  readonly intercept: number;
}

/** `l1` and `l2` default to 0.05, which suits points of unit length. */
export interface PointOptions extends Partial<SolveOptions> {
  /** Whether to scale each point to unit length first. Default true. */
  normalize?: boolean;
  /** Default: `coordinateSolver`. */
  solver?: ElasticNetSolver;
}

export interface ClusterPointsOptions extends PointOptions {
  /** Default 0. */
  seed?: number;
}

export interface PointClusters extends SelfRepresentation {
  /** 0 to k − 1, each in use. */
  readonly labels: Int32Array;
  /** |W| + |W|ᵀ. */
  readonly affinity: SparseMatrix;
}

export interface Cost {
  /** On one core of a current processor. It depends only on the input, so it is the same on every machine. */
  readonly seconds: number;
  readonly bytes: number;
}
