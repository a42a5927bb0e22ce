export { adjacencyFromPairs } from './adjacency.js';
export { graphFromEdges } from './from-edges.js';
export { graphFromGraphology } from './from-graphology.js';
export { graphFromMatrix } from './from-matrix.js';
export { graphFromPairs } from './from-pairs.js';
export { connectedComponents, countLinks, degreeOf, findEntry } from './queries.js';
export type * from './types.js';
export { unfold, unfoldGraph, unfoldPartition, type Unfolding } from './unfold.js';
