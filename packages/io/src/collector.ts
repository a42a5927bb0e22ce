import { InputError } from '@spabm/core';

import { EntryList } from './entries.js';
import { LIMITS, requireWithin } from './limits.js';
import { RemarkLog } from './messages.js';
import type { Dropped, GraphSink, ReadOptions } from './types.js';

const MOST_ATTRIBUTE_NAMES = 1000;
/** The attributes by which networkx and igraph mark a node's mode. */
export const MODE_ATTRIBUTES = ['bipartite', 'type'];
/** The bits of `sides`. */
export const SOURCE = 1;
export const TARGET = 2;

/** What a file says of its modes. */
export type ModeClaim =
  /** Nodes are declared one by one, so a source and a target with the same id are the same node. */
  | { readonly kind: 'declared nodes' }
  /** A list of pairs, which has two modes if its columns share no id. */
  | { readonly kind: 'open' }
  /** Sources are rows and targets are columns, unless `isColumn` tells them apart. */
  | { readonly kind: 'two'; readonly reason: string; isColumn?(node: number): boolean };

/** The sink as the built-in readers know it. */
export type NodeSink = Pick<
  Collector,
  keyof GraphSink | 'newNode' | 'edgeBlocks' | 'loneEnd' | 'endsShareNodes' | 'modeClaim' | 'undirected' | 'sparse'
>;

/** Holds what a reader finds, less the entries that are no edges, and counts those. */
export class Collector extends RemarkLog implements GraphSink {
  readonly keys: string[] = [];
  entries: EntryList;
  /** Whether each node was ever a source and a target, in an entry of any weight. */
  sides = new Uint8Array(1024);
  readonly dropped: Record<keyof Dropped, number> = {
    directions: 0,
    weights: 0,
    repeats: 0,
    selfLoops: 0,
    zeroWeights: 0,
    missingWeights: 0,
    negativeWeights: 0,
    weakWeights: 0,
  };
  /** Every attribute seen, with its values by node if they may be needed. */
  readonly attributes = new Map<string, string[] | undefined>();
  kind?: 'directed' | 'matrix';
  /** A reader sets it before its first edge. */
  modeClaim?: ModeClaim;
  /** While a reader has it set, the file says that its edges have no direction. */
  undirected = false;
  /** A reader sets it for a sparse matrix, whose entries for one cell add up. */
  sparse = false;
  namingAttribute?: string;
  /** Whether any entry off the diagonal had a weight other than 0 and 1. */
  weighted = false;

  private readonly handles = new Map<string, number>();
  /** Once a node has stood on both sides, the sides are of no more use to a network of one mode. */
  private tracksSides = true;
  /** How many of the keys `handles` has seen. */
  private indexed = 0;
  private readonly options: ReadOptions;
  /** Weights below it are dropped at once, so that a large dense matrix takes little room. */
  private readonly least: number;
  private readonly wanted: (string | undefined)[];

  constructor(options: ReadOptions) {
    super();
    const { threshold = -Infinity, distances, truthAttribute, idAttribute } = (this.options = options);
    this.entries = new EntryList(options.executor);
    this.least = distances ? -Infinity : threshold;
    this.wanted = [truthAttribute, idAttribute, 'name', ...MODE_ATTRIBUTES].map((name) => name?.toLowerCase());
  }

  node(id: string): number {
    const { handles, keys } = this;
    for (; this.indexed < keys.length; this.indexed++) handles.set(keys[this.indexed], this.indexed);
    return handles.get(id) ?? this.newNode(id);
  }

  /** Adds a node without a look-up: one that is known to be new, or a column that may share its id with a row. */
  newNode(id: string): number {
    if (id === '') throw new InputError('a node has an empty id');
    const node = requireWithin('nodes', this.keys.push(id), LIMITS.nodes) - 1;
    const { sides } = this;
    if (node === sides.length) (this.sides = new Uint8Array(2 * node)).set(sides);
    return node;
  }

  edge(source: number, target: number, weight = 1): void {
    if (this.tracksSides) this.markSides(source, target);
    if ((weight !== 1 || source === target) && !this.admits(source === target, weight)) return;
    this.entries.push(source, target, weight);
    if (this.undirected && this.options.directed && source !== target) this.entries.push(target, source, weight);
  }

  /** Takes many edges at once, as `edge` would one by one. */
  edgeBlocks(blocks: readonly { readonly ends: Int32Array; readonly weights?: Float64Array }[]): void {
    this.entries.reserve(blocks.reduce((edges, { ends }) => edges + ends.length / 2, 0));
    const isSimple = !this.tracksSides && !(this.undirected && this.options.directed);
    for (const { ends, weights } of blocks) {
      if (isSimple && !weights) this.dropped.selfLoops += this.entries.pushPairs(ends);
      else for (let at = 0; at < ends.length; at += 2) this.edge(ends[at], ends[at + 1], weights?.[at >> 1]);
    }
  }

  /** Says on which side a row had its only end. */
  loneEnd(node: number, isTarget: boolean): void {
    this.sides[node] |= isTarget ? TARGET : SOURCE;
  }

  endsShareNodes(): boolean {
    return this.sides.includes(SOURCE | TARGET);
  }

  attribute(node: number, name: string, value: string): void {
    let values = this.attributes.get(name);
    if (!values && !this.attributes.has(name)) {
      if (name === this.namingAttribute || this.wanted.includes(name.toLowerCase())) values = [];
      if (values || this.attributes.size < MOST_ATTRIBUTE_NAMES) this.attributes.set(name, values);
    }
    if (values && value !== '') values[node] = value;
  }

  declare(kind: 'directed' | 'matrix'): void {
    this.kind = kind;
  }

  nameBy(attribute: string): void {
    this.namingAttribute = attribute;
  }

  /** Whether an entry from a node to itself may yet turn out to join row 1 to column 1. */
  get keepsLoops(): boolean {
    return this.options.twoMode ?? this.modeClaim?.kind === 'two';
  }

  dropLoops(): void {
    this.entries.reweigh((weight, source, target) => (source === target ? void this.dropped.selfLoops++ : weight));
  }

  private markSides(source: number, target: number): void {
    const { sides } = this;
    sides[source] |= SOURCE;
    sides[target] |= TARGET;
    if ((sides[source] & sides[target]) !== 0 && !this.keepsLoops) this.tracksSides = false;
  }

  private admits(onDiagonal: boolean, weight: number): boolean {
    const { dropped } = this;
    const isLoop = onDiagonal && !this.keepsLoops;
    if (weight === 0 && (isLoop || !this.options.distances)) dropped.zeroWeights++;
    else if (Number.isNaN(weight)) dropped.missingWeights += isLoop ? 0 : 1;
    else if (isLoop) dropped.selfLoops++;
    else {
      this.weighted ||= weight !== 1;
      // A weight of 1 may yet be one of many that make a count.
      if (weight >= this.least || weight === 1 || this.sparse) return true;
      dropped[weight < 0 ? 'negativeWeights' : 'weakWeights']++;
    }
    return false;
  }
}
