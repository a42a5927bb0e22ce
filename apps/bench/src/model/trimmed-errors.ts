import type { Partition } from '@spabm/core';
import { estimationError, supportErrors } from '@spabm/metrics';
import type { Penalty } from '@spabm/penalties';
import { rankOneEstimator, trimSupport } from '@spabm/spabm-model';

import { fixed } from '../table.js';
import type { Sample } from './samples.js';

/** ρ_FP, Δ_FN and the estimation error of the rank-one estimator, trimmed under `penalty` if there is one. */
export function trimmedErrors({ truth, graph }: Sample, partition: Partition, penalty?: Penalty): number[] {
  const support = penalty && trimSupport(graph, partition, penalty);
  const estimate = rankOneEstimator.estimate(graph, partition, { support });
  const { falsePositive, falseNegative } = supportErrors(truth, estimate);
  return [falsePositive, falseNegative, estimationError(truth, estimate)];
}

/** One or more results of `trimmedErrors`, end to end, as cells of a table. */
export function formatErrors(errors: readonly number[]): string[] {
  return errors.map((error, at) => fixed(error, at % 3 === 2 ? 5 : 3));
}
