/**
 * Every kind of plug-in, under the name of the array that a module exports: the option that chooses one, and the
 * method that it must have.
 */
export const pluginKinds = {
  solvers: { option: 'solver', method: 'solve', parameters: 'points, options' },
  partitioners: { option: 'partitioner', method: 'partition', parameters: 'points, k, options' },
  penalties: { option: 'penalty', method: 'value', parameters: 'sizes' },
  refiners: { option: 'refiner', method: 'refine', parameters: 'graph, start, options' },
  clusterers: { option: 'method', method: 'prepare', parameters: 'graph, context' },
  estimators: { option: 'estimator', method: 'estimate', parameters: 'graph, partition, options' },
  eigenSolvers: { option: 'eigenSolver', method: 'solve', parameters: 'operator, count, options' },
  readers: { option: 'format', method: 'read', parameters: 'input, sink, options' },
} as const;
