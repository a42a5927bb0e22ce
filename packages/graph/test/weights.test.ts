import fc from 'fast-check';
import { UndirectedGraph } from 'graphology';
import { describe, expect, it } from 'vitest';
import {
  forEachLink,
  graphFromEdges,
  graphFromGraphology,
  graphFromMatrix,
  graphFromPairs,
  linksFromPairs,
  subgraph,
  type Edge,
  type Graph,
} from '../src/index.js';

function linksOf(graph: Graph) {
  const links: string[] = [];
  forEachLink(graph, (source, target, weight) => links.push(`${graph.ids[source]} ${graph.ids[target]} ${weight}`));
  return links.join(', ');
}

const parse = (text: string) =>
  text.split(', ').map((edge): Edge => {
    const [source, target, ...weight] = edge.split(' ');
    return weight.length > 0 ? [source, target, Number(weight[0])] : [source, target];
  });

describe('weights', () => {
  it.each([
    ['adds up repeats', 'a b 1, a b 2, b c 4', 'a b 3, b c 4'],
    ['counts a mirror image once', 'a b 2, b a 2, b c 3, c b 3', 'a b 2, b c 3'],
    ['counts a partial mirror image once', 'a b 2, b a 2, b c 3', 'a b 2, b c 3'],
    ['adds up two directions that differ', 'a b 2, b a 2, b c 3, c b 1', 'a b 4, b c 4'],
    ['takes no edge from zero, NaN or a negative', 'a b 0, b c NaN, c d -1, a d 2', 'a d 2'],
  ])('%s', (_, given, links) => expect(linksOf(graphFromEdges(parse(given)))).toBe(links));

  it('counts repeated pairs only if asked, and keeps no weights that are all 1', () => {
    expect(graphFromEdges(parse('a b, a b')).weights).toBeUndefined();
    expect(linksOf(graphFromEdges(parse('a b, a b, b a'), [], { weighted: true }))).toBe('a b 3');
    expect(graphFromEdges(parse('a b 1, b a 1'))).toStrictEqual(graphFromEdges(parse('a b')));
  });

  it('gives the same bits in any order, and the sums of a dense matrix', () => {
    const edge = fc.tuple(
      fc.nat(3),
      fc.nat(3),
      fc.integer({ min: 1, max: 1e6 }).map((value) => 1 / value),
    );
    fc.assert(
      fc.property(fc.array(edge, { maxLength: 80, size: 'max' }), fc.boolean(), (edges, directed) => {
        const options = { directed, mirrored: false };
        const graph = graphFromEdges(edges, [0, 1, 2, 3], options);
        const turned = edges.toReversed().map(([a, b, weight]): Edge => (directed ? [a, b, weight] : [b, a, weight]));
        expect(graphFromEdges(turned, [0, 1, 2, 3], options)).toEqual(graph);
        const sums = new Float64Array(16);
        for (const [a, b, weight] of edges) if (a !== b) sums[directed || a < b ? 4 * a + b : 4 * b + a] += weight;
        forEachLink(graph, (a, b, weight) => (sums[4 * a + b] -= weight));
        expect(Math.max(...sums.map(Math.abs))).toBeLessThan(1e-12);
      }),
      { seed: 1 },
    );
  });

  it('keeps each weight with its edge across many bands', () => {
    const nodes = 300_001;
    const ends = new Int32Array(120_000).map((_, at) => (at * 7919) % nodes);
    const weights = new Float64Array(60_000).map((_, edge) => 1 + ends[2 * edge] + ends[2 * edge + 1] / nodes);
    let right = 0;
    forEachLink(linksFromPairs(nodes, ends, { weights, directed: true }), (source, target, weight) => {
      if (weight === 1 + source + target / nodes) right++;
    });
    expect(right).toBe(60_000);
  });

  it('refuses weights that are infinite or too few', () => {
    expect(() => graphFromEdges(parse('a b Infinity'))).toThrow(/must be finite/);
    expect(() => graphFromEdges(parse('a b 1e308, a b 1e308'))).toThrow(/add up to more/);
    expect(() => graphFromPairs(['a', 'b'], [0, 1], { weights: [] })).toThrow(/0 weights for 1 edges/);
  });
});

describe('direction', () => {
  it('keeps arcs, with their sum as the weight of the edge', () => {
    const graph = graphFromEdges(parse('b a 2, a b 2, c b 1'), [], { directed: true });
    expect(linksOf(graph)).toBe('a b 2, b a 2, c b 1');
    expect([...(graph.weights ?? [])]).toEqual([4, 4, 1, 1]);
  });
});

describe('two modes', () => {
  it('keeps row 0 apart from column 0', () => {
    const graph = graphFromMatrix([
      [1, 0, 2],
      [0, 3, 0],
    ]);
    expect(linksOf(graph)).toBe('0 col:0 1, 0 col:2 2, 1 col:1 3');
    expect([...(graph.modes ?? [])]).toEqual([0, 0, 1, 1, 1]);
    expect(graphFromEdges(parse('0 0 1, 0 2 2, 1 1 3'), [], { twoMode: true })).toEqual(graph);
  });

  it('refuses an edge within a mode', () => {
    expect(() => graphFromPairs(['a', 'b'], [0, 1], { modes: [1, 1] })).toThrow(/"a" and "b", which are of the same/);
  });

  it("reads graphology's attribute, and an undirected edge as two arcs", () => {
    const source = new UndirectedGraph();
    source.addNode('b', { bipartite: 0 });
    source.addNode('a', { bipartite: 1 });
    source.addEdge('a', 'b');
    const graph = graphFromGraphology(source, { directed: true });
    expect([linksOf(graph), graph.modes]).toEqual(['a b 1, b a 1', Uint8Array.of(1, 0)]);
  });
});

describe('subgraph', () => {
  it('keeps the weights, arcs and modes of what is selected', () => {
    const options = { directed: true, twoMode: true };
    const graph = graphFromEdges(parse('a x 2, b x 3, b y 4, c y 5'), [], options);
    const part = subgraph(graph, { node: (node) => node > 0, link: (_source, _target, weight) => weight < 5 });
    expect(part).toEqual(graphFromEdges(parse('b x 3, b y 4'), ['c'], options));
    expect(subgraph(graph, { node: (node) => node > 0 })).toEqual(
      graphFromEdges(parse('b x 3, b y 4, c y 5'), [], options),
    );
  });
});
