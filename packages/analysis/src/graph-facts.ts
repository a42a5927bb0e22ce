import { communitySizes } from '@spabm/core';
import { connectedComponents, type Graph } from '@spabm/graph';

export interface GraphFacts {
  /** Edges over pairs of nodes. */
  readonly density: number;
  readonly degree: { readonly min: number; readonly median: number; readonly mean: number; readonly max: number };
  readonly isolated: number;
  /** Connected components, isolated nodes included. */
  readonly components: number;
  readonly largestComponent: number;
}

export function graphFacts(graph: Graph): GraphFacts {
  const n = graph.ids.length;
  const { offsets } = graph.adjacency;
  const degrees = new Int32Array(n).map((_, node) => offsets[node + 1] - offsets[node]).sort();
  const sizes = communitySizes(connectedComponents(graph.adjacency));
  return {
    density: n > 1 ? (2 * graph.edges) / (n * (n - 1)) : 0,
    degree: {
      min: degrees[0],
      median: (degrees[(n - 1) >> 1] + degrees[n >> 1]) / 2,
      mean: (2 * graph.edges) / n,
      max: degrees[n - 1],
    },
    isolated: degrees.lastIndexOf(0) + 1,
    components: sizes.length,
    largestComponent: sizes.reduce((a, b) => Math.max(a, b)),
  };
}
