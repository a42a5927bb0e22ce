import type { Graph } from '@spabm/graph';
import type { Partition, RunOptions } from '@spabm/linalg';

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
