import type { Graph } from '@spabm/graph';
import type { BlockModel, Partition } from '@spabm/linalg';

/** A fitted network. */
export interface Model extends BlockModel {
  /** The network that was fitted; it names the nodes. */
  readonly graph: Graph;
  readonly support: Uint8Array;
  /** The name of the estimator that made it. */
  readonly estimator: string;
  /** P[i,j] clipped to at most 1, for nodes given by position or by id. */
  probability(i: number | string, j: number | string): number;
}

export interface EstimateOptions {
  /** The false discovery rate at which a zero is called structural. Default 0.05. */
  fdr?: number;
  /** n × k, row by row. Popularities are 0 wherever it is 0. */
  support?: Uint8Array;
}

export interface Estimate extends BlockModel {
  /** False if an iteration stopped at its bound. */
  readonly converged: boolean;
}

export interface Estimator {
  readonly name: string;
  estimate(graph: Graph, partition: Partition, options?: EstimateOptions): Estimate;
}

/** Every (node, other community) pair with no link between them, by node and then by community. */
export interface Zeros {
  readonly node: Int32Array;
  readonly community: Int32Array;
  /** The links that the node would be expected to have into the community without the zero. */
  readonly expected: Float32Array;
  /** The lowest false discovery rate at which the zero is called structural. */
  readonly qValue: Float32Array;
  /** 1 where `qValue` is at most `fdr`. */
  readonly structural: Uint8Array;
  readonly fdr: number;
}

/** Counts for each community and each ordered pair of communities; the latter are k × k, row by row. */
export interface BlockSummary {
  readonly sizes: Int32Array;
  /** Edges between the two communities, or inside the one. */
  readonly edges: Float64Array;
  /** `edges` over the number of pairs of nodes, and 0 where there is no pair. */
  readonly density: Float64Array;
}

/** The paper's criterion for labels and supports; lower is better. */
export interface Objective {
  /** ‖P̂ − A‖²_F, where each block of P̂ is the best rank-one matrix on its support. */
  readonly residual: number;
  readonly penalty: number;
  /** Their sum. */
  readonly objective: number;
  /** False if the fit of a block stopped at its bound, so that `residual` may be slightly high. */
  readonly converged: boolean;
}
