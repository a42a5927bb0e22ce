/** All that a penalty may depend on. */
export interface PenaltySizes {
  /** n_k for each community. Their sum is n and their number is K. */
  readonly communities: ArrayLike<number>;
  /** K × K, row by row: |J[k,l]|, how many nodes of community k have a nonzero popularity towards l. */
  readonly supports: ArrayLike<number>;
  /** ρ(A): nonzero entries of the adjacency matrix over n². */
  readonly density: number;
}

/** Pen(n, J, K), in the units of ‖P̂ − A‖²_F. */
export interface Penalty {
  readonly name: string;
  value(sizes: PenaltySizes): number;
}

/**
 * The constants of the separable and non-separable penalties. One that is given is used as it is. The defaults are
 * multiples of the density ρ(A), since the noise in ‖P̂ − A‖²_F grows with it.
 */
export interface PenaltyWeights {
  /** β₁, the price of the support. */
  beta1?: number;
  /** β₂, the price of the labels. */
  beta2?: number;
}
