export { InputError, isInputError, requireInteger, requireNumber } from './errors.js';
export { checkpoint, serialExecutor } from './executor.js';
export { logGamma } from './log-gamma.js';
export { createRandom, deriveSeed, shuffle, type Random } from './random.js';
export * from './rank-one.js';
export { multiply, rowSums, transpose } from './sparse.js';
export type * from './types.js';
