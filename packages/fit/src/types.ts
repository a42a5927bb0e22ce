import type { Partition, RunOptions, SparseMatrix } from '@spabm/core';
import type { ElasticNetSolver } from '@spabm/elastic-net';
import type { Graph } from '@spabm/graph';
import type { EigenSolver } from '@spabm/linalg';
import type { Penalty } from '@spabm/penalties';
import type { Misfit, Refiner } from '@spabm/refine';
import type { BlockSummary, Estimator, Model, Zeros } from '@spabm/spabm-model';
import type { Partitioner } from '@spabm/spectral';

/** The labels of `init` and `pin` together; where both have a node, `pin` holds. */
export interface KnownLabels {
  /** Community c is called `names[c]`. They are numbered by their first node, whatever order they were given in. */
  readonly names: readonly string[];
  /** −1 for a node with no label. */
  readonly labels: Int32Array;
  /** 1 for each pinned node. Absent if there is none. */
  readonly fixed?: Uint8Array;
  readonly hasInit: boolean;
}

/** What `fit` hands to a clusterer: the user's choices, resolved. */
export interface ClusterContext extends RunOptions {
  readonly seed: number;
  /** The largest K that will be asked for. */
  readonly maxK: number;
  /**
   * The paper's affinity |W| + |W|ᵀ, by the user's solver and penalties. Computed once, when first asked for. With
   * `approximate`, a network that is too large for the exact solver gets the candidate-limited one.
   */
  affinity(options?: { approximate?: boolean }): Promise<SparseMatrix>;
  readonly partitioner?: Partitioner;
  readonly scaling?: 'unit-rows' | 'shi-malik';
  readonly eigenSolver?: EigenSolver;
  /** Tells the user something that may make the result less reliable. */
  warn(message: string): void;
}

/** What `fit` asks of a clusterer's `cluster`. */
export interface ClusterRequest {
  /** K is to be from `min` to `max`. If the range is `open`, the user set no upper end, and `max` is only a cap. */
  readonly range: { readonly min: number; readonly max: number; readonly open: boolean };
  /** The columns of a two-mode network are to have so many communities, and the rows K. */
  readonly columnK?: number;
  /** Community c must stand for `names[c]`, and a fixed node must keep its label. */
  readonly known?: KnownLabels;
  /** The user chose a solver, l1 or l2, and so expects the affinity to be used. */
  readonly wantsAffinity?: boolean;
  /** The user chose a refiner, which will be applied to the labels. */
  readonly willRefine?: boolean;
}

/** Labels 0 to k − 1, each in use, with what the method learnt on the way. */
export interface Clustering extends Partition {
  readonly selection?: Selection;
  /** Other good partitions, at other K. */
  readonly levels?: readonly Partition[];
  /** Default: each label's probability under the model, given the others. */
  readonly confidence?: Float64Array;
  readonly confidenceMeaning?: FitResult['confidenceMeaning'];
  /** The fit check, if the method made it. */
  readonly misfit?: Misfit;
  /** What the method did, a sentence each. */
  readonly notes?: readonly string[];
}

/** A way from a graph to labels. */
export interface Clusterer {
  readonly name: string;
  /**
   * What it takes into account beyond who is linked. Without `weights` the whole fit is unweighted, and without
   * `known labels`, which need `cluster`, `init` and `pin` are refused.
   */
  readonly uses?: readonly ('weights' | 'two modes' | 'direction' | 'known labels')[];
  /** Does the work that serves every K, and returns the function from K to labels 0 to K − 1, each in use. */
  prepare(graph: Graph, context: ClusterContext): Promise<(k: number) => Promise<Int32Array>>;
  /** For a method that chooses K itself, or takes known labels. `fit` then calls this in place of `prepare`. */
  cluster?(graph: Graph, request: ClusterRequest, context: ClusterContext): Promise<Clustering>;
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
  /** `auto` (default), `paper`, `osc`, `rsc`, `leiden`, or a clusterer. */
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
  /** `shrunk` (the default under a method that chooses K itself, such as `auto`), `rank-one` (under other methods), or an estimator. */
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
  /** How often two neighbours of a node are linked, over how often the model expects: also about 1. With two modes or direction it counts squares. */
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
