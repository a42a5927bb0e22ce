import type { DenseMatrix, SparseMatrix } from '@spabm/core';

/** A simple undirected graph. Its nodes stand in the canonical order of their ids, however they were given. */
export interface Graph {
  readonly ids: readonly string[];
  /** A: symmetric, with no values and an empty diagonal. */
  readonly adjacency: SparseMatrix;
  /** The number of undirected edges. */
  readonly edges: number;
}

/** A square matrix: an array of rows, or one of the matrices of `@spabm/linalg`. */
export type AdjacencyMatrix = readonly ArrayLike<number>[] | DenseMatrix | SparseMatrix;

export interface MatrixOptions {
  /** One for each row. Default: the row's position, from 0. */
  ids?: readonly (string | number)[];
  /** The least value that makes an edge. Default: any but zero. */
  threshold?: number;
}

/** The part of a graphology graph that `graphFromGraphology` uses. */
export interface GraphologyGraph {
  nodes(): string[];
  forEachEdge(visit: (key: string, attributes: object, source: string, target: string) => void): void;
}
