// The normalized cut of the network itself, lightly regularised.
import { cutEmbedding, embed } from '@spabm/spectral';

async function prepare(graph, { maxK, seed, signal, partitioner, warn }) {
  // This part runs once, and serves every K up to maxK.
  const embedding = await embed(graph.adjacency, maxK, { regularization: 0.25, seed, signal });
  if (!embedding.converged) warn('The eigenvectors did not converge.');
  return (k) => cutEmbedding(embedding, k, { partitioner, seed, signal });
}

export const clusterers = [{ name: 'light-cut', prepare }];
