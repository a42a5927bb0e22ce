export { adjacencyFromPairs } from './adjacency.js';
export { graphFromEdges } from './from-edges.js';
export type * from './types.js';
