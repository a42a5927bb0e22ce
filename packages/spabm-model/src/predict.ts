import { requireInteger } from '@spabm/core';
import { findEntry } from '@spabm/graph';

import { findNode } from './model.js';
import { communityMembers } from './tables.js';
import type { LinkQuery, Model, PredictedLink } from './types.js';

const DEFAULT_COUNT = 20;

interface ScoredPair {
  readonly source: number;
  readonly target: number;
  readonly score: number;
}

/** Keeps the `count` pairs of highest positive score; of equal ones, those that came first. */
class Shortlist {
  /** Only a score above this can make the list. */
  cutoff = 0;
  readonly #pairs: ScoredPair[] = [];
  readonly #count: number;

  constructor(count: number) {
    this.#count = count;
  }

  add(pair: ScoredPair): void {
    // Cutting back at twice the length costs as little as a heap.
    if (this.#pairs.push(pair) >= 2 * this.#count) this.cutoff = this.best()[this.#count - 1].score;
  }

  best(): readonly ScoredPair[] {
    this.#pairs.sort((a, b) => b.score - a.score).splice(this.#count);
    return this.#pairs;
  }
}

/** Whether the fitted network has an edge between two nodes, given by position or by id. */
export function hasLink({ graph }: Model, source: number | string, target: number | string): boolean {
  return findEntry(graph.adjacency, findNode(graph, source), findNode(graph, target)) >= 0;
}

function offerNode({ graph, k, labels, popularity }: Model, node: number, shortlist: Shortlist): void {
  for (let other = 0; other < labels.length; other++) {
    const score = popularity[node * k + labels[other]] * popularity[other * k + labels[node]];
    if (score <= shortlist.cutoff || other === node || findEntry(graph.adjacency, node, other) >= 0) continue;
    shortlist.add({ source: node, target: other, score });
  }
}

/** k × k: the highest popularity on each side of each block. */
function highestPopularities({ k, labels, popularity }: Model): Float64Array {
  const highest = new Float64Array(k * k);
  for (let node = 0; node < labels.length; node++) {
    for (let other = 0, side = labels[node] * k; other < k; other++, side++) {
      highest[side] = Math.max(highest[side], popularity[node * k + other]);
    }
  }
  return highest;
}

/**
 * With both sides in descending order, a pair is reached only after all those above it and to its left, each of which
 * is an edge or on the list. So a block costs about (its edges + count) · log, not its pairs.
 */
function offerAll(model: Model, shortlist: Shortlist): void {
  const { graph, k, popularity } = model;
  const [members, highest] = [communityMembers(model), highestPopularities(model)];
  const candidates = (from: number, towards: number): Int32Array => {
    const facing = highest[towards * k + from];
    if (highest[from * k + towards] * facing <= shortlist.cutoff) return new Int32Array(0);
    return members[from]
      .filter((node) => popularity[node * k + towards] * facing > shortlist.cutoff)
      .sort((a, b) => popularity[b * k + towards] - popularity[a * k + towards] || a - b);
  };
  const offerBlock = (own: number, other: number): void => {
    const rows = candidates(own, other);
    const columns = own === other ? rows : candidates(other, own);
    rows.forEach((i, row) => {
      for (let column = own === other ? row + 1 : 0; column < columns.length; column++) {
        const j = columns[column];
        const score = popularity[i * k + other] * popularity[j * k + own];
        if (score <= shortlist.cutoff) return;
        if (findEntry(graph.adjacency, i, j) < 0)
          shortlist.add({ source: Math.min(i, j), target: Math.max(i, j), score });
      }
    });
  };
  // The diagonal goes first: it usually sets a cutoff that spares sorting the other blocks.
  for (let own = 0; own < k; own++) offerBlock(own, own);
  for (let own = 0; own < k; own++) for (let other = own + 1; other < k; other++) offerBlock(own, other);
}

/** The pairs with no edge that the model finds likeliest, in descending order. None has probability 0. */
export function likeliestLinks(model: Model, { count = DEFAULT_COUNT, node }: LinkQuery = {}): PredictedLink[] {
  const shortlist = new Shortlist(requireInteger('count', count, 1));
  if (node === undefined) offerAll(model, shortlist);
  else offerNode(model, findNode(model.graph, node), shortlist);
  const { ids } = model.graph;
  return shortlist.best().map(({ source, target, score }) => ({
    source: ids[source],
    target: ids[target],
    probability: Math.min(score, 1),
  }));
}
