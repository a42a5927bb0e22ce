import type { Graph } from '@spabm/graph';

/** The text of every edge, once each. */
export function* edgeTexts(
  { adjacency }: Graph,
  textOf: (source: number, target: number) => string,
): Generator<string, void> {
  const { rows, offsets, indices } = adjacency;
  for (let node = 0; node < rows; node++) {
    let text = '';
    for (let at = offsets[node]; at < offsets[node + 1]; at++)
      if (indices[at] > node) text += textOf(node, indices[at]);
    yield text;
  }
}
