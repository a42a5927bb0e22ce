import * as z from 'zod/mini';

// The schemas check shapes only. The generators and `fit` check the values, and word their own refusals.
const number = z.number();
const name = z.optional(z.string());

const network = z.discriminatedUnion('family', [
  z.strictObject({
    family: z.literal('paper'),
    n: number,
    k: number,
    sigma: number,
    omega: number,
    sizes: z.optional(z.array(number)),
    degree: z.optional(number),
  }),
  z.strictObject({
    family: z.enum(['sbm', 'dcbm']),
    n: number,
    k: number,
    a: number,
    b: number,
    sizes: z.optional(z.array(number)),
    tail: z.optional(number),
  }),
  z.strictObject({ family: z.literal('two-block'), n: number, a: number, b: number, s: z.tuple([number, number]) }),
  z.strictObject({ family: z.literal('erdos-renyi'), n: number, degree: number }),
  z.strictObject({ family: z.literal('chung-lu'), n: number, degree: number, tail: number }),
]);

const recipe = z.strictObject({
  method: name,
  solver: name,
  l1: z.optional(number),
  l2: z.optional(number),
  eigenSolver: name,
  partitioner: name,
  scaling: z.optional(z.enum(['unit-rows', 'shi-malik'])),
  penalty: name,
  refiner: name,
  estimator: name,
  support: z.optional(z.enum(['observed', 'trimmed'])),
  /** Choose K from a range, or from 1 up. Default: the true K is given. */
  choose: z.optional(z.union([z.literal('any'), z.strictObject({ min: number, max: number })])),
  /** Start from the true labels, which shows how well the refinement could do at best. */
  fromTruth: z.optional(z.boolean()),
});

export const simulationData = z.strictObject({ network, recipe, seed: number });

/** A generator of `@spabm/simulate` with its parameters. */
export type SimulatedNetwork = z.infer<typeof network>;

/** How to fit: the options of `fit` that are plain data. */
export type Recipe = z.infer<typeof recipe>;

/** One seed serves the model, the graph and the fit. */
export type SimulationData = z.infer<typeof simulationData>;

export interface SimulationResult {
  readonly edges: number;
  /** The number of communities found. */
  readonly k: number;
  /** Err. */
  readonly clusteringError: number;
  /** n⁻²‖P̂ − P‖²_F. */
  readonly estimationError: number;
  /** ρ_FP. */
  readonly falsePositive: number;
  /** Δ_FN. */
  readonly falseNegative: number;
  /** The wall time of the fit, on one thread. */
  readonly seconds: number;
}
