// One made-up network in the layouts that programs and collections give it.
import { graphFromEdges, type Edge } from '@spabm/graph';
import { describe, expect, it } from 'vitest';
import { choicesOf, readNodeTable } from '../src/index.js';
import { columnsOf, links, linksOf, outlineOf, read, refusal } from './support.js';

function generator(seed: number) {
  let state = seed;
  return (size: number) => Math.floor(((state = (state * 48_271) % 2_147_483_647) / 2_147_483_647) * size);
}
const range = (length: number, first = 0) => Array.from({ length }, (_, at) => first + at);
const lines = (...rows: (string | string[])[]) => `${rows.flat().join('\n')}\n`;
const name = (node: number) =>
  `${'bcdfghjklm'[node % 10]}a${'nprstvwxyz'[Math.floor(node / 10) % 10]}${'o'.repeat(1 + node / 100)}`;

type Row = (i: number, j: number, weight: number, at: number) => string | string[];
type Shown = (i: number, j: number, weight: number) => Edge;
const NUMBERS: Shown = (i, j) => [i, j];
const WEIGHTED: Shown = (i, j, w) => [i, j, w];
const NAMES: Shown = (i, j) => [name(i), name(j)];
const WEIGHTED_NAMES: Shown = (i, j, w) => [name(i), name(j), w];

describe.each([12, 40, 150])('a sorted network of %i nodes', (size) => {
  const random = generator(size);
  const edges = range(size, 1).flatMap((i) =>
    range(size - i, i + 1).flatMap((j) => (j === i + 1 || random(size) < 6 ? [[i, j, 1 + random(9)] as const] : [])),
  );
  const textOf = (top: string, row: Row) =>
    lines(
      top || [],
      edges.flatMap((edge, at) => row(...edge, at)),
    );
  const expected = (shown: Shown) => links(graphFromEdges(edges.map((edge) => shown(...edge))));

  it.each<[string, string, Row, Shown]>([
    ['plain weights', '', (i, j, w) => `${i} ${j} ${w}`, WEIGHTED],
    ['KONECT with times', '% sym positive\n% 9 9 9', (i, j, w, at) => `${i} ${j} ${w} ${1e9 + 60 * at}`, WEIGHTED],
    ['SNAP', '# Nodes: 9\n# FromNodeId\tToNodeId', (i, j) => `${i}\t${j}`, NUMBERS],
    ['a remark of three words', '# my small network', (i, j, w) => `${i} ${j} ${w}`, WEIGHTED],
    ['Netzschleuder', '# source, target, year, weight', (i, j, w) => `${i},${j},2001,${w}`, WEIGHTED],
    [
      "STRING's links",
      'protein1 protein2 neighborhood score combined_score',
      (i, j, w) => `${name(i)} ${name(j)} 0 7 ${w}`,
      WEIGHTED_NAMES,
    ],
    [
      "STRING's export",
      '#node1\tnode2\tnode1_string_id\tnode2_string_id\thomology\tcombined_score',
      (i, j, w) => [
        `${name(i)}\t${name(j)}\t9.${i}\t9.${j}\t0\t${w}`,
        `${name(j)}\t${name(i)}\t9.${j}\t9.${i}\t0\t${w}`,
      ],
      WEIGHTED_NAMES,
    ],
    [
      'BioGRID, whose scores are missing',
      '#Interaction ID\tGene Interactor A\tGene Interactor B\tScore',
      (i, j, _, at) => `${at}\t${i}\t${j}\t-`,
      NUMBERS,
    ],
    [
      'NodeXL as text',
      ',,Visual Properties,,Other\nVertex 1,Vertex 2,Color,Width,Edge Weight',
      (i, j, w) => `${name(i)},${name(j)},,2,${w}`,
      WEIGHTED_NAMES,
    ],
    [
      'a row of units',
      'from,to,weight\n(name),(name),(hours)',
      (i, j, w) => `${name(i)},${name(j)},${w}`,
      WEIGHTED_NAMES,
    ],
    [
      'groups above unknown names',
      'Pair,,Measures\nfirst,second,minutes',
      (i, j, w) => `${name(i)},${name(j)},${w}`,
      WEIGHTED_NAMES,
    ],
    ['one group above both ends', 'Person,Person\nA,B', (i, j) => `${name(i)},${name(j)}`, NAMES],
    ['a named layer', 'layerID nodeID nodeID weight', (i, j, w) => `1 ${i} ${j} ${w}`, WEIGHTED],
    ['a named time', 't i j Ci Cj', (i, j, _, at) => `${20 * at} ${i} ${j} A B`, NUMBERS],
    ['a date between the ends', 'who,date,whom', (i, j) => `${name(i)},2020-01-0${1 + (i % 9)},${name(j)}`, NAMES],
    ['a named index', 'edge_id,a,b', (i, j, _, at) => `e${at},${i},${j}`, NUMBERS],
    ['an id before numbered ends', 'id,node1,node2', (i, j, _, at) => `${at + 1},${i},${j}`, NUMBERS],
    ["R's write.csv", '"","V1","V2","V3"', (i, j, w, at) => `"${at + 1}",${i},${j},${w}`, WEIGHTED],
    ["R's write.csv without row names", '"V1","V2","V3"', (i, j, w) => `${i},${j},${w}`, WEIGHTED],
    [
      "R's write.table after sorting",
      '"from" "to" "weight"',
      (i, j, w, at) => `"${9000 - at}" "${name(i)}" "${name(j)}" ${w}`,
      WEIGHTED_NAMES,
    ],
    ["pandas's index", ',0,1,2', (i, j, w, at) => `${at},${i},${j},${w}`, WEIGHTED],
    ["pandas's index twice", ',Unnamed: 0,u,v', (i, j, _, at) => `${at},${at},${i},${j}`, NUMBERS],
    ["pandas's numbers above names", '0,1', (i, j) => `${name(i)},${name(j)}`, NAMES],
    ['one column of exponents', '', (i, j) => `${i.toExponential()} ${j}`, NUMBERS],
    ['one column of floats', 'source,target', (i, j) => `${i}.0,${j}`, NUMBERS],
  ])('is read with no warning from %s', async (_, top, row, shown) => {
    const { graph, warnings } = await read(textOf(top, row));
    expect([warnings, links(graph)]).toEqual([[], expected(shown)]);
  });

  it.each<[string, Row, Shown]>([
    ['a layer first', (i, j, w, at) => `${1 + Math.floor((3 * at) / edges.length)} ${i} ${j} ${w}`, WEIGHTED],
    ['one layer first', (i, j) => `1 ${i} ${j}`, NUMBERS],
    ['a layer after each end', (i, j, w) => `${i} 1 ${j} 1 ${w}`, WEIGHTED],
    [
      "SocioPatterns's time and classes",
      (i, j, _, at) => `${31_220 + 20 * (at >> 2)}\t${i}\t${j}\tMP${i % 3}\tMP${j % 3}`,
      NUMBERS,
    ],
    ['an index first', (i, j, _, at) => `${at},${i},${j}`, NUMBERS],
    ['an index and a year first', (i, j, _, at) => `${at} 2019 ${i} ${j}`, NUMBERS],
    ['an index before names', (i, j, w, at) => `${at},${name(i)},${name(j)},${w}`, WEIGHTED_NAMES],
    ['a time in seconds first', (i, j, w, at) => `${at / 8} ${i} ${j} ${w}`, WEIGHTED],
    ['the weight first', (i, j, w) => `${w / 10} ${i} ${j}`, (i, j, w) => [i, j, w / 10]],
    ['a moment last', (i, j, _, at) => `${i} ${j} ${1_082_040_961 + 97 * at}`, NUMBERS],
  ])('is read without a header from %s, with a warning that a choice ends', async (_, row, shown) => {
    const { graph, warnings, choices = [] } = await read(textOf('', row));
    expect([warnings, links(graph)]).toEqual([[expect.stringMatching(/--columns/)], expected(shown)]);
    expect(await read(textOf('', row), choices[0].options)).toMatchObject({ graph, warnings: [] });
  });

  const nodes = range(size, 1);
  const weights = new Map(edges.flatMap(([i, j, w]) => [[`${i} ${j}`, w] as const, [`${j} ${i}`, w] as const]));
  const cells = (i: number, order = nodes) => order.map((j) => weights.get(`${i} ${j}`) ?? 0);
  const names = nodes.map(name);
  const labelled = nodes.map((i) => `${name(i)},${cells(i)}`);

  it.each<[string, () => string, Shown]>([
    [
      'names last',
      () =>
        lines(
          `${names},`,
          nodes.map((i) => `${cells(i)},${name(i)}`),
        ),
      WEIGHTED_NAMES,
    ],
    ['names last and no header', () => lines(nodes.map((i) => `${cells(i)},${name(i)}`)), WEIGHTED_NAMES],
    [
      'numbers for names last',
      () =>
        lines(
          `${nodes},id`,
          nodes.map((i) => `${cells(i)},${i}`),
        ),
      WEIGHTED,
    ],
    [
      'names below',
      () =>
        lines(
          nodes.map((i) => `${cells(i)}`),
          `${names}`,
        ),
      WEIGHTED_NAMES,
    ],
    [
      'names in a comment',
      () =>
        lines(
          `# ${names.join(' ')}`,
          nodes.map((i) => cells(i).join(' ')),
        ),
      WEIGHTED_NAMES,
    ],
    [
      'columns reversed',
      () =>
        lines(
          `id,${nodes.toReversed()}`,
          nodes.map((i) => `${i},${cells(i, nodes.toReversed())}`),
        ),
      WEIGHTED,
    ],
    [
      "R's mended names, reversed",
      () =>
        lines(
          `,${nodes.toReversed().map((i) => `X${i}`)}`,
          nodes.map((i) => `${i},${cells(i, nodes.toReversed())}`),
        ),
      WEIGHTED,
    ],
    [
      'groups above the names',
      () => lines(`,left${','.repeat(size - 2)}right,`, `,${names}`, labelled),
      WEIGHTED_NAMES,
    ],
    ["the name of pandas's index", () => lines(`to,${names}`, `who${','.repeat(size)}`, labelled), WEIGHTED_NAMES],
    [
      'an index, and classes after the names',
      () =>
        lines(
          `,name,side,${names}`,
          nodes.map((i) => `${i},${name(i)},left,${cells(i)}`),
        ),
      WEIGHTED_NAMES,
    ],
    [
      'remarks last',
      () =>
        lines(
          `,${names},remark`,
          labelled.map((row) => `${row},checked`),
        ),
      WEIGHTED_NAMES,
    ],
    ['units', () => lines(`,${names}`, ',h'.repeat(size), labelled), WEIGHTED_NAMES],
    [
      'ticks',
      () =>
        lines(
          `,${names}`,
          nodes.map((i) => `${name(i)},${cells(i).map((w) => (w ? 'x' : ''))}`),
        ),
      NAMES,
    ],
  ])('is read from a matrix with %s', async (_, text, shown) => {
    const { graph, warnings } = await read(text());
    expect([warnings, links(graph)]).toEqual([[], expected(shown)]);
  });

  const partners = (i: number) => nodes.filter((j) => weights.has(`${i} ${j}`));
  const most = Math.max(...nodes.map((i) => partners(i).length));
  const padded = (i: number, show: (j: number) => string | number, none: string) =>
    range(most).map((at) => (at < partners(i).length ? show(partners(i)[at]) : none));
  const friends = range(most, 1).map((at) => `friend${at}`);

  it.each<[string, () => string, Shown]>([
    [
      'names and other answers',
      () =>
        lines(
          `name,age,class,${friends}`,
          nodes.map((i) => `${name(i)},14,B,${padded(i, name, '')}`),
        ),
      NAMES,
    ],
    [
      'numbers and NA',
      () =>
        lines(
          `id,grade,${friends}`,
          nodes.map((i) => `${i},${1 + (i % 4)},${padded(i, Number, 'NA')}`),
        ),
      NUMBERS,
    ],
    [
      '0 for no one',
      () =>
        lines(
          `id,${friends}`,
          nodes.map((i) => `${i},${padded(i, Number, '0')}`),
        ),
      NUMBERS,
    ],
    [
      "R's row numbers",
      () =>
        lines(
          `,name,${friends}`,
          nodes.map((i) => `${i},${name(i)},${padded(i, name, '')}`),
        ),
      NAMES,
    ],
    [
      'all names in one cell',
      () =>
        lines(
          'name,friends',
          nodes.map((i) => `${name(i)},"${partners(i).map(name).join('; ')}"`),
        ),
      NAMES,
    ],
    [
      'two waves',
      () =>
        lines(
          `wave,name,${friends}`,
          nodes.map((i) => `1,${name(i)},${padded(i, name, '')}`),
          `2,${name(1)}${','.repeat(most)}`,
        ),
      NAMES,
    ],
    ['colons', () => lines(nodes.map((i) => `${i}: ${partners(i).join(' ')}`)), NUMBERS],
    ['no header', () => lines(nodes.map((i) => [i, ...partners(i)].map(name).join())), NAMES],
    [
      "networkx's adjacency lists",
      () => lines(nodes.map((i) => [i, ...partners(i).filter((j) => j > i)].join(' '))),
      NUMBERS,
    ],
  ])('is read from a survey with %s', async (_, text, shown) => expect(await linksOf(text())).toBe(expected(shown)));
});

describe('an ordinary edge list', () => {
  const random = generator(7);
  const SHAPES: Record<string, (at: number) => [number, number]> = {
    star: (at) => [0, at + 1],
    'star with its hub last': (at) => [at + 2, 1],
    path: (at) => [at, at + 1],
    tree: (at) => [at + 1, at >> 1],
    matching: (at) => [2 * at, 2 * at + 1],
    'two stars': (at) => [at % 2, at + 2],
    citations: (at) => [3 + (at >> 1), (at >> 1) + (at % 2)],
  };
  const WEIGHTS: Record<string, (at: number) => number> = {
    ones: () => 1,
    counts: () => 1 + random(5),
    fractions: () => (1 + random(99)) / 100,
    hundreds: () => 100 + random(900),
  };

  it.each(Object.keys(SHAPES))('stays as it is: %s', async (shape) => {
    for (const size of [1, 2, 4, 7, 15, 60, 400]) {
      for (const [kind, weight] of Object.entries(WEIGHTS)) {
        const edges = range(size).map((at): Edge => [...SHAPES[shape](at), weight(at)]);
        const { graph, warnings } = await read(
          lines(edges.map((edge) => edge.slice(0, kind === 'ones' ? 2 : 3).join(' '))),
        );
        expect([size, kind, warnings, graph.modes, links(graph)]).toEqual([
          size,
          kind,
          [],
          undefined,
          links(graphFromEdges(edges)),
        ]);
      }
    }
  });
});

describe('two modes', () => {
  it.each([
    ['columns that share no id', 'a x\na y\nb x\nb y\nc y\nc z\n', 'x y z'],
    ['a header of kinds', 'person,event\nann,x\nann,y\nbob,x\nbob,y\ncy,y\ncy,z\n', 'x y z'],
    ["KONECT's first line", '% bip unweighted\n1 1\n1 2\n2 2\n', 'col:1 col:2'],
    ['a wide table', '0 1 0 0 1\n1 0 1 0 0\n0 1 0 0 0\n', 'col:1 col:2 col:3 col:4 col:5'],
    ['a narrow table', '0 1 0\n1 0 1\n0 1 0\n1 1 0\n', 'col:1 col:2 col:3'],
    ['other names in a square', ',x,y,z\na,1,1,0\nb,1,1,0\nc,0,0,1\n', 'x y z'],
    ['two named columns', 'name,fair,choir\na,1,0\nb,1,1\nc,0,1\n', 'choir fair'],
    ['counts', 'site,oak,elm,ash\np,3,12,7\nq,5,1,2\nr,9,4,4\ns,1,1,30\n', 'ash elm oak'],
    ['numbered rows', 'id,fair,choir,market\n7,1,0,0\n8,1,1,0\n9,0,1,1\n12,0,0,1\n15,1,0,1\n', 'choir fair market'],
    ["pandas's numbers", ',0,1,2,3\n0,1,0,0,1\n1,0,1,1,0\n2,1,1,0,0\n', 'col:0 col:1 col:2 col:3'],
    ["pandas's margins", 'who,x,y,z,All\na,1,0,0,1\nb,1,1,0,2\nc,0,1,1,2\nd,0,0,1,1\nAll,2,2,2,6\n', 'x y z'],
    ['votes', 'name,b1,b2,b3\nann,y,n,?\nbob,n,y,y\ncy,y,y,n\ndi,n,n,y\n', 'b1 b2 b3'],
    ['a survey of clubs', 'name,club1,club2,club3\na,x,y,\nb,y,z,x\nc,z,,\nd,x,z,\n', 'x y z'],
    ['Pajek', '*Vertices 3 1\n1 a\n2 x\n3 y\n*Edges\n1 2\n3 1\n', 'x y'],
    ['DL', 'dl nr=2 nc=2 format=edgelist2\nlabels embedded\ndata:\n1 1\n2 1\n2 2\n', 'col:1 col:2'],
    ['Matrix Market', '%%MatrixMarket matrix coordinate pattern general\n1 2 2\n1 1\n1 2\n', 'col:1 col:2'],
    [
      "networkx's attribute",
      '{"nodes":[{"id":"a","bipartite":1},{"id":"b","bipartite":0}],"links":[{"source":"a","target":"b"}]}',
      'a',
    ],
    ["igraph's attribute", 'graph [ node [ id 1 type 0 ] node [ id 2 type 1 ] edge [ source 2 target 1 ] ]', '2'],
  ])('are told by %s', async (_, text, columns) => {
    const { graph, notes, warnings } = await read(text);
    expect([columnsOf(graph), warnings]).toEqual([columns, []]);
    expect(notes).toContainEqual(expect.stringMatching(/two modes.*--one-mode/));
  });

  it('can be forced, which keeps row 1 apart from column 1, and forbidden', async () => {
    expect(await linksOf('1 1\n1 2\n2 1\n', { twoMode: true })).toBe('1-col:1 1-col:2 2-col:1');
    expect(await linksOf('%%MatrixMarket matrix array real symmetric\n2 2\n3\n2\n0\n', { twoMode: true })).toBe(
      '1-col:1:3 1-col:2:2 2-col:1:2',
    );
    expect(await linksOf('% bip\n1 1\n1 2\n', { twoMode: false })).toBe('1-2');
    await expect(read('0 1 0 0 1\n1 0 1 0 0\n0 1 0 0 0\n', { twoMode: false })).rejects.toMatchObject(
      refusal(/must be square/),
    );
    await expect(read('graph { a -- b -- c }', { twoMode: true })).rejects.toMatchObject(refusal(/"bipartite"/));
  });

  it('take listed nodes as rows', async () => {
    const { graph } = await read('% bip\n1 1\n', { nodes: ['1', '2'] });
    expect([graph.ids, columnsOf(graph)]).toEqual([['1', '2', 'col:1'], 'col:1']);
  });

  it.each([
    ['user_id,movie_id,rating\n1,1,5\n1,2,3\n2,1,4\n', /give --two-mode/],
    [',A,B,C\nann,0,1,1\nbob,1,0,0\ncy,1,0,0\n', /differ in name.*--two-mode/],
    ['*Vertices 3 1\n*Edges\n2 3\n', /declares two modes, but an edge joins "2" and "3"/],
  ])('are doubted in %j', async (text, warning) => {
    const { graph, warnings } = await read(text);
    expect([graph.modes, warnings]).toEqual([undefined, [expect.stringMatching(warning)]]);
  });
});

describe('a missing end', () => {
  it.each([
    ['source,target\na,b\nc,\n,d\n', 'a-b,c,d'],
    ['"from","to"\n"NA","b"\n"c",NA\n', 'NA-b,c'],
    ['from,to,weight\na,b,2\nTotal,,2\n', 'a-b'],
    ['1 2\n3 NaN\n', '1-2,3'],
    ['from,to\nZA,NA\nNA,BW\n', 'BW-NA,NA-ZA'],
  ])('in %j', async (text, expected) => expect(await outlineOf(text)).toBe(expected));

  it('is not a class either', async () => {
    expect([...(await readNodeTable(Buffer.from('# node class\na 1\nb NA\nc 2\n'))).classes.keys()]).toEqual([
      'a',
      'c',
    ]);
  });
});

describe('the choices of a refusal', () => {
  it.each([
    ['1 2 1\n2 3 1\n0 1 0\n', ['--format edgelist', '--format matrix']],
    ['oops\n1 2\n2 3\n', ['--skip 1']],
    ['1 2\n1 3\n1 4 5 6\n', ['--format adjlist']],
  ])('each read %j', async (text, flags) => {
    const choices = await read(text).then(() => [], choicesOf);
    expect(choices.map((choice) => choice.flags)).toEqual(flags);
    for (const { options } of choices) expect((await read(text, options)).graph.edges).toBeGreaterThan(1);
  });
});
