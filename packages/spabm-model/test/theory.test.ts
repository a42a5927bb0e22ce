import type { BlockModel } from '@spabm/core';
import { createRandom } from '@spabm/linalg';
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { describe, expect, it } from 'vitest';

import { checkDetectability, rankOneEstimator, supportRecoveryThreshold } from '../src/index.js';
import { denseResidual, entry, graphWhere, partitionOf, range } from './graphs.js';
import fc from 'fast-check';

function modelOf(labels: number[], rows: number[][]): BlockModel {
  return { ...partitionOf(labels, rows[0].length), popularity: Float64Array.from(rows.flat()) };
}

function randomModel(nodes: number, k: number, zeroShare: number, seed: number): BlockModel {
  const random = createRandom(seed);
  const draw = () => (random.uniform() < zeroShare ? 0 : 0.2 + 0.8 * random.uniform());
  return modelOf(
    range(nodes).map((node) => node % k),
    range(nodes).map(() => range(k).map(draw)),
  );
}

/** Both sides of Lemma 4 are this: what rank-one blocks leave of P under the labels. */
function residualOfP(model: BlockModel, labels: number[]) {
  return denseResidual(partitionOf(labels, model.k), (i, j) => entry(model, i, j));
}

function isConnected(model: BlockModel) {
  const reached = new Set([0]);
  for (const i of reached) for (const j of model.labels.keys()) if (entry(model, i, j) > 0) reached.add(j);
  return reached.size === model.labels.length;
}

/** The other splits in two under which P has rank-one blocks too. */
function tyingSplits(model: BlockModel) {
  const nodes = range(model.labels.length);
  return range(2 ** (nodes.length - 1))
    .map((bits) => nodes.map((node) => ((2 * bits) >> node) & 1))
    .filter((labels) => labels.includes(1) && String(labels) !== String(model.labels))
    .filter((labels) => residualOfP(model, labels) < 1e-10);
}

describe('Lemma 1', () => {
  it('gives the threshold as printed', () => {
    const threshold = supportRecoveryThreshold({ n: 800, k: 4, balance: 0.5, risk: Math.exp(-9) });
    expect(threshold).toBeCloseTo((4 * (Math.sqrt(Math.log(800)) + 3)) / (0.5 * 40), 12);
  });

  it('refuses K² > n and a balance of 0', () => {
    expect(() => supportRecoveryThreshold({ n: 15, k: 4 })).toThrow('from 1 to 3, got 4');
    expect(() => supportRecoveryThreshold({ n: 16, k: 4, balance: 0 })).toThrow('balance must be above 0');
  });

  /** The share of runs that miss the support, when the first `active` of each community of 100 link across. */
  function failureRate(active: number) {
    const labels = range(200).map((node) => node % 2);
    const probability = 1.001 * supportRecoveryThreshold({ n: 200, k: 2, risk: 0.05 });
    const truth = Uint8Array.from(
      labels.flatMap((own, node) => [0, 1].map((to) => Number(to === own || node < 2 * active))),
    );
    const random = createRandom(1);
    const failures = range(60).filter(() => {
      const graph = graphWhere(
        200,
        (i, j) => (labels[i] === labels[j] || j < 2 * active) && random.uniform() < probability,
      );
      return String(rankOneEstimator.estimate(graph, partitionOf(labels)).support) !== String(truth);
    });
    return failures.length / 60;
  }

  it('holds when the supports are a good share of their communities', () => {
    expect(failureRate(50)).toBeLessThanOrEqual(0.05);
  });

  it('fails as printed when a support is small: a node then has few chances of a link, not n / K', () => {
    expect(failureRate(1)).toBeGreaterThan(0.4);
  });
});

describe('Assumption A1', () => {
  it("has a community's smallest singular value as its margin", () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 4 }), fc.nat(), (k, seed) => {
        const model = randomModel(8 * k, k, 0.2, seed);
        checkDetectability(model).margins.forEach((margin, own) => {
          const rows = range(8).map((member) =>
            range(k).map((other) => model.popularity[(member * k + own) * k + other]),
          );
          const lengths = range(k).map((other) => Math.hypot(...rows.map((row) => row[other])));
          const { diagonal } = new SingularValueDecomposition(new Matrix(rows).divRowVector(lengths));
          expect(margin).toBeCloseTo(Math.min(...diagonal), 6);
        });
      }),
    );
  });

  it('fails for a degree-corrected model, an empty block, and a community of fewer than K nodes', () => {
    const verdict = (labels: number[], rows: number[][]) => checkDetectability(modelOf(labels, rows));
    expect(
      verdict(
        [0, 0, 1, 1],
        [
          [0.9, 0.3],
          [0.6, 0.2],
          [0.1, 0.7],
          [0.1, 0.7],
        ],
      ).detectable,
    ).toBe(false);
    expect([
      ...verdict(
        [0, 0, 1, 1],
        [
          [1, 0],
          [0.5, 0],
          [0, 1],
          [1, 0],
        ],
      ).margins,
    ]).toEqual([0, expect.closeTo(1, 6)]);
    expect(
      verdict(
        [0, 1, 1],
        [
          [1, 0.5],
          [0, 1],
          [1, 0],
        ],
      ).margins[0],
    ).toBe(0);
  });
});

describe('Lemma 4', () => {
  const meetsAssumptions = (model: BlockModel) => checkDetectability(model).detectable && isConnected(model);

  it('holds for popularities drawn at random, with or without zeros: only the true labels leave no residual', () => {
    const models = range(150)
      .map((seed) => randomModel(4 + (seed % 4), 2, seed < 50 ? 0 : 0.25, seed))
      .filter(meetsAssumptions);
    expect(models.length).toBeGreaterThan(75);
    for (const model of models) {
      expect(residualOfP(model, [...model.labels])).toBeCloseTo(0, 10);
      expect(tyingSplits(model)).toEqual([]);
    }
  });

  it('fails in its "only if" for some popularities on a grid', () => {
    const onGrid = (bits: number) =>
      range(4).map((node) => [0, 1].map((other) => ((bits >> (2 * node + other)) & 1 ? 1 : 0.5)));
    const models = range(256)
      .map((bits) => modelOf([0, 0, 1, 1], onGrid(bits)))
      .filter(meetsAssumptions);
    expect(models.some((model) => tyingSplits(model).length > 0)).toBe(true);
  });

  it('has a counter-example of any size: two kinds of node in each community, which can serve as communities too', () => {
    const kinds = [
      [1, 1],
      [1, 0.5],
      [1, 1],
      [1, 0.5],
    ];
    const nodes = range(20);
    const model = modelOf(
      nodes.map((node) => (node % 4) >> 1),
      nodes.map((node) => kinds[node % 4]),
    );
    expect(meetsAssumptions(model)).toBe(true);
    expect(
      residualOfP(
        model,
        nodes.map((node) => node % 2),
      ),
    ).toBeCloseTo(0, 10);
  });
});
