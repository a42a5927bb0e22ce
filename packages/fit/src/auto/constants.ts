// The constants that decide the default method's results, each with its reason.

/** Groups that anyone would draw by hand, and that no statistical test is strong enough to see in a tiny network. */
export const EVIDENT = {
  /** A clique may lack a link or two. */
  density: 0.8,
  /** Each group keeps this share of its link ends. Chance gives a tiny random network halves that keep up to 0.6. */
  inside: 2 / 3,
  /** With more nodes or edges than this, the evidence finds them too. */
  maxSize: 50_000,
};

export const SPECTRAL = {
  /** The eigensolver works on 16 vectors at a time, of which 4 are spare, so these counts cost no more than fewer. */
  counts: { first: 12, step: 16 },
  /** A start needs the span of the eigenvectors only roughly. */
  tolerance: { network: 2e-2, affinity: 2e-3 },
  /** Just enough to keep a dangling path of the paper's affinity from taking an eigenvector. */
  affinityRegularization: 0.02,
  /** The eigenvectors' cost grows with K², and Leiden's does not. Past this K the consensus is the only start. */
  maxK: 44,
  /** With direction, the first singular value counts as this share of the second. Any from 0 up to it does about as well. */
  firstPair: 0.75,
  /** An eigenvalue stands out if it is above the edge of noise by this share, and by so many times n^-⅔, as the edge wavers. */
  edgeMargin: { least: 0.005, wavers: 3 },
};

/** In seconds that the exact elastic net would take: a measure of size that is the same on every machine. */
export const SIZE = {
  /** Below this, the choice of K samples at every K, and tries other starts as well near the best. */
  small: 1,
  /** Below this, other starts are tried when the first leaves doubt. */
  medium: 3,
};

export const MODEL = {
  /** With this many times the triangles that the model expects, no sampling will make it fit. Poor labels explain 1.5. */
  hopelessTriangles: 2,
  /** So large an excess shows in this many paths, unless hardly any close. The fit check then finds it later. */
  hopelessPaths: 40_000,
  /** Communities with this modularity are within the reach of spectral cuts and Leiden, and need no other start. */
  clearModularity: 0.3,
  /** Real communities have more modularity than this, and a cut into them explains nearly as much as the model can. */
  roles: { modularity: 0.2, lead: 1.5 },
  /** If the model fits and this share of the labels is in doubt, another start may lead to likelier ones. */
  doubt: 0.01,
  /** Where the paper's cut does not apply. Small dense networks are found from most of them. */
  randomStarts: 3,
  /** Those further chains visit so many nodes in all, in at most so many sweeps. */
  longRun: { visits: 20_000, most: 50 },
  /** Weights whose 90th percentile is more times their median than this vary more than counts of variance μ + 2μ². */
  wildWeights: 6,
  /** Labels from `init` with no evidence and less modularity than this are no better than random ones. */
  noModularity: 0.05,
  /** The search through an open range ends after this many K in a row bring no progress. */
  patience: 3,
  /** A true community adds about as much evidence as those before it. Less than this share is finer structure. */
  progress: 1 / 4,
  /** Further communities may lie beyond the eigenvectors in hand if the last eigenvalue is this share of the second. */
  flatSpectrum: 0.7,
  /**
   * The evidence of one community is exact, but that of the best partition into more leaves out the many partitions
   * that differ from it in a few nodes. On the smallest networks those decide, so K > 1 is credited ln n, up to this.
   */
  credit: 3,
};

export const CONSENSUS = {
  /**
   * Accuracy hardly gains beyond the `usual` number of Leiden runs. A tiny network gets more, up to `cheap` edges in
   * all runs, since one edge sways a run there. A huge one gets fewer, down to `costly` edges in all.
   */
  runs: { least: 4, usual: 8, most: 24, cheap: 4e4, costly: 16e6 },
  /** With two modes, a spectral cut votes beside each run, at one of these multiples of K. Modularity is weak there. */
  votes: [1, 1.5, 2],
  /**
   * A run with this many times the evidence overrules the hierarchy, whose greedy mergers can miss long, thin groups.
   * A smaller lead says nothing about accuracy.
   */
  overrule: 1.25,
  /** The K of those votes when K is to be chosen. */
  votesAround: 6,
};

export const LEVELS = {
  /**
   * In a real network the evidence goes on creeping up as communities split into their parts. K is where the evidence
   * over K to this power is highest: beyond it, twice the communities add less than a quarter. Any power from 0.25 to
   * 0.5 does about as well.
   */
  power: 1 / 3,
  /**
   * But a peak stands if the evidence is below `share` of it at half its K, and at `beyond` times its K.
   * Splitting a group that has none costs much while there are `few`, so among few a near `tie` goes to the finer K.
   */
  sharp: { beyond: 1.5, share: 0.9, few: 6, tie: 0.95 },
  /** The coarse level is the best at this power. */
  coarsePower: 2 / 3,
  /** Two levels are clearly different if one has this many times the other's communities. */
  apart: 1.3,
};
