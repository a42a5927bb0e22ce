// The constants that decide results, each with its reason. All were set on simulated networks.

export const WEIGHTS = {
  /**
   * A weight counts for at most so many times each of these quantiles, so that a few huge ones cannot take over. The
   * first holds against up to a tenth of outliers, and Poisson or exponential weights all but never reach it. The second
   * is the tighter where weights hardly vary, and a few outliers would stand far above the noise.
   */
  caps: [
    { share: 0.9, times: 4 },
    { share: 0.99, times: 1.5 },
  ],
  /**
   * A pair whose capped strengths predict the cap may have this times the prediction, which understates a hub's. The
   * allowance ends where they predict half the cap.
   */
  overExpected: 8,
  /**
   * Partitions are scored on the highest power of the weights whose dispersion is at most this times their mean. On a
   * sparse network that is Kish's design effect: weights that are mere noise then cost under a quarter of the evidence.
   */
  maxDesignEffect: 1.3,
  /** With no more than this share of the edges counting for less than 1, weights cannot dilute the zeros by much. */
  lightShare: 0.25,
};

export const PRIOR = {
  /** The range of a Dirichlet concentration α: from nearly all links on a few nodes to no scatter at all. */
  minConcentration: 0.01,
  maxConcentration: 1e6,
  /**
   * Labels gather where nodes have many links, which hides the nodes with few links into their own community. On
   * sparse simulations that raises the fitted α by about a quarter, and would make confidences too high.
   */
  selectionBias: 1.25,
  /**
   * Labels are drawn with this Dirichlet concentration on the communities' sizes. With 1, as in the evidence, a chain
   * on a small network tends to drain a community that was asked for; 4 is the usual remedy in mixture models.
   */
  sizeConcentration: 4,
};

/** The choice between popularities that are independent (β = 0) and ones that follow degree (β = 1). */
export const DEGREE_PRIOR = {
  /** A lead of β = 1 below this, in log evidence for each node, is a tie. On degree-corrected networks it is 0.1 or more. */
  tie: 0.03,
  /** With a lead above this on the explored labels, β = 1 usually wins, and so is sampled first. */
  likelyLead: 0.15,
  /** Labels drawn under β = 1 favour it, by up to 3 or 4 times the share of them that is in doubt. */
  leadPerDoubt: 6,
  /** Less log evidence than this is no reason to leave the safer prior, which matters on a few dozen nodes. */
  strongEvidence: 3,
  /** In Theil's index of degree between communities. Mending labels adds far less, and gathering the hubs far more. */
  degreeSorting: 0.1,
};

export const SAMPLER = {
  /** The burn-in ends when a sweep brings no new high in log evidence, by this much for each node. */
  gainPerNode: 0.01,
  maxBurnIn: 60,
  /** Enough sweeps to tell starts apart. */
  exploringSweeps: 2,
  /** The sweeps of a final run cost about `work` multiplications, within these bounds. */
  sweeps: { work: 6e6, min: 4, max: 100 },
  /**
   * A node whose label leads by `sure` in log evidence (1,000 to 1) rests until that lead may be gone: each sweep is
   * taken to cost it `wear`, and so is each link to a node that moves. Most nodes rest most of the time. A node
   * that an earlier chain was certain of starts with the lead `inherited`.
   */
  rest: { sure: 7, wear: 2, maxLead: 40, inherited: 14 },
  /**
   * Up to `all` communities, each is weighed for each node. Beyond, it is those that the node links to, those at the
   * ends of `walks` two-step walks, and `others` drawn at random to stand for the rest.
   */
  candidates: { all: 24, walks: 6, others: 2 },
  /**
   * From this many nodes on, chance cannot hide a sweep's gain, no communities swap their labels, and no one node sways
   * the totals. The nodes are then redrawn many at once, which threads can share.
   */
  manyNodes: 10_000,
  /** They are redrawn in this many phases, so that one neighbour in 16 is out of date. */
  phases: 16,
  /** A phase takes a node's score as linear in its links, if that errs by less than this for each block. */
  linearError: 0.02,
  /**
   * Each node's likeliest label gives way to a partition that is likelier by 1 for each label in doubt, up to this much
   * for each node. Averaging errs less than the likeliest partition on a large network, but blurs a tiny one, so the
   * margin fades below `nodes`.
   */
  margin: { perNode: 0.1, nodes: 1000 },
};

export const FIT_CHECK = {
  /** Enough for an eigenvalue a quarter above the rest to stand out among a million. */
  lanczosSteps: 13,
  /** Fitting biases both ratios by some per cent, so an excess counts only beyond these margins. */
  structureMargin: 0.1,
  cycleMargin: 0.2,
  /** And beyond this many standard errors. */
  standardErrors: 3,
  /** Paths are drawn until enough have closed for an error of 3%, of 1% in a close call, or until there is no hope. */
  paths: { closed: 1000, close: 10_000, drawn: 200_000 },
};
