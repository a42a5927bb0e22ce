import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isInputError } from '@spabm/core';
import { beforeAll, describe, expect, it } from 'vitest';

import { readGraph, readNodeTable, type ReadOptions } from '../src/index.js';
import { hasPython, links, outline, read, refusal, runPython } from './support.js';
import fc from 'fast-check';

const OUTLINES = { from0: '0-1,1-2,2-3,4', from1: '1-2,2-3,3-4,5', named: 'Ann Lee-Bob,Bob-Cy,Cy-Dée,Eve' };
const CLUBS = { 'Ann Lee': '1', Bob: '1', Cy: '2', Dée: '2', Eve: '3' };

describe.skipIf(!hasPython('networkx', 'igraph', 'scipy', 'openpyxl'))('files that other programs wrote', () => {
  let folder: string;
  const open = (name: string, options?: ReadOptions) => readGraph(join(folder, name), options);

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'spabm-'));
    runPython('write_files.py', folder);
    return () => rmSync(folder, { recursive: true });
  });

  it.each(Object.entries(OUTLINES))('give the graph that was written (%s)', async (prefix, expected) => {
    const names = readdirSync(folder).filter((name) => name.startsWith(prefix));
    expect(names.length).toBeGreaterThan(9);
    for (const name of names) expect.soft(outline((await open(name)).graph), name).toBe(expected);
  });

  it('are told by content alone when binary', async () => {
    for (const name of ['from0-csr.npz', 'from0-f4.npy', 'from1-packed.mat', 'named-edges.xlsx']) {
      expect((await read(readFileSync(join(folder, name)))).format).toBe(name.split('.')[1]);
    }
  });

  it.each([
    ['attributes.npz', 'names'],
    ['attributes.mat', 'names'],
    ['attributes.mat', 'padded'],
  ])('give ids and classes from the other arrays of %s (%s)', async (name, idAttribute) => {
    const { graph, classes } = await open(name, { idAttribute, truthAttribute: 'club' });
    expect([outline(graph), Object.fromEntries(classes!)]).toEqual([OUTLINES.named, CLUBS]);
  });

  it("give classes from a workbook's sheet of nodes", async () => {
    expect(Object.fromEntries((await readNodeTable(join(folder, 'named-edges.xlsx'))).classes)).toEqual(CLUBS);
  });

  it.each(['wide-dense.npy', 'wide-csr.npz', 'wide-csc.npz', 'wide-coo.npz', 'wide-dia.npz'])(
    'keep rows and columns apart in %s',
    async (name) => {
      expect(links((await open(name)).graph)).toBe('0-col:1:2 1-col:4 3-col:0:3');
    },
  );

  it("read a workbook's sheet in the layout that is given", async () => {
    const { graph } = await open('named-edges.xlsx', { format: 'edgelist' });
    expect(graph.edges).toBe(3);
  });

  it('need a variable when several fit', async () => {
    await expect(open('two.mat')).rejects.toMatchObject(
      refusal(/"full" \(5 × 5\), "path" \(5 × 5\); pick one with --variable/),
    );
    expect(outline((await open('two.mat', { variable: 'path' })).graph)).toBe(OUTLINES.from1);
    await expect(open('named-edges.xlsx', { variable: 'x' })).rejects.toMatchObject(refusal(/"Nodes", "Edges"/));
  });

  it.each([
    ['pickled.npy', /pickled objects/],
    ['stack.npy', /2 × 5 × 5/],
    ['huge.npy', /too many nodes/],
    ['v4.mat', /-v7/],
    ['archive.zip', /zip archive of "edges.csv"/],
  ])('are refused with the cause: %s', (name, message) => expect(open(name)).rejects.toMatchObject(refusal(message)));

  it.each([
    'from0-f8.npy',
    'from0-csc.npz',
    'from0-coo.npz',
    'from1-logical.mat',
    'from1-struct.mat',
    'attributes.mat',
    'named-edges.xlsx',
  ])('give a graph or an InputError when cut short or damaged: %s', (name) => {
    const bytes = readFileSync(join(folder, name));
    const place = fc.nat(bytes.length - 1);
    return fc.assert(
      fc.asyncProperty(fc.option(place, { freq: 3 }), place, fc.nat(255), async (cut, at, byte) => {
        const damaged = cut === null || cut % 2 ? Uint8Array.from(bytes).with(at, byte) : bytes.subarray(0, cut);
        await read(damaged, { name }).catch((error) => {
          if (!isInputError(error)) throw error;
        });
      }),
      { numRuns: 200 },
    );
  });
});
