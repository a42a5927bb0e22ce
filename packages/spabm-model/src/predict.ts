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

/** Whether the fitted network has an edge between two nodes, or an arc from the first, given by position or by id. */
export function hasLink({ graph }: Model, source: number | string, target: number | string): boolean {
  return findEntry(graph.arcs ?? graph.adjacency, findNode(graph, source), findNode(graph, target)) >= 0;
}

/** Nodes of one community and mode, with their popularities as sources or as targets. */
interface Group {
  readonly label: number;
  readonly mode: number;
  readonly nodes: Int32Array;
  readonly popularity: Float64Array;
  /** Their highest towards each community. */
  readonly highest: Float64Array;
}

function groupNodes({ k, labels, modes }: Model, popularity: Float64Array): Group[] {
  const byMode = modes ? { k: 2 * k, labels: labels.map((label, node) => label + k * modes[node]) } : { k, labels };
  return communityMembers(byMode).map((nodes, group) => {
    const highest = new Float64Array(k);
    for (const node of nodes) {
      for (let other = 0; other < k; other++) highest[other] = Math.max(highest[other], popularity[node * k + other]);
    }
    return { label: group % k, mode: Math.floor(group / k), nodes, popularity, highest };
  });
}

/**
 * With both sides in descending order, a pair is reached only after all those above it and to its left, each of which
 * is an edge or on the list. So a block costs about (its edges + count) · log, not its pairs.
 */
function offerBlock({ graph, k }: Model, from: Group, to: Group, shortlist: Shortlist): void {
  if (from.highest[to.label] * to.highest[from.label] <= shortlist.cutoff) return;
  const candidates = ({ nodes, popularity, label }: Group, facing: Group): Int32Array =>
    nodes
      .filter((node) => popularity[node * k + facing.label] * facing.highest[label] > shortlist.cutoff)
      .sort((a, b) => popularity[b * k + facing.label] - popularity[a * k + facing.label] || a - b);
  const rows = candidates(from, to);
  const columns = from === to ? rows : candidates(to, from);
  const ordered = graph.arcs ?? graph.modes;
  rows.forEach((i, row) => {
    for (let column = from === to ? row + 1 : 0; column < columns.length; column++) {
      const j = columns[column];
      const score = from.popularity[i * k + to.label] * to.popularity[j * k + from.label];
      if (score <= shortlist.cutoff) return;
      if (i === j || findEntry(graph.arcs ?? graph.adjacency, i, j) >= 0) continue;
      shortlist.add(ordered || i < j ? { source: i, target: j, score } : { source: j, target: i, score });
    }
  });
}

function offerAll(model: Model, shortlist: Shortlist): void {
  const { popularity, receiving, modes } = model;
  const sources = groupNodes(model, popularity);
  const targets = receiving ? groupNodes(model, receiving.popularity) : sources;
  // The diagonal goes first: it usually sets a cutoff that spares sorting the other blocks.
  for (const diagonal of [true, false]) {
    sources.forEach((from, at) => {
      for (const to of receiving ? targets : targets.slice(at)) {
        if (diagonal !== (from.label === to.label) || (modes && from.mode === to.mode)) continue;
        offerBlock(model, from, to, shortlist);
      }
    });
  }
}

function offerNode(model: Model, node: number, shortlist: Shortlist): void {
  const { graph, k, labels, modes, popularity, receiving = model } = model;
  const offer = (source: number, target: number): void => {
    const score = popularity[source * k + labels[target]] * receiving.popularity[target * k + labels[source]];
    if (score <= shortlist.cutoff || findEntry(graph.arcs ?? graph.adjacency, source, target) >= 0) return;
    shortlist.add({ source, target, score });
  };
  for (let other = 0; other < labels.length; other++) {
    if (other === node || (modes && modes[other] === modes[node])) continue;
    offer(node, other);
    if (graph.arcs) offer(other, node);
  }
}

/**
 * The pairs with no edge that the model finds likeliest, in descending order. None has probability 0. With two modes
 * each is a row and a column, and with direction an ordered pair.
 */
export function likeliestLinks(model: Model, { count = DEFAULT_COUNT, node }: LinkQuery = {}): PredictedLink[] {
  const shortlist = new Shortlist(requireInteger('count', count, 1));
  if (node === undefined) offerAll(model, shortlist);
  else offerNode(model, findNode(model.graph, node), shortlist);
  const { ids } = model.graph;
  return shortlist.best().map(({ source, target, score }) => ({
    source: ids[source],
    target: ids[target],
    probability: Math.min(score, 1),
    ...(model.weighted && { expectedWeight: model.expectedWeightAt(source, target) }),
  }));
}
