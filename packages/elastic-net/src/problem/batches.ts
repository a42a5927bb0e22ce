import { serialExecutor, type RunOptions, type SparseMatrix, type Task } from '@spabm/core';

import type { SelfRepresentation } from '../types.js';
import type { Problem } from './problem.js';

/** The solutions for some of the points, as compressed sparse rows: row r belongs to the batch's r-th target. */
export interface Batch {
  readonly offsets: Int32Array<ArrayBuffer>;
  readonly indices: Int32Array<ArrayBuffer>;
  readonly values: Float64Array<ArrayBuffer> | Float32Array<ArrayBuffer>;
  readonly residual: number;
  readonly iterations: number;
}

/** Solves one batch of targets an item, into arrays of its own. */
export type BatchTask<Shared = Problem> = Task<Shared, Int32Array, Batch>;

export const transferables = ({ indices, values }: Batch): ArrayBuffer[] => [indices.buffer, values.buffer];

export function splitIntoBatches(order: Int32Array, size: number): Int32Array[] {
  return Array.from({ length: Math.ceil(order.length / size) }, (_, at) => order.slice(at * size, (at + 1) * size));
}

/** The points that are not zero. The others have no weights, and are given none. */
export function nonzeroPoints({ squaredNorms }: Problem): Int32Array {
  return new Int32Array(squaredNorms.length).map((_, point) => point).filter((point) => squaredNorms[point] > 0);
}

function joinBatches(size: number, targets: readonly Int32Array[], batches: readonly Batch[]): SparseMatrix {
  const offsets = new Int32Array(size + 1);
  batches.forEach((weights, batch) => {
    targets[batch].forEach((target, row) => (offsets[target + 1] = weights.offsets[row + 1] - weights.offsets[row]));
  });
  for (let row = 0; row < size; row++) offsets[row + 1] += offsets[row];

  const indices = new Int32Array(offsets[size]);
  const single = batches.every(({ values }) => values instanceof Float32Array);
  const values = single ? new Float32Array(offsets[size]) : new Float64Array(offsets[size]);
  batches.forEach((weights, batch) => {
    targets[batch].forEach((target, row) => {
      indices.set(weights.indices.subarray(weights.offsets[row], weights.offsets[row + 1]), offsets[target]);
      values.set(weights.values.subarray(weights.offsets[row], weights.offsets[row + 1]), offsets[target]);
    });
  });
  return { rows: size, columns: size, offsets, indices, values };
}

/** Runs the batches on the executor and puts their rows together. */
export async function solveBatches<Shared extends Problem>(
  task: BatchTask<Shared>,
  problem: Shared,
  targets: readonly Int32Array[],
  { executor = serialExecutor, signal, onProgress }: RunOptions,
): Promise<SelfRepresentation> {
  signal?.throwIfAborted();
  const total = targets.reduce((sum, { length }) => sum + length, 0);
  let done = 0;
  const batches = await executor.map(task, problem, targets, {
    signal,
    onResult: (_, batch) => onProgress?.({ stage: 'weights', done: (done += targets[batch].length), total }),
  });
  const residual = batches.reduce((worst, batch) => Math.max(worst, batch.residual), 0);
  return {
    weights: joinBatches(problem.points.rows, targets, batches),
    residual,
    converged: residual <= problem.tolerance,
    iterations: batches.reduce((most, batch) => Math.max(most, batch.iterations), 0),
  };
}
