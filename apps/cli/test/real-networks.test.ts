import { readFileSync } from 'node:fs';
import { dataPath, hasData } from '#test-data';
import { createRandom, shuffle } from '@spabm/linalg';
import { describe, expect, it } from 'vitest';
import { json, rowsOf, useFolder } from './spabm.js';

useFolder();

const file = (network: string, name: string) => dataPath('networks', network, name);
const fit = (network: string, flags: string, input?: string) =>
  json(['fit', input ? '-' : file(network, 'edges.tsv'), '--truth', file(network, 'labels.tsv'), ...flags.split(' ')], {
    input,
  });

describe.skipIf(!hasData())('real networks', () => {
  it.each([0, 1, 2, 3, 4, 5, 6, 7, 8, 9])(
    "reaches the paper's accuracy on its ego network at seed %i",
    async (seed) => {
      const result = await fit('fb1684_paper', `--k 5 --method paper --seed ${seed}`);
      expect(result).toMatchObject({ nodes: 629, edges: 12557 });
      expect(result.truth.accuracy).toBeGreaterThanOrEqual(0.85);
    },
  );

  it.each([
    ['butterfly4_paper', 4, 0.89],
    ['polblogs', 2, 0.95],
  ])('--method paper on %s at K = %i reaches %f', async (network, k, accuracy) => {
    expect((await fit(network, `--k ${k} --method paper`)).truth.accuracy).toBeGreaterThanOrEqual(accuracy);
  });

  it.each(['paper', 'auto'])('--method %s ignores line order, edge direction and the thread count', async (method) => {
    const edges = rowsOf(readFileSync(file('fb1684_paper', 'edges.tsv'), 'utf8'), '\t');
    const order = shuffle(Int32Array.from(edges.keys()), createRandom(1));
    const input = Array.from(order, (at, i) => `${(i % 2 ? edges[at] : edges[at].toReversed()).join('\t')}\n`).join('');
    const plain = await fit('fb1684_paper', `--k 5 --method ${method} --solver coordinate --threads 1`);
    const shuffled = await fit('fb1684_paper', `--k 5 --method ${method} --solver coordinate --threads 3`, input);
    expect({ ...shuffled, seconds: 0, notes: 0 }).toEqual({ ...plain, seconds: 0, notes: 0 });
  });

  it.each([
    ['brain/GroupAverage_rsfMRI_matrix.mat', 638, 18_625],
    ['ego/1684.edges', 786, 14_024],
  ])('fits %s as it is, with no flags', async (path, nodes, edges) => {
    const result = await json(['fit', dataPath(path)]);
    expect(result).toMatchObject({ nodes, edges });
    expect(result.k).toBeGreaterThan(1);
  });
});
