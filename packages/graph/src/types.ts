import type { DenseMatrix, SparseMatrix } from '@spabm/core';

/**
 * A network without loops. Its nodes stand in the canonical order of their ids, however they were given. `adjacency`
 * says who is linked at all, and the optional fields add weights, direction and a second mode.
 */
export interface Graph {
  readonly ids: readonly string[];
  /** A: symmetric, with no values and an empty diagonal. */
  readonly adjacency: SparseMatrix;
  /** The number of undirected edges. */
  readonly edges: number;
  /**
   * The weight of each entry of `adjacency`, in the order of its `indices`: symmetric, finite and positive. With
   * `arcs` it is the sum of both directions. Absent if the network is unweighted.
   */
  readonly weights?: Float64Array;
  /** In a directed network, row i holds the arcs that leave node i. It has `values` exactly if there are `weights`. */
  readonly arcs?: SparseMatrix;
  /** In a two-mode network, 0 for each row node and 1 for each column node. Every edge joins a row and a column. */
  readonly modes?: Uint8Array;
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
