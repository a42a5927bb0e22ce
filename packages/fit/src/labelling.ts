import { InputError, type Partition } from '@spabm/core';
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

/** Checks the labels that `source`, which may be a plug-in, returned. */
export function requirePartition(source: string, labels: ArrayLike<number>, nodes: number, k: number): Partition {
  const used = new Set(Array.from(labels ?? []));
  if (labels?.length !== nodes || used.size !== k || ![...used].every((c) => Number.isInteger(c) && c >= 0 && c < k)) {
    throw new InputError(`${source} must return ${nodes} labels that use each of 0 to ${k - 1}`);
  }
  return { k, labels: Int32Array.from(labels) };
}

/** The communities from the largest down; of equal ones, that with the first node comes first. */
export function orderBySize({ k, labels }: Partition): number[] {
  const sizes = new Int32Array(k);
  for (const label of labels) sizes[label]++;
  return [...new Set(labels)].sort((a, b) => sizes[b] - sizes[a]);
}
