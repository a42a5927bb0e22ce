import type { Graph } from '@spabm/graph';

/** The text of every edge once, or of every arc. `weight` is empty in a graph without weights. */
export function* edgeTexts(
  { adjacency, arcs, weights, modes }: Graph,
  textOf: (source: number, target: number, weight: string) => string,
): Generator<string, void> {
  const { rows, offsets, indices } = arcs ?? adjacency;
  const values = arcs ? arcs.values : weights;
  for (let node = 0; node < rows; node++) {
    // An edge between two modes is written from its row.
    if (!arcs && modes?.[node] === 1) continue;
    const least = arcs || modes ? 0 : node;
    let text = '';
    for (let at = offsets[node]; at < offsets[node + 1]; at++) {
      if (indices[at] >= least) text += textOf(node, indices[at], values ? String(values[at]) : '');
    }
    yield text;
  }
}
