import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { outline, outlineOf, read, refusal } from './support.js';

const CORRELATIONS = ',a,b,c,d\na,1,.9,-.8,.1\nb,.9,1,.5,.2\nc,-.8,.5,1,.3\nd,.1,.2,.3,1\n';

describe('what is dropped', () => {
  it('is counted and noted for an edge table', async () => {
    const text =
      'source,target,type,weight\na,b,Directed,2\nb,a,Directed,\na,a,Directed,1\nb,c,Directed,0\nc,d,Directed,NA\nd,e,Directed,-1\n';
    const { graph, dropped, notes, warnings } = await read(text);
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
    expect(warnings).toEqual([expect.stringMatching(/1 entry of negative weight; --threshold 0/)]);
  });

  it("leaves out a matrix's mirror image, and counts its one-sided edges", async () => {
    const { dropped } = await read('0 1 1 0\n1 0 0 0\n0 0 0 0\n0 0 0 1\n');
    expect(dropped).toMatchObject({ repeats: 0, directions: 1, selfLoops: 1, zeroWeights: 0 });
  });

  it('is nothing, with no remark, for a clean file', async () => {
    expect(await read('1 2\n2 3\n')).toMatchObject({ notes: [], warnings: [] });
  });
});

describe('a weighted matrix', () => {
  it('warns when it gives a complete graph', async () => {
    expect((await read(CORRELATIONS)).warnings).toContainEqual(
      expect.stringMatching(/is complete; .*--threshold or --density/),
    );
  });

  it('keeps the weights at or above the threshold', async () => {
    const { graph, dropped, warnings } = await read(CORRELATIONS, { threshold: 0.5 });
    expect(outline(graph)).toBe('a-b,b-c,d');
    expect(dropped).toMatchObject({ negativeWeights: 2, weakWeights: 6, weights: 4 });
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
        const { graph } = await read(entries.map((cells) => cells.join(' ')).join('\n'), {
          format: 'edgelist',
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
