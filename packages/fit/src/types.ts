import type { RunOptions, SparseMatrix } from '@spabm/core';
import type { ElasticNetSolver } from '@spabm/elastic-net';
import type { Graph } from '@spabm/graph';
import type { EigenSolver } from '@spabm/linalg';
import type { Penalty } from '@spabm/penalties';
import type { Refiner } from '@spabm/refine';
import type { BlockSummary, Estimator, Model, Zeros } from '@spabm/spabm-model';
import type { Partitioner } from '@spabm/spectral';

/** What `fit` hands to a clusterer: the user's choices, resolved. */
export interface ClusterContext extends RunOptions {
  readonly seed: number;
  /** The largest K that will be asked for. */
  readonly maxK: number;
  /** The paper's affinity |W| + |W|ᵀ, by the user's solver and penalties. Computed once, when first asked for. */
  affinity(): Promise<SparseMatrix>;
  readonly partitioner?: Partitioner;
  readonly scaling?: 'unit-rows' | 'shi-malik';
  readonly eigenSolver?: EigenSolver;
  /** Tells the user something that may make the result less reliable. */
  warn(message: string): void;
}

/** A way from a graph to labels. */
export interface Clusterer {
  readonly name: string;
  /** Does the work that serves every K, and returns the function from K to labels 0 to K − 1, each in use. */
  prepare(graph: Graph, context: ClusterContext): Promise<(k: number) => Promise<Int32Array>>;
}

/** Outside implementations, which options can then choose by name. */
export interface Plugins {
  solvers?: readonly ElasticNetSolver[];
  partitioners?: readonly Partitioner[];
  penalties?: readonly Penalty[];
  refiners?: readonly Refiner[];
  clusterers?: readonly Clusterer[];
  estimators?: readonly Estimator[];
  eigenSolvers?: readonly EigenSolver[];
}

/** A node's id with its community's name, for some or all nodes. */
export type NodeLabels = Iterable<readonly [id: string, community: string | number]>;

export interface FitOptions extends RunOptions {
  /** The number of communities, or the range to choose it from. Default: chosen, from 1 up. */
  k?: number | { min: number; max: number };
  /** In a two-mode network, the number of communities of the columns, if it is to differ from the rows' `k`. */
  columnK?: number;
  /** `auto` (default), `paper`, `osc`, `rsc`, or a clusterer. */
  method?: string | Clusterer;
  /** Default 0. */
  seed?: number;
  /** `coordinate` (default), `proximal`, `lars`, `candidates`, or a solver. */
  solver?: string | ElasticNetSolver;
  /** The weight of ‖w‖₁. Default 30ρ. */
  l1?: number;
  /** The weight of ½‖w‖². Default 125(1 − ρ). */
  l2?: number;
  /** `lloyd` (the default under `auto`), `kmeans` (under other methods), `qr`, or a partitioner. */
  partitioner?: string | Partitioner;
  /** How eigenvectors become points. Default `unit-rows`. */
  scaling?: 'unit-rows' | 'shi-malik';
  /** `chebyshev` (default), or an eigensolver. */
  eigenSolver?: string | EigenSolver;
  /** `empirical`, `separable`, `non-separable`, or a penalty. It chooses K and trims supports. */
  penalty?: string | Penalty;
  /** `gibbs`, `local-search`, or a refiner, applied to the method's labels. */
  refiner?: string | Refiner;
  /** `shrunk` (the default under `auto`), `rank-one` (under other methods), or an estimator. */
  estimator?: string | Estimator;
  /** `trimmed` drops the rows of each block that do not pay their penalty. Default `observed`. */
  support?: 'observed' | 'trimmed';
  /** Labels to refine instead of finding starts. They set K unless `k` is given. */
  init?: NodeLabels;
  /** Labels that are known, and held fixed. */
  pin?: NodeLabels;
  /** The false discovery rate at which a zero is called structural. Default 0.05. */
  fdr?: number;
  plugins?: Plugins;
}

/** How K was chosen. */
export interface Selection {
  /** `evidence` is the log evidence over that of one community, highest best; `objective` is residual plus penalty, lowest best. */
  readonly criterion: 'evidence' | 'objective';
  /** Ascending in K. */
  readonly curve: readonly { readonly k: number; readonly score: number }[];
  /** The best K is at an end of the range tried, beyond which a better one may lie. */
  readonly atEdge: boolean;
}

/** How far the model describes the network. */
export interface FitCheck {
  /** The structure left in A − P̂ over that left by chance: about 1 when the model fits. */
  readonly misfit: number;
  /** How often two neighbours of a node are linked, over how often the model expects: also about 1. */
  readonly triangles: number;
  readonly fits: boolean;
  /** The log probability of the network given the partition, under each model. */
  readonly evidence: { readonly pabm: number; readonly dcbm: number; readonly sbm: number };
  readonly best: 'pabm' | 'dcbm' | 'sbm';
  /** The above in plain words, a sentence each. */
  readonly sentences: readonly string[];
}

export interface Communities {
  /** The name of the method. */
  readonly method: string;
  readonly k: number;
  readonly ids: readonly string[];
  /** 0 to k − 1, in the order of `ids`. Every community has a node, and 0 is the largest. */
  readonly labels: Int32Array;
  /** With `init` or `pin`: the user's name for each community that has one. */
  readonly communityNames?: readonly (string | null)[];
  /** Absent when K was given. */
  readonly selection?: Selection;
  /** When K was chosen: up to four clearly different partitions, from coarse to fine. The chosen one is among them. */
  readonly levels?: readonly { readonly k: number; readonly labels: Int32Array }[];
  /** The elastic net, when one was solved. */
  readonly weights?: { readonly solver: string; readonly residual: number; readonly converged: boolean };
  /** What the method did, a sentence each. */
  readonly notes: readonly string[];
  /** What may make the result less reliable, a sentence each. */
  readonly warnings: readonly string[];
  /** The options that were given and had no effect. Each has a warning too. */
  readonly ignored?: readonly string[];
  /** Wall time; `fit` includes `weights`. */
  readonly seconds: { readonly weights: number; readonly fit: number };
}

export interface FitResult extends Communities {
  /** How sure each node's label is, from 0 to 1, in the sense of `confidenceMeaning`. */
  readonly confidence: Float64Array;
  /**
   * `posterior`: the probability under the model that the label is right. `stability`, where the model does not fit:
   * the chance that the label survives a refit on 90% of the edges. Absent means `posterior`.
   */
  readonly confidenceMeaning?: 'posterior' | 'stability';
  /** 0 for a node with no edges, whose label is a guess. */
  readonly hasEvidence: Uint8Array;
  readonly model: Model;
  readonly blocks: BlockSummary;
  readonly zeros: Zeros;
  readonly check: FitCheck;
}
