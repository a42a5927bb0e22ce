export { chebyshevEigenSolver } from './eigen/chebyshev.js';
export { spectrumEnds, type SpectrumEnds } from './eigen/lanczos.js';
export { logGamma } from './log-gamma.js';
export { centreSearch, nearestCentres, type CentreSearch, type NearestCentres } from './nearest.js';
export { createRandom, deriveSeed, shuffle, type Random } from './random.js';
export * from './rank-one.js';
export { sparseOperator, type SparseOperatorOptions } from './sparse-operator.js';
export { multiply, rowSums, transpose } from './sparse.js';
export type * from './types.js';

// These belong to @spabm/core, and stay here for the programs that import them from this package.
export { checkpoint, InputError, isInputError, requireInteger, requireNumber, serialExecutor } from '@spabm/core';
export type {
  BlockModel,
  DenseMatrix,
  Executor,
  ItemRunner,
  MapOptions,
  Partition,
  Progress,
  RunOptions,
  SparseMatrix,
  Task,
} from '@spabm/core';
