import type { DenseMatrix } from '@spabm/linalg';

export interface PartitionOptions {
  seed?: number;
  signal?: AbortSignal;
}

export interface Partitioner {
  readonly name: string;
  /** Splits the rows of `points` into exactly `k` non-empty groups, labelled 0 to k − 1. */
  partition(points: DenseMatrix, k: number, options?: PartitionOptions): Promise<Int32Array>;
}
