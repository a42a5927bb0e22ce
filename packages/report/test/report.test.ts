import { createHash } from 'node:crypto';
import { degreeOf, graphFromEdges } from '@spabm/graph';
import { describe, expect, it } from 'vitest';

import { formatCount, formatShare, formatValue, shorten } from '../src/format.js';
import { renderReport } from '../src/index.js';
import { dataOf, figuresOf, textsOf, wordsOf } from './inspect.js';
import { awkwardResult, MARKUP, resultFor, resultOfKind, simulatedResult } from './results.js';

describe('renderReport', () => {
  const result = simulatedResult(300, 3, 30);
  const page = renderReport(result, { title: 'friends.tsv', notes: ['Dropped 2 self-loops.'] });

  it('says in words what was found, and how well the model fits', () => {
    const structural = result.zeros.structural.reduce((sum, flag) => sum + flag, 0);
    const words = wordsOf(page);
    expect(words).toContain('<h1>friends.tsv</h1>');
    expect(words).toContain('The 300 nodes fall into 3 communities of 100 nodes each.');
    expect(words).toContain(`Of them, ${structural} are proven structural`);
    expect(words).toContain('Dropped 2 self-loops.');
    expect(words).toContain('The model fits.');
  });

  it('tabulates the known classes against the communities, over the nodes that have one', () => {
    const members = (label: number) => result.ids.filter((_, node) => result.labels[node] === label);
    const cats = [...members(2).slice(0, 7), members(0)[0]].map((id) => [id, 'cat'] as const);
    const classes = new Map([...cats, [members(1)[0], 'dog'], ['nobody', 'ant']]);
    const [body] = /id="classes".*?<\/table>/.exec(wordsOf(renderReport(result, { classes })))!;
    expect(body.replace(/.*<tbody>/, '').replace(/(<[^>]*>|\s)+/g, ' ')).toBe(' dog · 1 · 1 cat 1 · 7 8 ');
    expect(page).not.toContain('id="classes"');
  });

  it('counts arcs, weights and each mode in its words', () => {
    const directed = resultOfKind('weighted and directed', 90);
    const { offsets, indices, values } = directed.model.graph.arcs!;
    let [inside, all] = [0, 0];
    directed.labels.forEach((label, node) => {
      for (let at = offsets[node]; at < offsets[node + 1]; at++) {
        all += values![at];
        if (directed.labels[indices[at]] === label) inside += values![at];
      }
    });
    const words = wordsOf(renderReport(directed));
    expect(words).toContain(`<dt>Links</dt><dd>${formatCount(indices.length)} <small>weighted, directed`);
    expect(words).toContain(`they carry ${formatShare(inside / all)} of the weight`);
    expect(words).toContain('receiving from');
    expect(wordsOf(renderReport(resultOfKind('two-mode', 90)))).toMatch(
      /The \d+ rows fall into 3 .* The \d+ columns fall/,
    );
  });

  it('draws the curve over K only when K was chosen', () => {
    const given = renderReport({ ...result, selection: undefined });
    expect(figuresOf(page)).toHaveLength(4);
    expect(figuresOf(given)).toHaveLength(3);
    expect(given).toContain('given, not chosen');
  });

  it('gives the same page for the same fit, however long it took', () => {
    expect(renderReport({ ...result, seconds: { weights: 1, fit: 2 } })).toBe(renderReport(result));
  });

  it('lets no text of the user open or close an element', () => {
    const awkward = renderReport(awkwardResult(), {
      title: MARKUP,
      notes: [MARKUP],
      classes: new Map([['7', MARKUP]]),
    });
    expect(awkward).not.toMatch(/<img|<b>|<!--/);
    expect(figuresOf(awkward).flatMap(textsOf)).toContain('<b>&\uFFFD');
  });

  const ring = (n: number) => graphFromEdges(Array.from({ length: n }, (_, node) => [node, (node + 1) % n] as const));
  const singletons = (n: number) => ({ k: n, labels: new Int32Array(n).map((_, node) => node) });
  it.each([
    ['K = 1', ring(9), { k: 1, labels: new Int32Array(9) }],
    ['K = n', ring(9), singletons(9)],
    ['K = n, binned', ring(720), singletons(720)],
    ['no edges', graphFromEdges([], ['a', 'b', 'c']), { k: 2, labels: Int32Array.of(0, 0, 1) }],
    ['one node', graphFromEdges([], ['a']), singletons(1)],
  ])('draws %s with no undefined number', (_, graph, partition) => {
    const degenerate = renderReport(resultFor(graph, partition));
    expect(wordsOf(degenerate)).not.toMatch(/NaN|Infinity|undefined/);
    expect(figuresOf(degenerate).map((svg) => textsOf(svg).length > 3)).toEqual([true, true, true, true]);
    expect(dataOf(degenerate).columns.id).toEqual(graph.ids);
  });
});

describe('renderReport at 100,000 nodes', () => {
  const result = simulatedResult(100_000, 6, 6);
  const withIds = (length: number) => ({
    ...result,
    ids: result.ids.map((id) => createHash('sha512').update(id).digest('hex').slice(0, length)),
  });

  it('lists every node in under 5 MB, with ids as random as UUIDs', () => {
    const page = renderReport(withIds(32));
    expect(Buffer.byteLength(page)).toBeLessThan(5e6);
    const { columns, tiesOf, neighboursOf } = dataOf(page);
    expect(columns.id).toHaveLength(100_000);
    for (let row = 0; row < 100_000; row += 997) {
      const { offsets, indices } = result.model.graph.adjacency;
      const known = neighboursOf(row).map((neighbour) => neighbour.row);
      expect([...indices.subarray(offsets[row], offsets[row + 1])]).toEqual(expect.arrayContaining(known));
      expect(tiesOf(row).map(({ community }) => community)).toContain(result.labels[row]);
    }
    expect(page).not.toContain('To keep this page small');
  });

  it('keeps the hubs and the doubtful nodes, and says so, when the ids alone exceed 5 MB', () => {
    const long = withIds(100);
    const page = renderReport(long);
    const listed = new Set(dataOf(page).columns.id);
    const wanted = long.ids.filter(
      (_, node) =>
        degreeOf(long.model.graph.adjacency, node) > 14 || (long.confidence[node] < 0.55 && long.hasEvidence[node]),
    );
    expect(Buffer.byteLength(page)).toBeLessThan(5e6);
    expect(wordsOf(page)).toContain(`lists ${formatCount(listed.size)} of the 100,000 nodes`);
    expect(wanted.length).toBeGreaterThan(5000);
    expect(wanted.filter((id) => !listed.has(id))).toEqual([]);
  });
});

describe('numbers and names', () => {
  it('never round a share to none or to all', () => {
    expect([0, 1e-9, 0.0123, 0.5, 0.9999, 1].map(formatShare)).toEqual([
      '0%',
      '<0.001%',
      '1.2%',
      '50%',
      '99.9%',
      '100%',
    ]);
  });

  it('keep two significant digits', () => {
    expect([0, 3.21e-7, 0.04567, -1.26, 12345.6].map(formatValue)).toEqual(['0', '3.2e−7', '0.046', '−1.3', '12,346']);
  });

  it('are not cut inside a character', () => {
    expect(shorten('😀'.repeat(9), 7)).toBe('😀…😀');
  });
});
