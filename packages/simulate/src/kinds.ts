// Models with two modes or direction, after Jing, Li, Wang and Wang's two-way node popularity model (arXiv 2412.08051).
import { InputError, requireInteger, type BlockModel } from '@spabm/core';
import { unfoldPartition } from '@spabm/graph';
import { shuffle } from '@spabm/linalg';

import { membersOf } from './communities.js';
import { requireModel } from './given.js';
import { randomFor } from './streams.js';
import type { NetworkModel, SeedOptions, TwoModeOptions } from './types.js';

/** The model with each popularity, sending or receiving, changed. A fitted model's weights are left behind. */
export function mapPopularity(model: NetworkModel, change: (value: number, at: number) => number): NetworkModel {
  const { k, labels, popularity, modes, receiving } = model;
  return {
    k,
    labels,
    popularity: popularity.map(change),
    ...(modes && { modes }),
    ...(receiving && { receiving: { popularity: receiving.popularity.map(change) } }),
  };
}

/** Checks a model, and gives the equivalent undirected one-mode one, on the nodes of `unfold`. */
export function unfoldModel(model: NetworkModel): BlockModel {
  const { k, labels, popularity, modes, receiving } = requireModel(model) as NetworkModel;
  if (modes && (modes.length !== labels.length || modes.some((mode) => mode > 1))) {
    throw new InputError(`modes must have a 0 or a 1 for each of the ${labels.length} nodes`);
  }
  let table = popularity;
  if (receiving) {
    table = new Float64Array(2 * popularity.length);
    table.set(popularity);
    table.set(requireModel({ k, labels, popularity: receiving.popularity }).popularity, popularity.length);
  }
  const { partition, lift } = unfoldPartition({ k, labels }, { modes, directed: receiving !== undefined });
  return { ...partition, popularity: lift(table) };
}

/** The model with random nodes as rows and the rest as columns. Each community is divided in the same proportion. */
export function twoModeModel(model: NetworkModel, options: TwoModeOptions = {}): NetworkModel {
  const { k, labels } = requireModel(model);
  const n = labels.length;
  if (n < 2 * k) throw new InputError(`two modes of ${k} communities need at least ${2 * k} nodes, got ${n}`);
  const { rows = Math.floor(n / 2), rowK = k, columnK = k, seed } = options;
  const limits = [requireInteger('rowK', rowK, 1, k), requireInteger('columnK', columnK, 1, k)];
  if (Math.max(rowK, columnK) < k) throw new InputError(`rowK or columnK must be the model's k = ${k}`);
  requireInteger('rows', rows, rowK, n - columnK);

  const random = randomFor('modes', seed);
  const modes = new Uint8Array(n).fill(1);
  let [seen, taken] = [0, 0];
  for (const members of membersOf(model)) {
    const due = Math.round((rows * (seen += members.length)) / n);
    for (const node of shuffle(members, random).subarray(0, due - taken)) modes[node] = 0;
    taken = due;
  }
  const merged = labels.map((label, node) => label % limits[modes[node]]);
  return { ...mapPopularity(model, (value) => value), labels: merged, modes };
}

/**
 * The model with direction, unless it has that already. Each node receives with the popularities of a random member
 * of its community, so that sending and receiving have one distribution and are independent.
 */
export function directedModel(model: NetworkModel, { seed }: SeedOptions = {}): NetworkModel {
  if (model.receiving) return model;
  const { k, popularity } = requireModel(model);
  const random = randomFor('receiving', seed);
  const receiving = new Float64Array(popularity.length);
  for (const members of membersOf(model)) {
    shuffle(members.slice(), random).forEach((donor, place) => {
      receiving.set(popularity.subarray(donor * k, (donor + 1) * k), members[place] * k);
    });
  }
  return { ...mapPopularity(model, (value) => value), receiving: { popularity: receiving } };
}
