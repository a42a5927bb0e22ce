import { graphFromEdges } from '@spabm/graph';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

import { BLUE, CHANCE_SCALE, ORANGE, PAPER, PROVEN } from '../src/figures/colours.js';
import { fittedGrid, observedGrid } from '../src/figures/grids.js';
import { adjacencyFigure, popularityFigure, probabilityFigure, selectionFigure } from '../src/index.js';
import { arrange } from '../src/layout.js';
import { coloursOf, textsOf } from './inspect.js';
import { resultOfKind, simulatedResult } from './results.js';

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
  it.each([
    ['plain', 803],
    ['weighted and directed', 803],
    ['two-mode', 1500],
  ] as const)('gives the means over all pairs of a %s network, also in bins that span two communities', (kind, n) => {
    const { model } = resultOfKind(kind, n);
    const { k, labels, popularity: sending, graph } = model;
    const receiving = model.receiving?.popularity ?? sending;
    const layout = arrange(graph, model);
    const { rows, columns } = layout;
    const { offsets, indices, values } = graph.arcs ?? graph.adjacency;
    const width = columns.bins.sizes.length;
    const [pairs, links, expected] = [0, 1, 2].map(() => new Float64Array(rows.bins.sizes.length * width));
    for (const i of rows.order) {
      const weights = new Float64Array(n);
      for (let at = offsets[i]; at < offsets[i + 1]; at++) weights[indices[at]] = values?.[at] ?? 1;
      for (const j of columns.order) {
        if (i === j) continue;
        const cell = rows.bins.of[i] * width + columns.bins.of[j];
        pairs[cell]++;
        links[cell] += weights[j];
        expected[cell] += sending[i * k + labels[j]] * receiving[j * k + labels[i]];
      }
    }
    const worstError = (means: Float64Array, sums: Float64Array) =>
      means.reduce((worst, mean, cell) => Math.max(worst, Math.abs(mean - sums[cell] / pairs[cell])), 0);

    expect(rows.bins.merged).toBe(true);
    expect(worstError(observedGrid(graph, layout).data, links)).toBe(0);
    expect(worstError(fittedGrid({ k, labels, sending, receiving }, layout).data, expected)).toBeLessThan(1e-12);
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
  it('marks the proven zeros, and shades the others by their chance of a link', () => {
    const { model, zeros } = simulatedResult(300, 3, 30);
    const linkChance = Float32Array.from(zeros.node, (node) => node % 2);
    const { order } = arrange(model.graph, model);
    const shades = [CHANCE_SCALE.shades[0], CHANCE_SCALE.shades.at(-1)!, PROVEN];
    const expected = [0, 1, 2].map(() => Array<string>(300).fill('blue'));
    zeros.node.forEach((node, at) => {
      expected[zeros.community[at]][order.indexOf(node)] = zeros.structural[at] ? PROVEN : shades[linkChance[at]];
    });
    const marks = coloursOf(popularityFigure(model, { ...zeros, linkChance }), 3, 300).map((row) =>
      row.map((colour) => (shades.includes(colour) ? colour : 'blue')),
    );
    expect(new Set(expected.flat()).size).toBe(4);
    expect(marks).toEqual(expected);
  });

  it('gives each kind of zero a legend of its own when it is binned', () => {
    const { model, zeros } = simulatedResult(900, 3, 20);
    expect(textsOf(popularityFigure(model, zeros))).toEqual(
      expect.arrayContaining([
        'mean popularity',
        'nodes with a proven zero',
        expect.stringContaining('as much data again'),
        '100%',
      ]),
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
