import type { BlockModel } from '@spabm/core';

/** A block model that may have two modes, direction or weights. A fitted or saved model is one. */
export interface NetworkModel extends BlockModel {
  /** 0 for each row node and 1 for each column node. Popularities are then towards the other mode's communities. */
  readonly modes?: Uint8Array;
  /** With direction, `popularity` is for sending, and P[i→j] = popularity[i,z(j)] · receiving.popularity[j,z(i)]. */
  readonly receiving?: { readonly popularity: Float64Array };
  /** Whether edges have weights, which `expectedWeightAt` then describes. */
  readonly weighted?: boolean;
  /** A pair's expected weight, in which no edge counts as 0. */
  expectedWeightAt?(source: number, target: number): number;
}

export interface SeedOptions {
  /** Default 0. */
  seed?: number;
}

export interface SampleGraphOptions extends SeedOptions {
  /** Draws a count with mean `counts` · P[i,j] for each pair. The positive counts are the edges and their weights. */
  counts?: number;
  /**
   * The variance of a gamma factor with mean 1 on each pair's mean. A count with mean μ then has variance
   * μ + dispersion · μ². Default: 0 for `counts`, which makes them Poisson, and 1 for a weighted model's weights.
   */
  dispersion?: number;
}

export interface TwoModeOptions extends SeedOptions {
  /** The number of row nodes. Default: half of the nodes. */
  rows?: number;
  /** Fewer communities for the rows: their label l becomes l mod `rowK`. */
  rowK?: number;
  /** The same for the columns. */
  columnK?: number;
}

export interface CommunityOptions extends SeedOptions {
  /** The number of nodes. */
  n: number;
  /** The communities' sizes, or numbers in proportion to them. Default: equal. */
  sizes?: readonly number[];
}

export interface PaperOptions extends CommunityOptions {
  /** The number of communities. */
  k: number;
  /** σ, from 1/k to 1: the share of popularities that are not zero. */
  sigma: number;
  /** ω, from 0 to 1: the factor on a node's popularity towards communities other than its own. */
  omega: number;
}

export interface TwoBlockOptions extends SeedOptions {
  n: number;
  /** The probability of an edge inside a community. */
  a: number;
  /** The probability of an edge between two nodes of different communities that both link outwards. */
  b: number;
  /** The share of each community's nodes that never link outwards: one for both, or one each. */
  s: number | readonly [number, number];
}

export interface StochasticBlockOptions extends CommunityOptions {
  /** k × k: the probability of an edge for each pair of communities. Symmetric unless `directed`. */
  probabilities: readonly (readonly number[])[];
  /** Whether `probabilities[a][b]` is that of an arc from community a to community b. */
  directed?: boolean;
}

export interface WeightOptions {
  /** A factor on each node's probabilities. Default: drawn from a power law, and scaled to mean 1. */
  weights?: ArrayLike<number>;
  /** The power law's exponent, at least 2; the smaller, the larger the hubs. Default 3. */
  tail?: number;
}

export interface DegreeCorrectedOptions extends StochasticBlockOptions, WeightOptions {}

export interface ErdosRenyiOptions {
  n: number;
  /** The expected mean degree. */
  degree: number;
}

export interface ChungLuOptions extends ErdosRenyiOptions, WeightOptions, SeedOptions {}
