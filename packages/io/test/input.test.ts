import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { InputError } from '@spabm/core';
import { graphFromEdges } from '@spabm/graph';
import { describe, expect, it } from 'vitest';

import { checkGraphReader } from '../src/conformance.js';
import { readGraph, type GraphReader } from '../src/index.js';
import { SAMPLES } from './samples.js';
import { inPieces, outlineOf, read, refusal } from './support.js';

describe('a source', () => {
  it('that is missing or a folder is named with the cause', async () => {
    await expect(readGraph(join(tmpdir(), 'no-such-graph.tsv'))).rejects.toMatchObject(
      refusal(/graph\.tsv: no such file$/),
    );
    await expect(readGraph(tmpdir())).rejects.toMatchObject(refusal(/it is a folder/));
  });

  it('of many blocks reads the same wherever they are cut', async () => {
    const ids = Array.from(
      { length: 5000 },
      (_, at) => [`${at}`, `${at}000000`, `é "${at}"\r\nb`, `name ${at}`][at % 4],
    );
    const edges = Array.from({ length: 60_000 }, (_, at) => [ids[at % 4999], ids[(at * 7) % 5000]] as const);
    const text = edges.map((edge) => `${edge.map((id) => `"${id.replaceAll('"', '""')}"`).join()}\r\n`).join('');
    const { graph } = await readGraph(inPieces(Buffer.from(text), 4099));
    const expected = graphFromEdges(edges);
    expect(graph.ids).toEqual(expected.ids);
    expect(graph.adjacency.indices.join()).toBe(expected.adjacency.indices.join());
    const lines = text.split('\n').length;
    await expect(readGraph(inPieces(Buffer.from(`${text}x,y,z,w`), 4099))).rejects.toMatchObject(
      refusal(new RegExp(`line ${lines}:`)),
    );
  });

  it('in Windows-1252 gets its own letters and a warning, and another encoding can be given', async () => {
    const bytes = Uint8Array.of(0x8a, 0x20, 0xe8);
    expect(await read(bytes)).toMatchObject({
      graph: { ids: ['è', 'Š'] },
      warnings: [expect.stringMatching(/--encoding/)],
    });
    expect(await read(bytes, { encoding: 'windows-1250' })).toMatchObject({ graph: { ids: ['č', 'Š'] }, warnings: [] });
    await expect(read(bytes, { encoding: 'runes' })).rejects.toMatchObject(refusal(/unknown encoding "runes"/));
  });

  it('of gzip that is cut short is refused', () =>
    expect(read(gzipSync('1 2\n2 3\n').subarray(0, -6))).rejects.toMatchObject(refusal(/cut short/)));

  it('that is silent still stops at an abort', async () => {
    const controller = new AbortController();
    const reading = readGraph(new PassThrough(), { signal: controller.signal });
    setTimeout(() => controller.abort(new Error('stopped')));
    await expect(reading).rejects.toThrow('stopped');
  });

  it('gains the listed nodes, with a warning if it has none of them', async () => {
    expect(await outlineOf('a b\n', { nodes: ['a', 'c'] })).toBe('a-b,c');
    expect((await read('a b\n', { nodes: ['c'] })).warnings).toEqual([expect.stringMatching(/None of the listed/)]);
  });
});

describe('past the limits', () => {
  it.each([
    ['*Vertices 1000000000000\n', /too many nodes: 1,000,000,000,000/],
    ['dl n=1000000000000\ndata:\n', /too many nodes/],
    ['%%MatrixMarket matrix coordinate pattern general\n1000000000000 1000000000000 1\n1 2\n', /too many nodes/],
    ['<!DOCTYPE g [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><graphml>&b;</graphml>', /XML entities/],
    [`<graphml>${'<a>'.repeat(1e5)}`, /nesting/],
    [`graph [ ${'a [ '.repeat(1e5)}`, /nesting/],
    [`graph ${'{'.repeat(1e5)}`, /nesting/],
    ['['.repeat(1e5), /nesting/],
    [
      `graph { {${Array.from({ length: 11_000 }, (_, at) => at).join(' ')}} -- {${Array.from({ length: 11_000 }, (_, at) => at).join(' ')}} }`,
      /too many edges/,
    ],
  ])('a file is refused (%#)', (text, message) => expect(read(text)).rejects.toMatchObject(refusal(message)));

  it.each([
    [`#${' '.repeat(1023)}\n`, /expands more than/],
    ['a', /too many bytes in one line/],
  ])('a gzip that never ends is refused (%#)', async (unit, message) => {
    const member = gzipSync(unit.repeat(2 ** 22 / unit.length));
    async function* endless() {
      for (;;) yield member;
    }
    await expect(readGraph(endless())).rejects.toMatchObject(refusal(message));
  });
});

describe('an outside reader', () => {
  const arrows: GraphReader = {
    name: 'arrows',
    extensions: ['.arrows'],
    detect: (head) => head.includes('=>'),
    async read(input, sink) {
      for (const line of (await input.text()).trim().split('\n')) {
        const ends = line.split('=>');
        if (ends.length !== 2) throw new InputError('expected an arrow');
        sink.edge(sink.node(ends[0]), sink.node(ends[1]));
      }
    },
  };
  const sample = { content: 'a=>b\nb=>a\n', nodes: 2, edges: 1 };

  it('is chosen by content, extension or name, and gets the common rules', async () => {
    const readers = [arrows];
    expect(await read(gzipSync(sample.content), { readers })).toMatchObject({
      format: 'arrows',
      dropped: { repeats: 1 },
    });
    await expect(read('a b', { readers, name: 'x.arrows' })).rejects.toThrow('x.arrows: expected an arrow');
    await expect(read('a b', { readers, format: 'arrow' })).rejects.toThrow(/--format takes edgelist, .*, arrows$/);
  });

  it('passes the conformance check, as do the built-in ones that need only the public sink', async () => {
    expect(await checkGraphReader(arrows, sample)).toEqual([]);
    for (const name of ['gml', 'dot', 'json', 'pajek', 'sif']) {
      const reader = { name, read: (await import(`../src/formats/${name}.ts`)).read };
      expect(await checkGraphReader(reader, { content: SAMPLES[name], nodes: 4, edges: 2 })).toEqual([]);
    }
  });

  it('fails the check if it is broken', async () => {
    expect(await checkGraphReader({ name: 'x' } as GraphReader)).toEqual(['has no read()']);
    expect(await checkGraphReader({ ...arrows, detect: () => true })).toEqual([
      expect.stringMatching(/plain edge list/),
    ]);
    expect(await checkGraphReader(arrows, { ...sample, edges: 2 })).toEqual([expect.stringMatching(/nodes and edges/)]);
    const crashing = { ...arrows, read: () => Promise.reject(new TypeError('oops')) };
    expect(await checkGraphReader(crashing)).toContainEqual(expect.stringMatching(/cut short/));
  });
});
