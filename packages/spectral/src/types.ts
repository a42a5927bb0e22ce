import type { DenseMatrix, Executor, SparseMatrix } from '@spabm/core';
import type { EigenSolver, Eigenpairs } from '@spabm/linalg';

export interface PartitionOptions {
  seed?: number;
  signal?: AbortSignal;
  /** The threads for large inputs. The result does not depend on them. */
  executor?: Executor;
}

export interface Partitioner {
  readonly name: string;
  /** Splits the rows of `points` into exactly `k` non-empty groups, labelled 0 to k − 1. */
  partition(points: DenseMatrix, k: number, options?: PartitionOptions): Promise<Int32Array>;
}

export interface EmbedOptions {
  /** Added to every degree, as a multiple of the mean degree. It keeps small, loose parts from taking eigenvectors. */
  regularization?: number;
  /** 1 for each node to leave out, as if its row were empty. */
  exclude?: Uint8Array;
  eigenSolver?: EigenSolver;
  /** Of the eigenvectors' residual. Default 1e-5. */
  tolerance?: number;
  maxIterations?: number;
  seed?: number;
  signal?: AbortSignal;
  /** The threads for large inputs. The result does not depend on them. */
  executor?: Executor;
}

/** The leading eigenpairs of D^-½ S D^-½. One embedding serves every k up to its number of columns. */
export interface Embedding extends Eigenpairs {
  /** The diagonal of D^-½, with 0 for a node whose row of S is empty. */
  readonly scale: Float64Array;
}

export interface CutOptions extends PartitionOptions {
  /** Default: `kmeansPartitioner`. */
  partitioner?: Partitioner;
  /** `unit-rows` (default) gives each node's point length 1; `shi-malik` multiplies it by D^-½. */
  scaling?: 'unit-rows' | 'shi-malik';
  /**
   * A node with no affinity joins the community that holds most of its neighbours in this graph. With no graph or
   * no such neighbour, it joins the largest.
   */
  neighbours?: SparseMatrix;
}

export interface Cut {
  readonly labels: Int32Array;
  readonly embedding: Embedding;
}
