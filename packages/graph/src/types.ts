import type { DenseMatrix, Executor, SparseMatrix } from '@spabm/core';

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

/** What a graph says of its edges. */
export type Links = Pick<Graph, 'adjacency' | 'edges' | 'weights' | 'arcs'>;

export interface GraphOptions {
  /**
   * True adds up repeated edges, each of weight 1 unless it has its own. False drops weights and repeats.
   * Default: whether any weight is given. If every weight comes to 1, the graph has no `weights`.
   */
  weighted?: boolean;
  /** Keeps the direction of each edge, from its first end to its second, as `arcs`. */
  directed?: boolean;
  /**
   * In an undirected graph, whether (i, j) and (j, i) are one edge told twice, so that the greater weight stands
   * and not the sum. Default: true if most pairs that are given more than once have the same weight both ways.
   */
  mirrored?: boolean;
}

/** How the edges were given, leaving out self-loops and weights of zero. */
export interface PairTally {
  readonly entries: number;
  /** Distinct unordered pairs. */
  readonly pairs: number;
  /** Pairs given in both directions. */
  readonly mutual: number;
  /** The default of the option `mirrored`. */
  readonly mirrored: boolean;
}

export interface LinkOptions extends GraphOptions {
  /** One for each edge, finite and not negative. Zero is no edge. */
  weights?: ArrayLike<number>;
  onTally?: (tally: PairTally) => void;
  /** Threads for a large graph, whose arrays then lie on a `SharedArrayBuffer`. */
  executor?: Executor;
}

export interface PairOptions extends LinkOptions {
  /** For each id, 0 for a row or 1 for a column. A column may share its id with a row: see `idsAcrossModes`. */
  modes?: ArrayLike<number>;
}

/** Two ids and perhaps a weight. */
export type Edge = readonly [source: string | number, target: string | number, weight?: number];

export interface EdgeOptions extends GraphOptions {
  /** Takes each edge's first end as a row and its second as a column. */
  twoMode?: boolean;
  /** Columns that may have no edge. Implies `twoMode`. */
  columnNodes?: Iterable<string | number>;
}

/** An array of rows, or one of the matrices of `@spabm/linalg`. */
export type AdjacencyMatrix = readonly ArrayLike<number>[] | DenseMatrix | SparseMatrix;

export interface MatrixOptions extends GraphOptions {
  /** One for each row. Default: the row's position, from 0. */
  ids?: readonly (string | number)[];
  /** One for each column of a two-mode matrix. Default: the column's position, from 0. */
  columnIds?: readonly (string | number)[];
  /** Whether rows and columns are different nodes. Default: true if the matrix is not square or has `columnIds`. */
  twoMode?: boolean;
  /** The least value that makes an edge. Default: any positive value, or any but zero if `weighted` is false. */
  threshold?: number;
}

export interface GraphologyOptions extends GraphOptions {
  /** Default: true if every node's attribute `bipartite` is 0 or 1, and every edge joins the two. */
  twoMode?: boolean;
}

/** What to keep of a graph. Each test gets the positions of nodes in the whole graph. Default: all. */
export interface Selection {
  node?: (node: number) => boolean;
  /** Asked once for each link between kept nodes, in the order and with the arguments of `forEachLink`. */
  link?: (source: number, target: number, weight: number) => boolean;
}

/** The part of a graphology graph that `graphFromGraphology` uses. */
export interface GraphologyGraph {
  nodes(): string[];
  forEachEdge(visit: (key: string, attributes: object, source: string, target: string) => void): void;
  isUndirected?(edge: string): boolean;
  getNodeAttributes?(node: string): object;
}
