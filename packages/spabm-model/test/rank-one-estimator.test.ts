import { empiricalPenalty, separablePenalty } from '@spabm/penalties';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

import { createModel, penalizedObjective, rankOneEstimator, summarizeBlocks } from '../src/index.js';
import {
  denseResidual,
  entry,
  graphWhere,
  labelledGraphs,
  linked,
  misplacedExample,
  partitionOf,
  range,
} from './graphs.js';

describe('rankOneEstimator', () => {
  it("fills the zeros beside a misplaced node with the paper's 0.3536", () => {
    const { graph, partition } = misplacedExample();
    const estimate = rankOneEstimator.estimate(graph, partition);
    expect(entry(estimate, 3, 0)).toBeCloseTo(0.3536, 4);
    expect(entry(estimate, 3, 1)).toBeCloseTo(0.3536, 4);
  });

  it('leaves the least residual that rank-one blocks can, on any support', () => {
    fc.assert(
      fc.property(labelledGraphs(14, 5), fc.option(fc.infiniteStream(fc.nat(3))), ({ graph, partition }, draws) => {
        const nodes = range(graph.ids.length);
        const size = nodes.length * partition.k;
        const support = draws ? Uint8Array.from(draws.take(size), (draw) => Number(draw > 0)) : undefined;
        const estimate = rankOneEstimator.estimate(graph, partition, { support });
        const edge = (i: number, j: number) => Number(linked(graph, i, j));
        let residual = 0;
        for (const i of nodes) for (const j of nodes) residual += (entry(estimate, i, j) - edge(i, j)) ** 2;
        expect(residual).toBeCloseTo(denseResidual(partition, edge, support), 7);
        expect(penalizedObjective(graph, partition, empiricalPenalty, support).residual).toBeCloseTo(residual, 7);
      }),
      { numRuns: 300 },
    );
  });

  it("has the blocks' nonzero rows as its support, and equal sums of squares on a block's two sides", () => {
    fc.assert(
      fc.property(labelledGraphs(14, 5), ({ graph, partition: { k, labels } }) => {
        const { popularity, support } = rankOneEstimator.estimate(graph, { k, labels });
        const squares = range(k).map(() => range(k).fill(0));
        popularity.forEach((value, at) => {
          const [node, other] = [Math.floor(at / k), at % k];
          const hasLink = labels.some((label, j) => label === other && linked(graph, node, j));
          expect(support![at]).toBe(Number(hasLink));
          if (!hasLink) expect(value).toBe(0);
          squares[labels[node]][other] += value ** 2;
        });
        for (const a of range(k)) for (const b of range(k)) expect(squares[a][b]).toBeCloseTo(squares[b][a], 9);
      }),
    );
  });

  it('names the node whose label is out of range, and a table of the wrong size', () => {
    const { graph, partition } = misplacedExample();
    expect(() => rankOneEstimator.estimate(graph, { ...partition, k: 1 })).toThrow('label of node "3" must be');
    expect(() => rankOneEstimator.estimate(graph, partitionOf([0, 1]))).toThrow('each of the 5 nodes, got 2');
    expect(() => rankOneEstimator.estimate(graph, partition, { support: new Uint8Array(3) })).toThrow('5 × 2 entries');
  });
});

describe('penalizedObjective', () => {
  const { graph, partition } = misplacedExample();

  it('charges for the support that it is given, and by default for the nonzero rows', () => {
    const seen: number[][] = [];
    const spy = {
      name: 'spy',
      value: ({ supports }: { supports: ArrayLike<number> }) => seen.push(Array.from(supports)),
    };
    penalizedObjective(graph, partition, spy);
    const { residual, penalty, objective } = penalizedObjective(graph, partition, spy, new Uint8Array(10).fill(1, 4));
    expect(seen).toEqual([
      [3, 3, 2, 2],
      [1, 1, 2, 2],
    ]);
    expect([penalty, objective]).toEqual([2, residual + 2]);
  });

  it('is 0 for a graph with no edges', () => {
    expect(
      penalizedObjective(
        graphWhere(5, () => false),
        partition,
        separablePenalty(),
      ).objective,
    ).toBe(0);
  });

  it('refuses a penalty that gives NaN', () => {
    expect(() => penalizedObjective(graph, partition, { name: 'odd', value: () => NaN })).toThrow('"odd" must give');
  });
});

describe('summarizeBlocks', () => {
  it('counts each edge once, over the pairs that exist', () => {
    const { sizes, edges, density } = summarizeBlocks(misplacedExample().graph, partitionOf([0, 0, 0, 0, 1], 3));
    expect([...sizes]).toEqual([4, 1, 0]);
    expect([...edges]).toEqual([4, 4, 0, 4, 0, 0, 0, 0, 0]);
    expect([...density]).toEqual([4 / 6, 1, 0, 1, 0, 0, 0, 0, 0]);
  });
});

describe('createModel', () => {
  const graph = { ...graphWhere(3, () => true), ids: ['7', '007', '__proto__'] };
  const blockModel = { ...partitionOf([0, 0, 0]), popularity: Float64Array.of(2, 0.75, 0.25) };

  it('clips probabilities, and takes strings as ids and numbers as positions', () => {
    const { probability } = createModel(graph, blockModel, 'given');
    expect([probability(0, 1), probability('7', '__proto__'), probability('007', 2)]).toEqual([1, 0.5, 0.1875]);
    expect(() => probability('0', '7')).toThrow('no node "0"');
    expect(() => probability(7, 0)).toThrow('from 0 to 2, got 7');
  });

  it('takes numbers as ids in probabilityOf, and as positions in probabilityAt', () => {
    const { probabilityOf, probabilityAt } = createModel(graph, blockModel, 'given');
    expect([probabilityOf(7, '__proto__'), probabilityAt(1, 2)]).toEqual([0.5, 0.1875]);
    expect(() => probabilityOf(0, 7)).toThrow('no node "0"');
    expect(() => probabilityAt('7' as never, 0)).toThrow('position must be a whole number');
  });

  it('refuses a popularity that is NaN or outside the support', () => {
    expect(() => createModel(graph, { ...blockModel, popularity: Float64Array.of(1, NaN, 1) }, 'x')).toThrow('"007"');
    expect(() => createModel(graph, { ...blockModel, support: Uint8Array.of(1, 1, 0) }, 'x')).toThrow('0 outside');
  });
});
