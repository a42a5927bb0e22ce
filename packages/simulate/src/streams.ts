import { requireInteger } from '@spabm/core';
import { createRandom, deriveSeed, type Random } from '@spabm/linalg';

const STREAMS = { labels: 1, popularity: 2, edges: 3, weights: 4, modes: 5, receiving: 6 };

/** Each purpose has its own stream, so that one seed can safely serve a model, its graph and the fit. */
export function randomFor(purpose: keyof typeof STREAMS, seed = 0): Random {
  return createRandom(deriveSeed(requireInteger('seed', seed), 0x51b, STREAMS[purpose]));
}
