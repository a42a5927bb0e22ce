// The classical models are those with Λ[i,l] = w_i · √B[z(i),l].
import { InputError, requireInteger, requireNumber, type BlockModel } from '@spabm/core';

import { randomPartition } from './communities.js';
import { scaleToDegree } from './degree.js';
import { mapPopularity } from './kinds.js';
import { randomFor } from './streams.js';
import type {
  ChungLuOptions,
  DegreeCorrectedOptions,
  ErdosRenyiOptions,
  NetworkModel,
  SeedOptions,
  StochasticBlockOptions,
  WeightOptions,
} from './types.js';

const DEFAULT_TAIL = 3;

function checkProbabilities({ probabilities, directed }: StochasticBlockOptions): void {
  const k = requireInteger('the number of rows of probabilities', probabilities.length, 1);
  probabilities.forEach((row, from) => {
    if (row.length !== k) throw new InputError(`probabilities[${from}] must have ${k} numbers, got ${row.length}`);
    row.forEach((value, to) => {
      requireNumber(`probabilities[${from}][${to}]`, value, 0, 1);
      if (!directed && to < from && value !== probabilities[to][from]) {
        throw new InputError(
          `probabilities must be symmetric, but [${from}][${to}] is ${value} and [${to}][${from}] is ${probabilities[to][from]}`,
        );
      }
    });
  });
}

function nodeWeights(n: number, { weights, tail = DEFAULT_TAIL, seed }: WeightOptions & SeedOptions): Float64Array {
  if (weights) {
    if (weights.length !== n) throw new InputError(`weights must have n = ${n} numbers, got ${weights.length}`);
    return Float64Array.from(weights, (weight) => requireNumber('each weight', weight, 0));
  }
  const power = -1 / (requireNumber('tail', tail, 2) - 1);
  const random = randomFor('popularity', seed);
  const drawn = new Float64Array(n).map(() => random.uniform() ** power);
  const mean = drawn.reduce((a, b) => a + b) / n;
  return drawn.map((weight) => weight / mean);
}

/** The stochastic block model of Holland, Laskey and Leinhardt (1983): P[i,j] = B[z(i),z(j)]. */
export function stochasticBlockModel(options: StochasticBlockOptions): NetworkModel {
  checkProbabilities(options);
  const { probabilities, directed } = options;
  const { k, labels } = randomPartition(probabilities.length, options);
  const tabulate = (rows: readonly (readonly number[])[]): Float64Array => {
    const roots = rows.map((row) => row.map(Math.sqrt));
    const popularity = new Float64Array(labels.length * k);
    labels.forEach((label, node) => popularity.set(roots[label], node * k));
    return popularity;
  };
  const model = { k, labels, popularity: tabulate(probabilities) };
  if (!directed) return model;
  const columns = probabilities.map((_, to) => probabilities.map((row) => row[to]));
  return { ...model, receiving: { popularity: tabulate(columns) } };
}

/** The degree-corrected block model of Karrer and Newman (2011): P[i,j] = w_i · w_j · B[z(i),z(j)]. */
export function degreeCorrectedModel(options: DegreeCorrectedOptions): NetworkModel {
  const model = stochasticBlockModel(options);
  const weights = nodeWeights(model.labels.length, options);
  return mapPopularity(model, (value, at) => value * weights[Math.floor(at / model.k)]);
}

/** One community, with the same probability for every pair. */
export function erdosRenyiModel({ n, degree }: ErdosRenyiOptions): BlockModel {
  return scaleToDegree(stochasticBlockModel({ n, probabilities: [[1]] }), degree);
}

/** One community, with P[i,j] in proportion to w_i · w_j. */
export function chungLuModel({ degree, ...options }: ChungLuOptions): BlockModel {
  return scaleToDegree(degreeCorrectedModel({ ...options, probabilities: [[1]] }), degree);
}
