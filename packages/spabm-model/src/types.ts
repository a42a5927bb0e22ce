import type { BlockModel, Partition } from '@spabm/core';
import type { Graph } from '@spabm/graph';

/** A fitted network. */
export interface Model extends BlockModel {
  /** The network that was fitted; it names the nodes. */
  readonly graph: Graph;
  readonly support: Uint8Array;
  /** The name of the estimator that made it. */
  readonly estimator: string;
  /** The probability of an edge, P[i,j] clipped to at most 1, between two nodes given by id: 3 is the id "3". */
  probabilityOf(source: number | string, target: number | string): number;
  /** The same for nodes given by their positions in `graph.ids`. */
  probabilityAt(i: number, j: number): number;
  /** The same, where a string is an id and a number is a position. */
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

export interface LinkQuery {
  /** How many links to list. Default 20. */
  count?: number;
  /** Lists only the links of this node, given by position or by id. It is then each link's `source`. */
  node?: number | string;
}

export interface PredictedLink {
  readonly source: string;
  readonly target: string;
  readonly probability: number;
}

/** What a saved model may carry beside the model itself. */
export interface ModelExtras {
  /** A name, or null, for each community. */
  readonly communityNames?: readonly (string | null)[];
  /** The method that found the communities. */
  readonly method?: string;
  readonly seed?: number;
}

export interface SavedModel {
  readonly model: Model;
  readonly extras: ModelExtras;
}

/** A saved model's JSON as text or UTF-8 bytes, whole or in chunks such as a file's stream gives. */
export type ModelSource = string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/** Whether a model meets the paper's Assumption A1. */
export interface Detectability {
  /** In every community, the popularities towards the K communities are linearly independent. */
  readonly detectable: boolean;
  /** For each community, the smallest singular value of those K vectors at unit length: 0 dependent, 1 orthogonal. */
  readonly margins: Float64Array;
}

/** The sizes in the paper's Lemma 1. */
export interface RecoverySetting {
  readonly n: number;
  readonly k: number;
  /** The smallest community's size over n / k (the paper's C̃₀). Default 1. */
  readonly balance?: number;
  /** The probability of failure that is allowed (the paper's e⁻ᵗ). Default 0.05. */
  readonly risk?: number;
}
