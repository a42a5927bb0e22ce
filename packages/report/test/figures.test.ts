import { graphFromEdges } from '@spabm/graph';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

import { BLUE, ORANGE, PAPER } from '../src/figures/colours.js';
import { fittedGrid, observedGrid } from '../src/figures/grids.js';
import { adjacencyFigure, popularityFigure, probabilityFigure, selectionFigure } from '../src/index.js';
import { arrange } from '../src/layout.js';
import { coloursOf, textsOf } from './inspect.js';
import { simulatedResult } from './results.js';

const path = graphFromEdges([
  ['a', 'b'],
  ['b', 'c'],
  ['c', 'd'],
]);
const halves = { k: 2, labels: Int32Array.of(1, 1, 0, 0) };

describe('adjacencyFigure', () => {
  it('orders the nodes by community, and then by falling degree', () => {
    const [X, _] = [BLUE, PAPER];
    // c, d, b, a
    expect(coloursOf(adjacencyFigure(path, halves), 4, 4)).toEqual([
      [_, X, X, _],
      [X, _, _, _],
      [X, _, _, X],
      [_, _, X, _],
    ]);
  });

  it('is well-formed XML whatever the title and the names', () => {
    const anyText = fc.string({ unit: fc.oneof(fc.constantFrom(...'<>&"\'\0\uFFFF', '\uD800'), fc.string()) });
    fc.assert(
      fc.property(anyText, anyText, (title, name) => {
        expect(textsOf(adjacencyFigure(path, halves, { title, names: [name] }))).toContain('no link');
      }),
      { numRuns: 15 },
    );
  });

  it('shows markup in a title as text', () => {
    expect(textsOf(adjacencyFigure(path, halves, { title: '<b>&amp;' }))).toContain('<b>&amp;');
  });

  it('refuses a partition that does not match the graph', () => {
    expect(() => adjacencyFigure(path, { k: 2, labels: Int32Array.of(0, 1) })).toThrow(/4 nodes, got 2/);
    expect(() => adjacencyFigure(path, { k: 2, labels: Int32Array.of(0, 1, 2, 0) })).toThrow(/node "c".*got 2/);
  });
});

describe('binning', () => {
  it('gives the means over all pairs of distinct nodes, also in bins that span two communities', () => {
    const { model } = simulatedResult(803, 3, 12);
    const { k, labels, popularity, graph } = model;
    const layout = arrange(graph, model);
    const { of, sizes } = layout.bins;
    const [pairs, links, expected] = [0, 1, 2].map(() => new Float64Array(sizes.length ** 2));
    for (let i = 0; i < labels.length; i++) {
      const neighbours = new Set(graph.adjacency.indices.subarray(...graph.adjacency.offsets.subarray(i, i + 2)));
      for (let j = 0; j < labels.length; j++) {
        if (i === j) continue;
        const cell = of[i] * sizes.length + of[j];
        pairs[cell]++;
        links[cell] += Number(neighbours.has(j));
        expected[cell] += popularity[i * k + labels[j]] * popularity[j * k + labels[i]];
      }
    }
    const worstError = (means: Float64Array, sums: Float64Array) =>
      means.reduce((worst, mean, cell) => Math.max(worst, Math.abs(mean - Math.min(1, sums[cell] / pairs[cell]))), 0);

    expect(layout.bins.merged).toBe(true);
    expect(worstError(observedGrid(graph, layout).data, links)).toBe(0);
    expect(worstError(fittedGrid(model, layout).data, expected)).toBeLessThan(1e-12);
  });
});

describe('probabilityFigure', () => {
  it('is white exactly where the fitted probability is 0', () => {
    const { model } = simulatedResult(60, 3, 10);
    const order = [...arrange(model.graph, model).order];
    const white = coloursOf(probabilityFigure(model), 60, 60).map((row) => row.map((colour) => colour === PAPER));
    expect(white).toEqual(order.map((i) => order.map((j) => i === j || model.probability(i, j) === 0)));
  });
});

describe('popularityFigure', () => {
  it('marks structural zeros orange and unobserved ones white', () => {
    const { model, zeros } = simulatedResult(300, 3, 30);
    const { order } = arrange(model.graph, model);
    const expected = [0, 1, 2].map(() => Array<string>(300).fill('blue'));
    zeros.node.forEach((node, at) => {
      expected[zeros.community[at]][order.indexOf(node)] = zeros.structural[at] ? ORANGE : PAPER;
    });
    const marks = coloursOf(popularityFigure(model, zeros), 3, 300).map((row) =>
      row.map((colour) => (colour === ORANGE || colour === PAPER ? colour : 'blue')),
    );
    expect(new Set(expected.flat()).size).toBe(3);
    expect(marks).toEqual(expected);
  });

  it('gives each kind of zero a legend of its own when it is binned', () => {
    const { model, zeros } = simulatedResult(900, 3, 20);
    expect(textsOf(popularityFigure(model, zeros))).toEqual(
      expect.arrayContaining(['mean popularity', 'structural zeros', expect.stringContaining('unobserved'), '100%']),
    );
  });
});

describe('selectionFigure', () => {
  const curveOf = (...scores: number[]) => scores.map((score, at) => ({ k: at + 2, score }));

  it('marks the chosen K, and says which way is better', () => {
    const svg = selectionFigure({ criterion: 'objective', curve: curveOf(30, 10, 20), atEdge: false }, 3);
    const dots = [...svg.matchAll(/<circle cx="[\d.]+" cy="([\d.]+)"[^>]*fill="(#\w+)"/g)];
    expect(dots.map(([, , fill]) => fill)).toEqual([BLUE, ORANGE, BLUE]);
    expect(Number(dots[1][1])).toBeGreaterThan(Number(dots[2][1]));
    expect(textsOf(svg)).toContain('residual + penalty (lower is better)');
  });

  it.each([[[0]], [[5, 5]], [[-Infinity, -3]], [[]]])('draws the scores %j with finite coordinates', (scores) => {
    const svg = selectionFigure({ criterion: 'evidence', curve: curveOf(...scores), atEdge: false }, 2);
    expect(svg).not.toMatch(/NaN|Infinity/);
  });
});
