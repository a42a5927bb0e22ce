import { communitySizes, type SparseMatrix } from '@spabm/core';
import { connectedComponents } from '@spabm/graph';

/** A component is a fragment if it has less than this share of the largest one's nodes. */
const FRAGMENT = 0.02;

/** Marks the nodes of tiny components. Each would take an eigenvector, and then a community, for itself. */
export function findFragments(adjacency: SparseMatrix): Uint8Array {
  const components = connectedComponents(adjacency);
  const sizes = communitySizes(components);
  const largest = sizes.reduce((a, b) => Math.max(a, b));
  return Uint8Array.from(components.labels, (component) => Number(sizes[component] < FRAGMENT * largest));
}
