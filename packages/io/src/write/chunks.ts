import type { Graph } from '@spabm/graph';

const CHUNK_LENGTH = 1 << 16;

/** Joins small pieces of text into chunks that are worth a write. */
export function* inChunks(pieces: Iterable<string>): Generator<string, void> {
  let chunk = '';
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  if (chunk !== '') yield chunk;
}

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
