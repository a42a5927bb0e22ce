import { graphFromEdges } from '@spabm/graph';
import { createRandom } from '@spabm/linalg';
import { empiricalPenalty, nonSeparablePenalty, separablePenalty } from '@spabm/penalties';
import { paperModel, sampleGraph } from '@spabm/simulate';
import { penalizedObjective } from '@spabm/spabm-model';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

import { localSearchRefiner } from '../src/local-search/local-search.js';

const NODES = 10;
const node = fc.nat(NODES - 1);
const perNode = <Value>(value: fc.Arbitrary<Value>) => fc.array(value, { minLength: NODES, maxLength: NODES });
const graphs = fc
  .array(fc.tuple(node, node), { maxLength: 30, size: 'max' })
  .map((edges) => graphFromEdges(edges, Array(NODES).keys()));
const starts = perNode(fc.nat(2)).map((labels) => ({ k: 3, labels: Int32Array.from(labels) }));
const penalties = fc.constantFrom(empiricalPenalty, separablePenalty(), nonSeparablePenalty());

describe('localSearchRefiner', () => {
  it('ends a small graph no higher than it began, where no allowed move lowers the objective', async () => {
    await fc.assert(
      fc.asyncProperty(graphs, starts, penalties, perNode(fc.nat(4)), async (graph, start, penalty, draws) => {
        const fixed = Uint8Array.from(draws, (draw) => Number(draw === 0));
        const before = start.labels.slice();
        const { labels, converged } = await localSearchRefiner(penalty).refine(graph, start, { fixed });
        const score = (given: Int32Array) => penalizedObjective(graph, { k: 3, labels: given }, penalty).objective;
        const reached = score(labels);
        expect(converged).toBe(true);
        expect(start.labels).toEqual(before);
        expect(reached).toBeLessThanOrEqual(score(before));
        expect(before.every((label) => labels.includes(label))).toBe(true);
        labels.forEach((label, at) => {
          if (fixed[at]) expect(label).toBe(before[at]);
          else if (labels.indexOf(label) !== labels.lastIndexOf(label)) {
            for (const to of [0, 1, 2]) expect(score(labels.with(at, to))).toBeGreaterThan(reached - 1e-4);
          }
        });
      }),
      { numRuns: 40 },
    );
  });

  it('puts back nearly all of a quarter of the nodes that were misplaced', async () => {
    const truth = paperModel({ n: 300, k: 4, sigma: 0.7, omega: 0.8 });
    const random = createRandom(1);
    const start = {
      k: 4,
      labels: truth.labels.map((label) => (random.uniform() < 0.25 ? (label + 1 + random.integer(3)) % 4 : label)),
    };
    const { labels } = await localSearchRefiner(empiricalPenalty).refine(sampleGraph(truth), start);
    expect(labels.filter((label, at) => label !== truth.labels[at]).length).toBeLessThan(9);
  });

  it('stops when aborted, and refuses a list of fixed nodes of the wrong length', async () => {
    const { refine } = localSearchRefiner(empiricalPenalty);
    const [graph, start] = [graphFromEdges([[0, 1]]), { k: 2, labels: Int32Array.of(0, 1) }];
    await expect(refine(graph, start, { signal: AbortSignal.abort(new Error('stop')) })).rejects.toThrow('stop');
    await expect(refine(graph, start, { fixed: new Uint8Array(3) })).rejects.toThrow('each of the 2 nodes, got 3');
  });
});
