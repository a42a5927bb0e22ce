import type { BlockModel, Partition, ThreadOptions } from '@spabm/core';
import type { Graph } from '@spabm/graph';

/** One direction's tables, each n × k, row by row. */
export interface Popularities {
  /** Λ, which gives the probability of an edge. */
  readonly popularity: Float64Array;
  readonly support?: Uint8Array;
  /** Ω, in a weighted network: as Λ, but its products give the expected weight, in units of `weightUnit`. */
  readonly weightPopularity?: Float64Array;
}

/**
 * Popularities for any kind of network. With two modes, a node's are towards the communities of the other mode. With
 * direction they are for sending, and P[i→j] = popularity[i,z(j)] · receiving.popularity[j,z(i)].
 */
export interface NetworkPopularities extends BlockModel, Popularities {
  readonly receiving?: Popularities;
  /** The mean weight of an edge, with outliers capped. */
  readonly weightUnit?: number;
}

/** A fitted network. */
export interface Model extends NetworkPopularities {
  /** The network that was fitted; it names the nodes. */
  readonly graph: Graph;
  readonly support: Uint8Array;
  readonly receiving?: Popularities & { readonly support: Uint8Array };
  /** Those of the graph, if it has two. */
  readonly modes?: Uint8Array;
  /** True if the graph has weights. The model then has `weightPopularity` and `weightUnit`. */
  readonly weighted?: boolean;
  /** The name of the estimator that made it. */
  readonly estimator: string;
  /**
   * The probability of an edge, P[i,j] clipped to at most 1, between two nodes given by id: 3 is the id "3". With
   * direction it is that of an arc from `source` to `target`. Within one of two modes it is 0.
   */
  probabilityOf(source: number | string, target: number | string): number;
  /** The same for nodes given by their positions in `graph.ids`. */
  probabilityAt(i: number, j: number): number;
  /** The same, where a string is an id and a number is a position. */
  probability(i: number | string, j: number | string): number;
  /** The expected weight of a pair given by id, in which no edge counts as 0. Without weights, its probability. */
  expectedWeightOf(source: number | string, target: number | string): number;
  /** The same for nodes given by position. */
  expectedWeightAt(i: number, j: number): number;
}

export interface EstimateOptions extends ThreadOptions {
  /** The false discovery rate at which a zero is called structural. Default 0.05. */
  fdr?: number;
  /** n × k, row by row. Popularities are 0 wherever it is 0. With direction, n more rows may follow for receiving. */
  support?: Uint8Array;
}

export interface Estimate extends NetworkPopularities {
  /** False if an iteration stopped at its bound. */
  readonly converged: boolean;
  /** What `testZeros` would give, from an estimator that has worked it out on the way. */
  readonly zeros?: Zeros;
}

export interface Estimator {
  readonly name: string;
  /** Whether it handles two modes and direction itself. If not, it is given the equivalent plain network. */
  readonly takesAnyGraph?: boolean;
  estimate(graph: Graph, partition: Partition, options?: EstimateOptions): Estimate;
}

export interface ModelOptions extends EstimateOptions {
  /** Default: `shrunkEstimator`. */
  estimator?: Estimator;
}

export interface EstimatedModel {
  readonly model: Model;
  readonly zeros: Zeros;
  readonly converged: boolean;
}

/** Two communities with no edge between them. */
export interface EmptyBlock {
  /** The sending community with direction; else the row community with two modes; else the lesser of the two. */
  readonly from: number;
  readonly to: number;
  /** With both direction and two modes: the mode of `from`. */
  readonly fromMode?: number;
  /** The edges that the degrees alone would put there. */
  readonly expected: number;
  readonly qValue: number;
  /** Whether `qValue` is at most `fdr`. The zeros of all the nodes on both sides are then structural. */
  readonly structural: boolean;
}

/**
 * The observed zeros: every (node, other community) pair with no link between them, by node, then sending before
 * receiving, then by community. With two modes the community is one of the other mode.
 */
export interface Zeros {
  readonly node: Int32Array;
  readonly community: Int32Array;
  /** With direction: 0 where the node sends nothing to the community, and 1 where it receives nothing from it. */
  readonly receiving?: Uint8Array;
  /** The links that the node would be expected to have into the community without the zero. */
  readonly expected: Float32Array;
  /** The chance that as much data again would show a link there. */
  readonly linkChance: Float32Array;
  /** The lowest false discovery rate at which the zero is proven structural. */
  readonly qValue: Float32Array;
  /** 1 where `qValue` is at most `fdr`. A 0 means not proven, and not that the zero is chance. */
  readonly structural: Uint8Array;
  /** Those with the most expected edges first. */
  readonly emptyBlocks: readonly EmptyBlock[];
  readonly fdr: number;
}

/**
 * Counts for each community, and k × k for each pair of communities, row by row. A row is the sending community with
 * direction, or else the row community with two modes.
 */
export interface BlockSummary {
  /** With two modes, these count the nodes of both. */
  readonly sizes: Int32Array;
  readonly rowSizes?: Int32Array;
  readonly columnSizes?: Int32Array;
  /** Edges between the two communities, or inside the one. */
  readonly edges: Float64Array;
  /** `edges` over the number of pairs of nodes that could be linked, and 0 where there is no pair. */
  readonly density: Float64Array;
  /** In a weighted network, the total weight of those edges. */
  readonly weight?: Float64Array;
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
  /** Lists only the links of this node, given by position or by id. Without direction it is each link's `source`. */
  node?: number | string;
}

export interface PredictedLink {
  /** The sender with direction. In a list for all nodes of two modes without direction, the row. */
  readonly source: string;
  readonly target: string;
  readonly probability: number;
  /** In a weighted network. */
  readonly expectedWeight?: number;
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
