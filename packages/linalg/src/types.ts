import type { DenseMatrix, Executor } from '@spabm/core';

/** A symmetric linear map, known only by what it does to vectors. */
export interface Operator {
  readonly size: number;
  /** Overwrites `y` with the image of `x`. Both hold `width` vectors as a size × width matrix, row by row. */
  apply(x: Float64Array, y: Float64Array, width: number): void;
}

export interface EigenOptions {
  /** The largest ‖Ax − λx‖ accepted, relative to the operator's norm. */
  tolerance?: number;
  maxIterations?: number;
  seed?: number;
  signal?: AbortSignal;
  /** The threads for a large operator. The result does not depend on them. */
  executor?: Executor;
}

export interface Eigenpairs {
  /** Descending. */
  readonly values: Float64Array;
  /** size × count, with orthonormal columns. */
  readonly vectors: DenseMatrix;
  /** The largest ‖Ax − λx‖ among the pairs, relative to the operator's norm. */
  readonly residual: number;
  readonly converged: boolean;
  /** How many vectors the operator was applied to. */
  readonly products: number;
}

export interface EigenSolver {
  readonly name: string;
  /** The `count` algebraically largest eigenpairs, repeated eigenvalues as often as they repeat. */
  solve(operator: Operator, count: number, options?: EigenOptions): Promise<Eigenpairs>;
}
