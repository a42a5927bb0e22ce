import { InputError } from '@spabm/core';

import { EntryList } from './entries.js';
import { LIMITS, requireWithin } from './limits.js';
import { RemarkLog } from './messages.js';
import type { Dropped, GraphSink, ReadOptions } from './types.js';

const MOST_ATTRIBUTE_NAMES = 1000;

/** The sink as the built-in readers know it. */
export type NodeSink = GraphSink & Pick<Collector, 'newNode'>;

/** Holds what a reader finds, less the entries that are no edges, and counts those. */
export class Collector extends RemarkLog implements GraphSink {
  readonly keys: string[] = [];
  readonly entries = new EntryList();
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
  namingAttribute?: string;
  /** Whether any entry off the diagonal had a weight other than 0 and 1. */
  weighted = false;
  negativeEdges = 0;

  private readonly handles = new Map<string, number>();
  private readonly least: number;
  private readonly keepsWeights: boolean;
  private readonly wanted: (string | undefined)[];

  constructor({ threshold, density, truthAttribute, idAttribute }: ReadOptions) {
    super();
    this.keepsWeights = density !== undefined;
    this.least = threshold ?? (this.keepsWeights ? 0 : -Infinity);
    this.wanted = [truthAttribute, idAttribute].map((name) => name?.toLowerCase());
  }

  node(id: string): number {
    const { handles, keys } = this;
    while (handles.size < keys.length) handles.set(keys[handles.size], handles.size);
    return handles.get(id) ?? this.newNode(id);
  }

  /** Adds a node that the caller knows to be new, which saves a look-up. */
  newNode(id: string): number {
    if (id === '') throw new InputError('a node has an empty id');
    return requireWithin('nodes', this.keys.push(id), LIMITS.nodes) - 1;
  }

  edge(source: number, target: number, weight = 1): void {
    const { dropped } = this;
    if (weight === 0) dropped.zeroWeights++;
    else if (Number.isNaN(weight)) dropped.missingWeights += source === target ? 0 : 1;
    else if (source === target) dropped.selfLoops++;
    else {
      if (weight !== 1) this.weighted = true;
      if (weight >= this.least) this.keep(source, target, weight);
      else if (weight < 0) dropped.negativeWeights++;
      else dropped.weakWeights++;
    }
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

  private keep(source: number, target: number, weight: number): void {
    if (weight !== 1) this.dropped.weights++;
    if (weight < 0) this.negativeEdges++;
    this.entries.push(source, target, this.keepsWeights ? weight : 1);
  }
}
