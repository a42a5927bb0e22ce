export interface SeedOptions {
  /** Default 0. */
  seed?: number;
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
  /** k × k and symmetric: the probability of an edge for each pair of communities. */
  probabilities: readonly (readonly number[])[];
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
