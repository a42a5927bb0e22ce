import { otherThreads } from '#test-threads';
import { directedModel, paperModel, sampleGraph, scaleToDegree, twoModeModel } from '@spabm/simulate';
import { expect, it } from 'vitest';

import { samplingPrior } from '../src/evidence/prior.js';
import { countBlocks } from '../src/network/counts.js';
import { networkOf } from '../src/network/weights.js';
import { startChain } from '../src/sampler/chain.js';
import { move, moveAll } from '../src/sampler/moves.js';
import { spoil, upTo } from './oracle.js';

const plain = scaleToDegree(paperModel({ n: 1500, k: 3, sigma: 0.6, omega: 0.5 }), 10);

it.each([
  ['a plain', plain, undefined],
  ['a weighted', plain, 3],
  ['a two-mode', twoModeModel(plain), undefined],
  ['a directed', directedModel(plain), 3],
])('moves many nodes of %s network on threads as it does one after another', async (_, model, counts) => {
  const network = networkOf(sampleGraph(model, { counts }));
  const start = countBlocks(network, spoil(model, 0.8));
  const executor = otherThreads(3);
  const [together, inTurn] = [executor, undefined].map((each) => ({
    chain: startChain(start, samplingPrior(start, 1), each),
    resting: new Uint8Array(new SharedArrayBuffer(network.nodes)).fill(200),
  }));
  const moves = upTo(network.nodes).flatMap((node) =>
    start.labels[node] === model.labels[node] ? [] : [[node, model.labels[node]]],
  );
  for (const [node, to] of moves) move(inTurn, node, to);
  await moveAll(together, moves.flat(), { executor });

  expect(executor.tasks).toContain('refine/move');
  const recounted = countBlocks(network, model);
  for (const part of ['labels', 'links', 'ends', 'sizes'] as const) {
    expect(String(together.chain[part])).toBe(String(recounted[part]));
    expect(String(inTurn.chain[part])).toBe(String(recounted[part]));
  }
  expect(String(together.chain.mass)).toBe(String(inTurn.chain.mass));
  expect(String(together.resting)).toBe(String(inTurn.resting));
});
