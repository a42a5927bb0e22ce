import { empiricalPenalty, nonSeparablePenalty, separablePenalty, type Penalty } from '@spabm/penalties';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

import { penalizedObjective, rankOneEstimator, trimSupport } from '../src/index.js';
import {
  entry,
  graphWhere,
  labelledGraphs,
  linked,
  partitionOf,
  randomLabelled,
  range,
  topSquare,
  type Labelled,
} from './graphs.js';

/** Every support of a block, as the best that each pair of sizes explains. Rows without an edge are tried too. */
function blockOptions({ graph, partition: { labels } }: Labelled, own: number, other: number) {
  const subsets = (community: number) =>
    range(labels.length)
      .filter((node) => labels[node] === community)
      .reduce<number[][]>((sets, node) => [...sets, ...sets.map((set) => [...set, node])], [[]]);
  const best = new Map<string, { rows: number[]; columns: number[]; explained: number }>();
  for (const rows of subsets(own)) {
    for (const columns of own === other ? [rows] : subsets(other)) {
      const explained = (own === other ? 1 : 2) * topSquare(rows, columns, (i, j) => Number(linked(graph, i, j)));
      const sizes = `${rows.length},${columns.length}`;
      if (explained > (best.get(sizes)?.explained ?? -1)) best.set(sizes, { rows, columns, explained });
    }
  }
  return [...best.values()];
}

/** Returns the function from a penalty to the least objective over all supports, for K = 2, with its support. */
function exhaustiveSearch(labelled: Labelled) {
  const { graph, partition } = labelled;
  const [first, between, second] = [
    blockOptions(labelled, 0, 0),
    blockOptions(labelled, 0, 1),
    blockOptions(labelled, 1, 1),
  ];
  const communities = [0, 1].map((own) => partition.labels.filter((label) => label === own).length);
  const density = (2 * graph.edges) / graph.ids.length ** 2;
  return (penalty: Penalty) => {
    let best = { objective: Infinity, entries: [] as number[] };
    for (const a of first) {
      for (const b of between) {
        for (const c of second) {
          const sides = [a.rows, b.rows, b.columns, c.rows];
          const price = penalty.value({ communities, supports: sides.map((side) => side.length), density });
          const objective = 2 * graph.edges - a.explained - b.explained - c.explained + price;
          if (objective >= best.objective) continue;
          best = { objective, entries: sides.flatMap((side, at) => side.map((node) => 2 * node + (at % 2))) };
        }
      }
    }
    return best;
  };
}

const tiny = range(90).map((seed) => {
  const labelled = randomLabelled(6 + (seed % 5), 2, [0.25, 0.45, 0.7][seed % 3], seed);
  return { ...labelled, search: exhaustiveSearch(labelled) };
});

describe.each([separablePenalty, nonSeparablePenalty])('trimSupport under %o', (create) => {
  const penalties = [create(), ...[0.3, 1, 2].map((beta1) => create({ beta1 }))];

  it('reaches the exhaustive minimum on at least 98% of tiny graphs, and comes within 5% on the rest', () => {
    const ratios = tiny.flatMap(({ graph, partition, search }) =>
      penalties.map((penalty) => {
        const { objective } = penalizedObjective(graph, partition, penalty, trimSupport(graph, partition, penalty));
        return (objective + 1e-3) / (search(penalty).objective + 1e-3);
      }),
    );
    expect(Math.min(...ratios)).toBeGreaterThan(1 - 1e-8);
    expect(Math.max(...ratios)).toBeLessThan(1.05);
    expect(ratios.filter((ratio) => ratio < 1 + 1e-8).length / ratios.length).toBeGreaterThanOrEqual(0.98);
  });

  it('Lemma 2: the exhaustive minimum lies inside the nonzero rows', () => {
    for (const { graph, partition, search } of tiny.filter((labelled) => labelled.graph.edges > 0)) {
      const observed = rankOneEstimator.estimate(graph, partition).support!;
      for (const penalty of penalties) expect(search(penalty).entries.filter((at) => !observed[at])).toEqual([]);
    }
  });

  it('stays inside the nonzero rows and never raises the objective', () => {
    fc.assert(
      fc.property(labelledGraphs(30, 5), fc.constantFrom(...penalties), ({ graph, partition }, penalty) => {
        const support = trimSupport(graph, partition, penalty);
        const observed = rankOneEstimator.estimate(graph, partition).support!;
        expect(support.every((kept, at) => kept <= observed[at])).toBe(true);
        const before = penalizedObjective(graph, partition, penalty).objective;
        expect(penalizedObjective(graph, partition, penalty, support).objective).toBeLessThanOrEqual(before + 1e-9);
      }),
    );
  });

  it('drops a row that rests on one stray link, and nothing else', () => {
    // Two cliques of 30, in which the first 6 of each are all linked across; node 10 has one link across.
    const graph = graphWhere(60, (i, j) => i < 30 === j < 30 || (i < 6 && j < 36) || (i === 10 && j === 30));
    const partition = partitionOf(range(60).map((node) => Number(node >= 30)));
    const observed = rankOneEstimator.estimate(graph, partition);
    const support = trimSupport(graph, partition, create({ beta1: 1.5 }));
    expect(entry(observed, 10, 31)).toBeGreaterThan(0.1);
    expect(support).toEqual(observed.support!.with(2 * 10 + 1, 0));
    expect(entry(rankOneEstimator.estimate(graph, partition, { support }), 10, 31)).toBe(0);
  });
});

it('trims nothing under a penalty that ignores the support', () => {
  fc.assert(
    fc.property(labelledGraphs(20, 4), ({ graph, partition }) => {
      expect(trimSupport(graph, partition, empiricalPenalty)).toEqual(
        rankOneEstimator.estimate(graph, partition).support,
      );
    }),
  );
});
