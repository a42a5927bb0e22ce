import { communitySizes, type Partition } from '@spabm/core';
import type { Misfit } from '@spabm/refine';

import type { Selection } from './types.js';

/** A partition, with what its method happened to learn on the way. */
export interface Labelling extends Partition {
  readonly confidence?: Float64Array;
  readonly misfit?: Misfit;
  /** How it came about, for the user. */
  readonly note?: string;
}

export interface Method {
  labelsAt(k: number): Promise<Labelling>;
  /** The method's own way to choose K, if it has one. */
  chooseK?(): Promise<Choice>;
}

export interface Choice {
  readonly k: number;
  readonly selection: Selection;
}

/** The only partition that there is for K = 1 or K = n. */
export function forcedPartition(nodes: number, k: number): Partition | undefined {
  return k === 1 || k === nodes ? { k, labels: new Int32Array(nodes).map((_, node) => node % k) } : undefined;
}

/** The communities from the largest down; of equal ones, that with the first node comes first. */
export function orderBySize(partition: Partition): number[] {
  const sizes = communitySizes(partition);
  return [...new Set(partition.labels)].sort((a, b) => sizes[b] - sizes[a]);
}
