import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { links, linksOf, outline, outlineOf, read, refusal } from './support.js';

const CORRELATIONS = ',a,b,c,d\na,1,.9,-.8,.1\nb,.9,1,.5,.2\nc,-.8,.5,1,.3\nd,.1,.2,.3,1\n';

describe('what is dropped', () => {
  it('is counted and noted for an edge table', async () => {
    const text =
      'source,target,type,weight\na,b,Directed,2\nb,a,Directed,\na,a,Directed,1\nb,c,Directed,0\nc,d,Directed,NA\nd,e,Directed,-1\n';
    const { graph, dropped, notes, warnings } = await read(text, { weighted: false });
    expect(outline(graph)).toBe('a-b,d-e,c');
    expect(dropped).toEqual({
      directions: 2,
      weights: 2,
      repeats: 1,
      selfLoops: 1,
      zeroWeights: 1,
      missingWeights: 1,
      negativeWeights: 0,
      weakWeights: 0,
    });
    expect(notes.filter((note) => /^Dropped .*\d/.test(note))).toHaveLength(6);
    expect(warnings).toEqual([expect.stringMatching(/1 entry of negative weight.*--threshold 0/)]);
  });

  it("leaves out a matrix's mirror image, and counts its one-sided edges", async () => {
    const { dropped } = await read('0 1 1 0\n1 0 0 0\n0 0 0 0\n0 0 0 1\n');
    expect(dropped).toMatchObject({ repeats: 0, directions: 1, selfLoops: 1, zeroWeights: 0 });
  });

  it('is nothing, with no remark, for a clean file', async () => {
    expect(await read('1 2\n2 3\n')).toMatchObject({ notes: [], warnings: [] });
  });
});

describe('weights', () => {
  it.each([
    ['repeated rows are counts', 'a b\na b\nb a\nb c\n', 'a-b:3 b-c'],
    ['repeated weights add up', 'a b 1\na b 2.5\nb c 1\n', 'a-b:3.5 b-c'],
    ['a list that has each edge both ways', 'a b 2\nb a 2\nb c 3\nc b 3\n', 'a-b:2 b-c:3'],
    ['a list that has some both ways', 'a b\nb a\nb c\n', 'a-b b-c'],
    ['flows that differ by direction', 'a b 2\nb a 5\nb c 3\nc b 3\n', 'a-b:7 b-c:6'],
    ['a symmetric matrix', ',a,b,c\na,0,2,0\nb,2,0,3\nc,0,3,0\n', 'a-b:2 b-c:3'],
    ['a triangle', ',a,b,c\na,0,2,0\nb,0,0,3\nc,0,0,0\n', 'a-b:2 b-c:3'],
    ['a correlation matrix', CORRELATIONS, 'a-b:0.9 a-d:0.1 b-c:0.5 b-d:0.2 c-d:0.3'],
    ['correlations as a list of all pairs', 'a b .9\na c -.8\nb c .5\n', 'a-b:0.9 b-c:0.5'],
    ['a signed network', 'a b 2\nb c -5\nc d 4\n', 'a-b:2 b-c:0.2 c-d:4'],
    ['an infinite value', 'a b 2\nb c Inf\nc d 4\n', 'a-b:2 b-c:4 c-d:4'],
  ])('%s', async (_, text, expected) => expect(await linksOf(text)).toBe(expected));

  it('are dropped on request, and counts are what a threshold or a density goes by', async () => {
    const log = 'a b\nb a\na b\nb c\nb c\nc d\n';
    expect(await linksOf(log, { weighted: false })).toBe('a-b b-c c-d');
    expect(await linksOf(log, { threshold: 2 })).toBe('a-b:3 b-c:2');
    expect(await linksOf(log, { density: 1 / 6 })).toBe('a-b:3');
  });

  it('come from distances in any unit, and a column named like one gets a warning', async () => {
    const table = (unit: number) => `from,to,distance\na,b,0\nb,c,${unit}\nc,d,${2 * unit}\nd,e,${4 * unit}\n`;
    const { warnings, choices } = await read(table(1));
    expect(warnings).toEqual([expect.stringMatching(/"distance" is named like a distance.*--distances/)]);
    expect(choices?.map(({ flags }) => flags)).toContain('--distances');
    for (const unit of [1, 1609]) {
      expect(await linksOf(table(unit), { distances: true })).toBe('a-b b-c:0.7788 c-d:0.3679 d-e:0.01832');
    }
    expect(await outlineOf(table(1), { distances: true, threshold: 1 })).toBe('a-b,b-c,d,e');
    await expect(read('a b -1', { distances: true })).rejects.toMatchObject(refusal(/cannot be negative/));
  });
});

describe('direction', () => {
  it.each([
    ['b a 2\na b 3\nb c\n', 'a>b:3 b>a:2 b>c'],
    [',a,b,c\na,0,0,0\nb,2,0,1\nc,0,0,0\n', 'b>a:2 b>c'],
    ['*Vertices 3\n*Arcs\n2 1\n*Edges\n2 3\n', '2>1 2>3 3>2'],
    ['graph { b -- a }', 'a>b b>a'],
    ['digraph { b -> a }', 'b>a'],
    ['graph [ directed 1 node [ id 1 ] node [ id 2 ] edge [ source 2 target 1 ] ]', '2>1'],
    [
      '<graphml><graph edgedefault="undirected"><edge source="b" target="a" directed="true"/><edge source="b" target="c"/></graph></graphml>',
      'b>a b>c c>b',
    ],
    ['%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 4\n', '1>2:4 2>1:4'],
  ])('is kept for %j', async (text, expected) => expect(await linksOf(text, { directed: true })).toBe(expected));

  it('is offered where it is dropped', async () => {
    expect((await read('digraph { b -> a }')).notes).toEqual([
      expect.stringMatching(/direction of 1 edge; --directed/),
    ]);
  });
});

describe('a weighted matrix', () => {
  it('warns when it gives a complete graph without its weights', async () => {
    expect((await read(CORRELATIONS.replaceAll('-', ''), { weighted: false })).warnings).toContainEqual(
      expect.stringMatching(/is complete; .*--threshold or --density/),
    );
  });

  it('keeps the weights at or above the threshold', async () => {
    const { graph, dropped, warnings } = await read(CORRELATIONS, { threshold: 0.5 });
    expect(links(graph)).toBe('a-b:0.9 b-c:0.5');
    expect(dropped).toMatchObject({ negativeWeights: 2, weakWeights: 6, weights: 0 });
    expect(warnings).toEqual([]);
  });

  it('keeps the heaviest positive pairs for a density', async () => {
    expect(await outlineOf(CORRELATIONS, { density: 0.5 })).toBe('a-b,b-c,c-d');
    expect(await outlineOf(CORRELATIONS, { density: 0 })).toBe('a,b,c,d');
    expect((await read(CORRELATIONS, { density: 1 })).warnings).toEqual([expect.stringMatching(/only 5 pairs/)]);
  });

  it('keeps for a density what the heaviest pairs and their ties are, by brute force', () => {
    const entry = fc.tuple(fc.nat(6), fc.nat(6), fc.integer({ min: -2, max: 9 }));
    return fc.assert(
      fc.asyncProperty(fc.array(entry, { minLength: 1, maxLength: 30 }), fc.nat(10), async (entries, tenths) => {
        fc.pre(entries.some(([a, b, weight]) => a !== b && weight > 1));
        const { graph } = await read(entries.map((cells) => cells.join(' ')).join('\n'), {
          format: 'edgelist',
          columns: ['1', '2', '3'],
          twoMode: false,
          density: tenths / 10,
        });
        const heaviest = new Map<string, number>();
        for (const [a, b, weight] of entries.filter(([a, b, weight]) => a !== b && weight > 0)) {
          const pair = [a, b].sort().join('-');
          heaviest.set(pair, Math.max(weight, heaviest.get(pair) ?? 0));
        }
        const wanted = Math.round(((tenths / 10) * graph.ids.length * (graph.ids.length - 1)) / 2);
        const kept = [...heaviest].filter(
          ([, weight]) => [...heaviest.values()].filter((other) => other > weight).length < wanted,
        );
        expect(
          outline(graph)
            .split(',')
            .filter((item) => item.includes('-')),
        ).toEqual(kept.map(([pair]) => pair).sort());
      }),
    );
  });

  it('reads each decimal as the very number that the threshold is', () =>
    fc.assert(
      fc.asyncProperty(fc.integer({ min: 1, max: 1e15 }), fc.nat(15), async (digits, places) => {
        const text = (digits / 10 ** places).toFixed(places);
        const edgesAt = async (threshold: number) => (await read(`a b ${text}`, { threshold })).graph.edges;
        expect([await edgesAt(Number(text)), await edgesAt(Number(text) * (1 + Number.EPSILON))]).toEqual([1, 0]);
      }),
    ));

  it.each([{ threshold: NaN }, { density: 1.5 }, { threshold: 1, density: 0.1 }])('refuses %o', (options) =>
    expect(read(CORRELATIONS, options)).rejects.toMatchObject(refusal(/--threshold|--density/)),
  );
});
