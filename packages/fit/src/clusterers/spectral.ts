// What the spectral clusterers share.
import type { SparseMatrix } from '@spabm/core';
import type { Graph } from '@spabm/graph';
import type { Eigenpairs } from '@spabm/linalg';
import { cutEmbedding, embed } from '@spabm/spectral';

import type { ClusterContext } from '../types.js';

export function warnIfShort({ converged, residual }: Eigenpairs, context: Pick<ClusterContext, 'warn'>): void {
  if (!converged) context.warn(`The eigenvectors did not converge: their residual is ${residual.toPrecision(2)}.`);
}

/** Embeds an affinity once, and returns its normalized cut for any K up to `count`. */
export async function prepareCuts(
  graph: Graph,
  affinity: SparseMatrix,
  context: ClusterContext,
  { count = context.maxK, regularization = 0 } = {},
): Promise<(k: number) => Promise<Int32Array>> {
  const { seed, signal, executor, eigenSolver, partitioner, scaling } = context;
  context.onProgress?.({ stage: 'eigenvectors', done: 0, total: 1 });
  const embedding = await embed(affinity, count, { regularization, eigenSolver, seed, signal, executor });
  warnIfShort(embedding, context);
  return (k) =>
    cutEmbedding(embedding, k, { partitioner, scaling, seed, signal, executor, neighbours: graph.adjacency });
}
