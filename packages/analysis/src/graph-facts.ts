import { communitySizes } from '@spabm/core';
import { connectedComponents, forEachLink, type Graph } from '@spabm/graph';
import { sum } from './figures.js';

export interface Spread {
  readonly min: number;
  readonly median: number;
  readonly mean: number;
  readonly max: number;
}

export interface GraphFacts {
  /** Edges over the pairs of nodes that could have one; with direction, arcs over ordered pairs. */
  readonly density: number;
  /** The number of a node's neighbours, in either direction. */
  readonly degree: Spread;
  readonly isolated: number;
  /** Connected components, isolated nodes included. */
  readonly components: number;
  readonly largestComponent: number;
  /** Of the edges, or with direction of the arcs. */
  readonly weight?: Spread;
  /** The share of arcs whose reverse is an arc too. */
  readonly reciprocity?: number;
  readonly rows?: number;
  readonly columns?: number;
}

export function graphFacts(graph: Graph): GraphFacts {
  const { ids, adjacency, edges, arcs } = graph;
  const { offsets } = adjacency;
  const degrees = new Int32Array(ids.length).map((_, node) => offsets[node + 1] - offsets[node]).sort();
  const sizes = communitySizes(connectedComponents(adjacency));
  const sides = modeSizes(graph);
  const pairs = sides ? sides.rows * sides.columns : (ids.length * (ids.length - 1)) / 2;
  const links = arcs?.indices.length ?? edges;
  return {
    density: pairs && links / (arcs ? 2 * pairs : pairs),
    degree: spreadOf(degrees),
    isolated: degrees.lastIndexOf(0) + 1,
    components: sizes.length,
    largestComponent: sizes.reduce((a, b) => Math.max(a, b)),
    weight: graph.weights && links > 0 ? spreadOf(linkWeights(graph, links).sort()) : undefined,
    reciprocity: arcs && links && (2 * (links - edges)) / links,
    ...sides,
  };
}

export function modeSizes({ modes }: Graph): { rows: number; columns: number } | undefined {
  return modes && { rows: modes.length - sum(modes), columns: sum(modes) };
}

function linkWeights(graph: Graph, links: number): Float64Array {
  const weights = new Float64Array(links);
  let link = 0;
  forEachLink(graph, (_source, _target, weight) => (weights[link++] = weight));
  return weights;
}

function spreadOf(sorted: ArrayLike<number>): Spread {
  const n = sorted.length;
  const median = (sorted[(n - 1) >> 1] + sorted[n >> 1]) / 2;
  return { min: sorted[0], median, mean: sum(sorted) / n, max: sorted[n - 1] };
}
