import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readGraph, readNodeTable, type ReadOptions } from '../src/index.js';
import { links, linksOf, outline, outlineOf, read, refusal } from './support.js';

const bytesOf = (path: string) => readFileSync(new URL(`fixtures/${path}`, import.meta.url));
const open = (path: string, options?: ReadOptions) => readGraph(bytesOf(path), { name: path, ...options });

describe('tables that have been misread', () => {
  const rows = bytesOf('files/expected.tsv')
    .toString()
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split('\t'));

  it.each(rows)('%s', async (name, args, nodes, edges, mayWarn) => {
    const options = args === '-' ? {} : { threshold: Number(args.replace('--threshold ', '')) };
    for (const { graph, warnings } of [
      await open(`files/${name}`, options),
      await read(bytesOf(`files/${name}`), options),
    ]) {
      expect([graph.ids.length, graph.edges]).toEqual([Number(nodes), Number(edges)]);
      if (mayWarn === 'no' && name !== 'square-other-names.csv') expect(warnings).toEqual([]);
    }
  });

  it('warns of classes that differ only in case or Unicode form', async () => {
    for (const classes of [
      ['North', 'north'],
      ['é', 'e\u0301'],
    ]) {
      const { warnings } = await readNodeTable(Buffer.from(`node,class\na,${classes[0]}\nb,${classes[1]}\n`));
      expect(warnings).toEqual([expect.stringMatching(/The classes .* look alike/)]);
    }
  });
});

describe('formats by their own rules', () => {
  it.each([
    ['error-cells.xlsx', 'a-b,c'],
    ['hidden-sheet.xlsx', 'a-b,b-c'],
    ['renamed-part.xlsx', 'a-b,b-c'],
    ['relative-target.xlsx', 'a-b,b-c'],
    ['utf16-sheet.xlsx', 'a-b,b-c'],
    ['graph-default.graphml', 'a-b,b-c'],
    ['signed-ids.gml', '1-2,2-3'],
    ['backslash.gml', 'C:\\-b'],
    ['entities.gml', 'b-c,b-äA©°'],
    ['label-case.dl', 'Ann-Bob,Bob-Cy'],
    ['numeric-labels.dl', '3-5,4-5,unnamed 4,unnamed 5'],
    ['stored-false.mat', '1-3,1-7,2-7,4-5,4-8,6-8,9'],
  ])('%s', async (name, expected) => expect(outline((await open(`specs/${name}`)).graph)).toBe(expected));

  it.each([
    ['skew.mtx', 2, '1-2:5 2-3:5'],
    ['repeats.mtx', 2, '1-2:3 3-4:2'],
    ['repeats.npz', 2, '0-1:3 2-3:2'],
    ['weight-default.gexf', undefined, 'a-b:5 b-c:5'],
    ['nan-spell.gexf', undefined, 'a-b:2 b-c'],
    ['strict.dot', undefined, 'a-b b-c:5'],
  ])('%s', async (name, threshold, expected) =>
    expect(links((await open(`specs/${name}`, { threshold })).graph)).toBe(expected),
  );

  it.each(['formula-weights.xlsx', 'formula-matrix.xlsx'])('%s', (name) =>
    expect(open(`specs/${name}`)).rejects.toMatchObject(refusal(/formula with no stored value; open .* save it/)),
  );

  it('date-id.xlsx', async () => {
    const { graph, warnings } = await open('specs/date-id.xlsx');
    expect([graph.ids[0], warnings]).toEqual(['2020-03-01', [expect.stringMatching(/turned a name .* into a date/)]]);
  });

  it('mostly-isolated.mtx, at a hundredth of its size', async () => {
    const notices: string[] = [];
    const text = bytesOf('specs/mostly-isolated.mtx').toString().replaceAll('9999999', '99999');
    const { warnings } = await read(text, { onNotice: (notice) => notices.push(notice) });
    expect(notices).toEqual([expect.stringMatching(/declares 99,999 rows but only 3 entries/)]);
    expect(warnings).toEqual([expect.stringMatching(/99,996 nodes of 99,999 have no edge/)]);
  });

  it('opens a DOT subgraph again and again, and joins all its nodes', async () => {
    const openings = Array.from({ length: 30_000 }, (_, at) => `subgraph s { { n${at} } }`);
    expect((await read(`graph { ${openings.join(' ')} hub -- subgraph s {} }`)).graph.edges).toBe(30_000);
  });

  it('says that a PNG is an image', () =>
    expect(read(Buffer.from('\x89PNG\r\n\x1a\n\0\0\0\rIHDR', 'latin1'))).rejects.toMatchObject(refusal(/PNG image/)));

  it('reads METIS with weights, comments and a node without edges', async () => {
    expect(await linksOf('% c\n4 2 011\n9 2 5\n9 1 5 4 7\n9\n9 2 7\n')).toBe('1-2:5 2-4:7');
    expect(await outlineOf('4 2\n2\n1 4\n\n2\n')).toBe('1-2,2-4,3');
    await expect(read('4 3\n2\n1 4\n', { name: 'a.graph' })).rejects.toMatchObject(refusal(/cut short/));
  });

  it("points to the names in igraph's GraphML, and takes them if the listed nodes do", async () => {
    const text =
      '<graphml><key id="v" for="node" attr.name="name"/><graph><node id="n0"><data key="v">a</data></node><node id="n1"><data key="v">b</data></node><edge source="n0" target="n1"/></graph></graphml>';
    expect((await read(text)).notes).toEqual([expect.stringMatching(/--id-attribute name/)]);
    expect(await outlineOf(text, { nodes: ['a'] })).toBe('a-b');
  });
});
