// What the spectral clusterers share.
import type { SparseMatrix } from '@spabm/core';
import type { Graph } from '@spabm/graph';
import type { Eigenpairs } from '@spabm/linalg';
import { cutEmbedding, embed, type Embedding } from '@spabm/spectral';

import type { ClusterContext } from '../types.js';

export function warnIfShort({ converged, residual }: Eigenpairs, context: Pick<ClusterContext, 'warn'>): void {
  if (!converged) context.warn(`The eigenvectors did not converge: their residual is ${residual.toPrecision(2)}.`);
}

/** Of a wider range of K, the rest of the eigenvectors are computed only if the search gets that far. */
const FIRST_COUNT = 60;

/** Returns an affinity's normalized cut for any K up to `count`. One embedding serves many K. */
export async function prepareCuts(
  graph: Graph,
  affinity: SparseMatrix,
  context: ClusterContext,
  { count = context.maxK, regularization = 0 } = {},
): Promise<(k: number) => Promise<Int32Array>> {
  const { seed, signal, executor, eigenSolver, partitioner, scaling } = context;
  const embedFor = async (k: number): Promise<Embedding> => {
    context.onProgress?.({ stage: 'eigenvectors', done: 0, total: 1 });
    const wanted = Math.min(count, Math.max(FIRST_COUNT, 2 * k));
    const solved = await embed(affinity, wanted, { regularization, eigenSolver, seed, signal, executor });
    warnIfShort(solved, context);
    return solved;
  };
  let embedding: Embedding | undefined;
  return async (k) => {
    if (!embedding || embedding.values.length < k) embedding = await embedFor(k);
    return cutEmbedding(embedding, k, { partitioner, scaling, seed, signal, executor, neighbours: graph.adjacency });
  };
}
