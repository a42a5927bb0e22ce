import type { Partition, RunOptions, ThreadOptions } from '@spabm/core';
import type { Graph } from '@spabm/graph';

export interface RefineOptions extends RunOptions {
  seed?: number;
  /** 1 for each node that must keep its label. */
  fixed?: Uint8Array;
}

export interface Refinement extends Partition {
  /** False if the refiner looks for a fixed point and stopped at its bound first. */
  readonly converged: boolean;
}

export interface Refiner {
  readonly name: string;
  /** Improves `start`, leaving it untouched. A community that has a node at the start has one at the end. */
  refine(graph: Graph, start: Partition, options?: RefineOptions): Promise<Refinement>;
}

export interface EvidenceOptions extends ThreadOptions {
  /** β: a node's popularities are expected to follow its degree to this power. Default 1. */
  degreePower?: number;
}

export interface SampleOptions extends RefineOptions, EvidenceOptions {
  /** Sweeps averaged after the burn-in. Default: from 4 on huge graphs to 100 on tiny ones. */
  sweeps?: number;
}

export interface Sample extends Refinement {
  /** The posterior probability of each node's label. */
  readonly confidence: Float64Array;
  /** The log evidence of the labels. Comparable between partitions, and between K, at one `degreePower`. */
  readonly evidence: number;
}

/** ln p(A | z) under each model, with its parameters integrated out. */
export interface ModelEvidence {
  readonly sbm: number;
  readonly dcbm: number;
  readonly pabm: number;
}

/** What the network has, over what the model fitted to it explains. */
export interface Misfit {
  /** The top eigenvalue of the scaled A − P̂, over that of noise of the same size. */
  readonly structure: number;
  /** How often a path closes into a triangle, or with two modes or direction a square, over how often it should. */
  readonly triangles: number;
  /** Which of the two exceed 1 by more than chance and a small margin. */
  readonly excess: { readonly structure: boolean; readonly triangles: boolean };
  readonly fits: boolean;
}
