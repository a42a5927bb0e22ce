import type { DenseMatrix } from '@spabm/core';

/** An operator A with two blocks of `width` vectors, X and Y, and all that the eigensolver does to them. */
export interface Subspace {
  readonly width: number;
  readonly precision: 'single' | 'double';
  /** y ← A x for one vector. It may overwrite both blocks. */
  multiplyVector(x: Float64Array, y: Float64Array): Promise<void>;
  /** Fills these columns of X with random numbers. */
  randomize(columns: readonly number[], seed: number): Promise<void>;
  /** (X, Y) ← (a · A X + b · X + c · Y, X). With a = 0 it takes no product. */
  recur(a: number, b: number, c: number): Promise<void>;
  /** XᵀX */
  gram(): Promise<Float64Array>;
  /** X ← X Q */
  rotate(q: Float64Array): Promise<void>;
  /** Y ← A X. Returns XᵀY. */
  project(): Promise<Float64Array>;
  /** (X, Y) ← (X Q, Y Q). Returns the squared length of each column of Y − X diag(values). */
  rotateBoth(q: Float64Array, values: Float64Array): Promise<Float64Array>;
  /** Ends the work, and returns the first columns of X. */
  finish(count: number): DenseMatrix;
}
