import { graphFromEdges } from '@spabm/graph';
import fc from 'fast-check';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import {
  readNodeList,
  readNodeTable,
  readPairs,
  writeCsv,
  writeEdgeList,
  writeGexf,
  writeGraphml,
} from '../src/index.js';
import { hasPython, read, runPython } from './support.js';

const bytesOf = (chunks: Iterable<string>) => Buffer.from([...chunks].join(''));
const AWKWARD = [
  '-5',
  '=a',
  "'x",
  "'=a",
  "'-5",
  '007',
  '7',
  '__proto__',
  '#tag',
  'node',
  'source',
  'target',
  '<b>&amp;',
  'NA',
];
const id = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.string({ unit: fc.constantFrom(...'ab10 \t\r\n"\',;|#%/=+-@<&\\{(é😀\u00a0'), minLength: 1, maxLength: 4 }),
);
const edges = fc.array(
  fc.tuple(id, id).filter(([a, b]) => a !== b),
  { minLength: 1 },
);
const RUNS = { numRuns: 200 };

describe('CSV', () => {
  it('keeps formulas as text, and numbers as numbers', () => {
    const rows = [['=1+1', '+a', '@b', '-c', ' =d', '-5', -0.5, null, NaN, true]];
    expect(bytesOf(writeCsv(['=h'], rows)).toString()).toBe(`"'=h"\n"'=1+1","'+a","'@b","'-c","' =d",-5,-0.5,,,true\n`);
  });

  it('can have tabs', () =>
    expect(bytesOf(writeCsv(['a', 'b'], [[1, 'x\ty']], { delimiter: '\t' })).toString()).toBe('a\tb\n1\t"x\ty"\n'));

  it('of communities reads back with the very same ids and classes', () =>
    fc.assert(
      fc.asyncProperty(fc.uniqueArray(id, { minLength: 1 }), id, async (ids, name) => {
        const rows = ids.map((node) => [node, name, 0.5, 'none']);
        const bytes = bytesOf(writeCsv(['node', 'community', 'confidence', 'evidence'], rows));
        expect(await readNodeTable(bytes)).toEqual({
          ids,
          classes: new Map(ids.map((node) => [node, name])),
          notes: [],
          warnings: [],
        });
        expect((await readNodeList(bytes)).ids).toEqual(ids);
      }),
      RUNS,
    ));

  it('of pairs reads back', () =>
    fc.assert(
      fc.asyncProperty(edges, async (pairs) => {
        // Such a row is the header again.
        fc.pre(!pairs.some((pair) => pair.join() === 'source,target'));
        expect((await readPairs(bytesOf(writeCsv(['source', 'target'], pairs)))).pairs).toEqual(pairs);
      }),
      RUNS,
    ));
});

describe.each([writeEdgeList, writeGraphml, writeGexf].map((write) => [write.name, write] as const))(
  '%s',
  (_, write) => {
    it('gives a file that reads back as the same graph', () =>
      fc.assert(
        fc.asyncProperty(
          fc.oneof(edges, fc.array(fc.tuple(fc.nat(5), fc.integer({ min: 6, max: 9 })), { minLength: 1 })),
          async (pairs) => {
            const graph = graphFromEdges(pairs);
            expect((await read(bytesOf(write(graph)))).graph).toEqual(graph);
          },
        ),
        RUNS,
      ));

    it('keeps weights, direction and modes', () => {
      const edge = fc.tuple(
        fc.nat(6),
        fc.nat(6),
        fc.oneof(fc.constant(1), fc.double({ min: 1e-9, max: 1e12, noNaN: true })),
      );
      const options = fc.record({ weighted: fc.boolean(), directed: fc.boolean(), twoMode: fc.boolean() });
      return fc.assert(
        fc.asyncProperty(
          fc.array(
            edge.filter(([a, b]) => a !== b),
            { minLength: 1, maxLength: 30 },
          ),
          options,
          async (edges, kind) => {
            const graph = graphFromEdges(edges, [], kind);
            expect((await read(bytesOf(write(graph)), { directed: kind.directed })).graph).toEqual(graph);
          },
        ),
        { numRuns: 100 },
      );
    });
  },
);

describe('the XML exports', () => {
  it('keep ids apart that XML cannot hold', async () => {
    const { graph } = await read(
      bytesOf(
        writeGraphml(
          graphFromEdges([
            ['\x01', '\\u0001'],
            ['\ud800', '\x01'],
          ]),
        ),
      ),
    );
    expect([graph.ids.length, graph.edges]).toEqual([3, 2]);
  });

  it('refuse a column of the wrong length', () => {
    expect(() => [...writeGexf(graphFromEdges([[1, 2]]), [{ name: 'x', values: [1] }])]).toThrow(
      /1 values for 2 nodes/,
    );
  });

  it.skipIf(!hasPython('networkx', 'igraph'))('are read by networkx and igraph with the same attributes', () => {
    const ids = ['007', '<a> & "b"', '=é\t😀'];
    const graph = graphFromEdges([[ids[0], ids[1]]], ids);
    const columns = [
      { name: 'community', values: Int32Array.of(0, 1, 1) },
      { name: 'popularity <0>', values: Float64Array.of(0.1, 1e-9, NaN) },
      { name: 'evidence', values: [true, true, false] },
      { name: 'class', values: ['a&b', null, '<c>'] },
    ];
    const folder = mkdtempSync(join(tmpdir(), 'spabm-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, 'out.graphml'), bytesOf(writeGraphml(graph, columns)));
    writeFileSync(join(folder, 'out.gexf'), bytesOf(writeGexf(graph, columns)));
    const found = JSON.parse(runPython('read_exports.py', folder));
    const nodes = {
      [ids[0]]: { community: 0, 'popularity <0>': 0.1, evidence: true, class: 'a&b' },
      [ids[1]]: { community: 1, 'popularity <0>': 1e-9, evidence: true },
      [ids[2]]: { community: 1, evidence: false, class: '<c>' },
    };
    expect(found.graphml).toEqual({ nodes, edges: [ids.slice(0, 2)] });
    expect(found.gexf).toMatchObject(found.graphml);
    expect(found.igraph).toEqual({ edges: 1, directed: false, community: [0, 1, 1] });
  });
});
