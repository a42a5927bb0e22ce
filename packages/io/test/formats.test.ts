import { gzipSync } from 'node:zlib';
import { isInputError } from '@spabm/core';
import { describe, expect, it } from 'vitest';

import { readGraph } from '../src/index.js';
import { EXPECTED, SAMPLES } from './samples.js';
import { inPieces, outline, outlineOf, read, refusal } from './support.js';
import fc from 'fast-check';

const SAVED_AS: Record<string, (text: string) => Uint8Array> = {
  'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'big-endian UTF-16 without a mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  'UTF-32': (text) => new Uint8Array(Uint32Array.from(`\ufeff${text}`, (letter) => letter.charCodeAt(0)).buffer),
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'empty lines': (text) => Buffer.from(`\n${text.replaceAll('\n', '\n\n')}`),
  gzip: (text) => gzipSync(text),
};

describe.each(Object.entries(SAMPLES))('%s', (format, text) => {
  it('is told by its content, however the file was saved', async () => {
    for (const [how, save] of Object.entries(SAVED_AS)) {
      const result = await readGraph(inPieces(save(text), 7));
      expect([how, result.format, outline(result.graph)]).toEqual([how, format, EXPECTED]);
    }
  });

  it('gives a graph or a one-line InputError when cut short or damaged', () => {
    const place = fc.nat(text.length);
    const noise = fc.string({ unit: fc.constantFrom(...'"\'[]{}<>*,;:\\ \n09-#'), maxLength: 3 });
    return fc.assert(
      fc.asyncProperty(place, fc.option(place, { freq: 2 }), noise, async (cut, resume, inserted) => {
        const damaged = text.slice(0, cut) + inserted + (resume === null ? '' : text.slice(resume));
        await read(damaged, { format }).catch((error) => {
          if (!isInputError(error) || error.message.includes('\n')) throw error;
        });
      }),
      { numRuns: 150 },
    );
  });

  if (text.includes('club')) {
    it('gives classes from a node attribute, and lists the attributes for a wrong name', async () => {
      const { classes } = await read(text, { truthAttribute: 'Club' });
      expect(Object.fromEntries(classes!)).toEqual({ 'Ann Lee': 'blue', Bob: 'red', Zoë: 'red', Dee: 'red' });
      await expect(read(text, { truthAttribute: 'team' })).rejects.toMatchObject(
        refusal(/no attribute "team".*"club"/),
      );
    });
  }

  if (['graphml', 'gexf', 'gml', 'dot', 'json'].includes(format)) {
    it('is refused wherever it is cut', async () => {
      for (let cut = 1; cut < text.trimEnd().length; cut += 3) {
        await expect(read(text.slice(0, cut), { format })).rejects.toMatchObject({ name: 'InputError' });
      }
    });
  }
});

describe('the forms of each format', () => {
  it.each([
    ['Pajek with labels that repeat', '*Vertices 3\n1 "x"\n2 "x"\n3 "y"\n*Edges\n1 2\n', '1-2,3'],
    ['Pajek with vertices that are not listed', '*Vertices 3\n*Edges\n1 2\n', '1-2,3'],
    ['Pajek counted from 0', '*Vertices 2\n0 a\n1 b\n*Edges 1\n0 1\n', 'a-b'],
    ['a Pajek matrix', '*Vertices 3\n*Matrix\n0 1 0\n1 0\n0\n0 0 0\n', '1-2,3'],
    [
      'Pajek matrices of two relations',
      '*Vertices 2\n1 "a "\n2 "b"\n*Matrix 1: "x"\n0 0\n0 0\n*Matrix 2: "y"\n0 1\n0 0\n',
      'a-b',
    ],
    ['a two-mode Pajek matrix', '*Vertices 3 1\n*Matrix\n0 1\n', '1-3,2'],
    [
      'Matrix Market with one % in its banner',
      '%MatrixMarket matrix coordinate pattern symmetric\n3 3 1\n2 1\n',
      '1-2,3',
    ],
    [
      'complex Matrix Market',
      '%%MatrixMarket MATRIX Coordinate Complex General\n% c\n3 3 2\n1 2 0 1\n2 3 0 0\n',
      '1-2,3',
    ],
    ['a skew Matrix Market array', '%%MatrixMarket matrix array real skew-symmetric\n3 3\n0\n0\n2\n', '2-3,1'],
    ['a DL lower half', 'dl n=3 format=lowerhalf diagonal absent\ndata:\n1\n0 0\n', '1-2,3'],
    ['a DL upper half', 'dl n=3, format=uh\ndata:\n0 0 1\n0 0\n0\n', '1-3,2'],
    ['a DL matrix with embedded labels', 'dl n=3\nlabels embedded\ndata:\na b c\na 0 1 0\nb 1 0 0\nc 0 0 0\n', 'a-b,c'],
    ['a two-mode DL matrix', 'dl nr=1, nc=2\nrow labels:\nann\ncol labels:\nx y\ndata:\n0 1\n', 'ann-y,x'],
    ['a two-mode DL list', 'dl nr=2 nc=2 format=edgelist2\ndata:\n1 1\n2 1\n', '1-3,2-3,4'],
    ['a counted DL node list', 'dl n=3 format=nodelist1b\ndata:\n2 2 3\n0\n0\n', '1-2,1-3'],
    ['DOT with chains, groups and lists', 'graph { a -- b -- {c d}; e, f -- a; -1.5 }', 'a-b,a-e,a-f,b-c,b-d,-1.5'],
    ['DOT with escapes and no blanks', 'digraph{"a\\"b"->"c\\\nd";1->2}', '1-2,a"b-cd'],
    [
      'GML with labels that repeat',
      'graph [ node [ id 1 label "x" ] node [ id 2 label "x" ] edge [ source 1 target 2 ] ]',
      '1-2',
    ],
    ['GML with no edges', 'graph [ node [ id 1 ] node [ id 2 ] ]', '1,2'],
    ['JSON by position', '{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":1,"target":0}]}', 'a-b'],
    ['JSON with numbers for ids', '{"nodes":[{"id":2},{"id":0},{"id":1}],"edges":[{"from":0,"to":1}]}', '0-1,2'],
    [
      'JSON with long integers and NaN',
      '{"links":[{"source":1234567890123456789,"target":1234567890123456788,"x":NaN}]}',
      '1234567890123456788-1234567890123456789',
    ],
    [
      'JSON with __proto__',
      '{"graph":{"nodes":{"__proto__":{},"b":{}},"edges":[{"source":"__proto__","target":"b"}]}}',
      '__proto__-b',
    ],
    [
      'graphology JSON',
      '{"nodes":[{"key":"a","attributes":{"id":5}},{"key":"b"}],"edges":[{"source":"a","target":"b","attributes":{"weight":0}}]}',
      'a,b',
    ],
    [
      'Cytoscape Desktop JSON',
      '{"data":{},"elements":{"nodes":[{"data":{"id":"7","SUID":7,"name":"a"}},{"data":{"id":"8","SUID":8,"name":"b"}}],"edges":[{"data":{"source":"7","target":"8"}}]}}',
      'a-b',
    ],
    ['a JSON array of pairs', '[["a","b"],["b","c",0]]', 'a-b,c'],
  ])('reads %s', async (_, text, expected) => expect(await outlineOf(text)).toBe(expected));

  it('goes by the extension where the content does not show the format', async () => {
    expect(await outlineOf('a b c\nd\n', { name: 'x.adjlist' })).toBe('a-b,a-c,d');
    expect(await outlineOf('a binds b c\nd\n', { name: 'X.SIF.gz' })).toBe('a-b,a-c,d');
    expect(await outlineOf('a b\n', { name: 'x.net' })).toBe('a-b');
  });

  it.each([
    ['*Network a\n*Vertices 3\n*Edges\n1 2\n*Network b\n*Vertices 3\n*Edges\n2 3\n'],
    ['dl n=3 nm=2 format=el1\nmatrix labels:\na b\ndata:\n1 2\n!\n2 3\n'],
    ['graph a { 1 -- 2; 3 } graph b { 1; 2 -- 3 }'],
  ])('reads the first of several networks with a warning, or the one named, in %j', async (text) => {
    const first = await read(text);
    expect([outline(first.graph), first.warnings]).toEqual(['1-2,3', [expect.stringMatching(/--variable/)]]);
    expect(await outlineOf(text, { variable: 'b' })).toBe('2-3,1');
    await expect(read(text, { variable: 'c' })).rejects.toMatchObject(refusal(/"a", "b"/));
  });

  it('takes numbers for ids when told to, or when the listed nodes go by them', async () => {
    expect(await outlineOf(SAMPLES.gml, { idAttribute: 'id' })).toBe('1-2,2-3,4');
    expect(await outlineOf(SAMPLES.gml, { nodes: ['1', '5'] })).toBe('1-2,2-3,4,5');
    await expect(read(SAMPLES.gml, { idAttribute: 'club' })).rejects.toMatchObject(refusal(/"red" repeats/));
  });

  it.each([
    ['*Vertices 2\n*Edges\n1 3\n', /line 3: "3" is not one of the 2 vertices/],
    ['*Vertices 2\n*Matrix\n0 1\n', /lacks 2 values/],
    ['%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 1\n', /declares 2 entries, but the file has 1/],
    ['%%MatrixMarket matrix coordinate real general\n2 2 1\n0 1 1\n', /line 3: .* from 1 to 2/],
    ['%%MatrixMarket matrix coordinate real symmetric\n2 3 0\n', /must be square/],
    ['dl n=2\ndata:\n0 1\n1\n', /end before the matrix is full/],
    ['dl n=2\ndata:\n0 1 0\n1 0 0\n0 0 0\n', /line 4: "0" stands after the end/],
    ['graph [\n edge [ source 1 ]\n]', /line 2: an edge lacks/],
    ['graph {\n a -- \n}', /line 3: expected a name, got "}"/],
    ['{"weights":[1]}', /the keys are "weights"/],
    ['<?xml version="1.0"?><svg/>', /neither GraphML nor GEXF/],
    ['<!DOCTYPE html><html>', /web page/],
    [`${'MATLAB 7.3 MAT-file'.padEnd(124)}\0\x02IM`, /v7\.3 .* '-v7'/],
  ])('refuses %j', (text, message) => expect(read(text)).rejects.toMatchObject(refusal(message)));
});
