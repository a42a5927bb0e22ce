import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

import { createModel, hasLink, likeliestLinks, rankOneEstimator, shrunkEstimator } from '../src/index.js';
import { labelledGraphs, linked, misplacedExample, range } from './graphs.js';

const models = fc
  .tuple(labelledGraphs(20, 4), fc.constantFrom(rankOneEstimator, shrunkEstimator))
  .map(([{ graph, partition }, by]) => createModel(graph, by.estimate(graph, partition), by.name));

describe('likeliestLinks', () => {
  it('agrees with scoring every pair, overall and for one node', () => {
    fc.assert(
      fc.property(models, fc.integer({ min: 1, max: 40 }), fc.constantFrom(undefined, '0'), (model, count, node) => {
        const nodes = range(model.labels.length);
        const scores = (node ? [0] : nodes)
          .flatMap((i) => nodes.filter((j) => j > i && !linked(model.graph, i, j)).map((j) => model.probability(i, j)))
          .filter((score) => score > 0)
          .sort((a, b) => b - a);
        const links = likeliestLinks(model, { count, node });
        expect(links.map((link) => link.probability)).toEqual(scores.slice(0, count));
        expect(new Set(links.map(({ source, target }) => `${source} ${target}`)).size).toBe(links.length);
        for (const { source, target, probability } of links) {
          expect(Number(source)).toBeLessThan(Number(target));
          expect(linked(model.graph, Number(source), Number(target))).toBe(false);
          expect(model.probability(source, target)).toBe(probability);
        }
      }),
      { numRuns: 300 },
    );
  });

  it('reads far fewer popularities than there are pairs, even when all tie', () => {
    const n = 5000;
    const adjacency = { rows: n, columns: n, offsets: new Int32Array(n + 1), indices: new Int32Array(0) };
    const flat = { k: 1, labels: new Int32Array(n), popularity: new Float64Array(n).fill(0.5) };
    const model = createModel({ ids: range(n).map(String), adjacency, edges: 0 }, flat, 'flat');
    let reads = 0;
    const popularity = new Proxy(flat.popularity, { get: (values, at) => (reads++, Reflect.get(values, at)) });
    expect(likeliestLinks({ ...model, popularity })).toHaveLength(20);
    expect(reads).toBeLessThan(50 * n);
  });

  it('refuses an unknown node and a count of 0', () => {
    const { graph, partition } = misplacedExample();
    const model = createModel(graph, rankOneEstimator.estimate(graph, partition), 'rank-one');
    expect(() => likeliestLinks(model, { node: 'nobody' })).toThrow('no node "nobody"');
    expect(() => likeliestLinks(model, { count: 0 })).toThrow('count must be a whole number of at least 1, got 0');
  });
});

it('hasLink knows the edges, by id or position', () => {
  fc.assert(
    fc.property(models, (model) =>
      range(model.labels.length).every((j) => hasLink(model, j, '0') === linked(model.graph, 0, j)),
    ),
  );
});
