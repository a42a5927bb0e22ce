import { describe, expect, it } from 'vitest';
import { clique, join, names, twoCliques } from './networks.js';
import { run } from './run.js';

const components = ['a', 'b', 'c', 'd', 'e'].map((name) => clique(names(name, 4))).join('');
const hub = twoCliques() + join(['a0'], names('leaf', 2000));

const CASES: [title: string, edges: string, nodes: number, k: number, isolated?: string[]][] = [
  ['a clique and an isolated node', clique(names('a', 6)), 7, 2, ['alone']],
  ['more components than K', components, 20, 2],
  ['a community of one node', `${twoCliques()}a1 x\n`, 17, 3],
  ['a star', join(['hub'], names('leaf', 12)), 13, 3],
  ['a complete graph', clique(names('a', 9)), 9, 3],
  ['a bipartite graph', join(names('a', 5), names('b', 7)), 12, 2],
  ['no edges', 'a0 a0\n', 5, 2, names('a', 5)],
  ['K = 1', twoCliques(), 16, 1],
  ['K = n', twoCliques(4), 8, 8],
  ['a hub with thousands of neighbours', hub, 2016, 2],
];

describe.each(['auto', 'paper'])('--method %s returns every node, K communities and no NaN', (method) => {
  it.each(CASES)('%s', async (_, edges, nodes, k, isolated = []) => {
    const { json: result, files } = await run(
      edges,
      { fit: { k, method }, tables: { nodes: isolated } },
      method === 'auto',
    );
    expect(result).toMatchObject({ nodes, k });
    expect([result.ids.length, result.labels.length, new Set(result.labels).size]).toEqual([nodes, nodes, k]);
    // JSON has null for a number that is not finite, and our tables have an empty cell.
    expect(JSON.stringify(result)).not.toMatch(/null|NaN/);
    for (const [name, text] of Object.entries(files)) {
      expect(text.replace(/<script[^]*?<\/script>/g, ''), name).not.toMatch(
        name.endsWith('.csv') ? /,,|,\n|Infinity/ : /[\s>"(,]NaN[\s<",)%]/,
      );
    }
  });
});

describe('with no K given, a graph without communities has one', () => {
  it.each([
    ['a complete graph', clique(names('a', 9))],
    ['no edges', 'a a\nb b\nc c\n'],
    ['one node', 'a a\n'],
  ])('%s', async (_, input) => expect((await run(input)).json.k).toBe(1));
});
