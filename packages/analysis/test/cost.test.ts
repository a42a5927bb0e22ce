import { graphFromEdges } from '@spabm/graph';
import { expect, it } from 'vitest';
import { forecast } from '../src/cost.js';
import { names } from './networks.js';

const graph = graphFromEdges([['n0', 'n1']], names('n', 10_000));

it('says what a large K will cost, and nothing of a usual one', () => {
  expect(forecast(graph, { k: 5000 })).toEqual([expect.stringMatching(/^K = 5,000 on 10,000 nodes .* GB of memory/)]);
  expect(forecast(graph, { k: { min: 2, max: 100_000 } })).toEqual([expect.stringContaining('K = 10,000')]);
  expect([{}, { k: 30 }, { k: { min: 2, max: 30 } }].flatMap((settings) => forecast(graph, settings))).toEqual([]);
});

it('refuses what cannot fit in memory, and blames K only if a smaller one would fit', () => {
  expect(() => forecast(graph, { k: 5000 }, 1e9)).toThrow(
    /and K = 5,000 need at least .* GB of memory, and there is 1 GB/,
  );
  expect(() => forecast(graph, { k: 5000 }, 1e5)).toThrow(/^10,000 nodes, 1 edge need/);
});
