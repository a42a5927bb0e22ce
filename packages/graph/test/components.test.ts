import fc from 'fast-check';
import { expect, it } from 'vitest';

import { adjacencyFromPairs, connectedComponents } from '../src/index.js';

it('numbers the components as spreading the least label over the edges does', () => {
  const node = fc.nat(39);
  fc.assert(
    fc.property(fc.array(fc.tuple(node, node), { maxLength: 70, size: 'max' }), (edges) => {
      const least = Array.from({ length: 40 }, (_, at) => at);
      for (let round = 0; round < 40; round++)
        for (const [a, b] of edges) least[a] = least[b] = Math.min(least[a], least[b]);
      const firsts = [...new Set(least)];
      const { k, labels } = connectedComponents(adjacencyFromPairs(40, Int32Array.from(edges.flat())));
      expect([k, [...labels]]).toEqual([firsts.length, least.map((first) => firsts.indexOf(first))]);
    }),
    { numRuns: 500 },
  );
});
