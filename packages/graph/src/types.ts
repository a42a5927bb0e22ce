import type { SparseMatrix } from '@spabm/linalg';

/** A simple undirected graph. Its nodes stand in the canonical order of their ids, however they were given. */
export interface Graph {
  readonly ids: readonly string[];
  /** A: symmetric, with no values and an empty diagonal. */
  readonly adjacency: SparseMatrix;
  /** The number of undirected edges. */
  readonly edges: number;
}
