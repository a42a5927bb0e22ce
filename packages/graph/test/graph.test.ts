import { createRandom } from '@spabm/linalg';
import fc from 'fast-check';
import { MultiDirectedGraph } from 'graphology';
import { describe, expect, it } from 'vitest';
import {
  adjacencyFromPairs,
  graphFromEdges,
  graphFromGraphology,
  graphFromMatrix,
  graphFromPairs,
} from '../src/index.js';

function compareIds(a: string, b: string) {
  const [x, y] = [a, b].map((id) => (/^(?:0|[1-9]\d*)$/.test(id) ? BigInt(id) : id));
  if (typeof x !== typeof y) return typeof x === 'bigint' ? -1 : 1;
  return x < y ? -1 : x > y ? 1 : 0;
}

function expectAdjacency(nodes: number, ends: Int32Array) {
  const keys = new Set<number>();
  ends.forEach((end, at) => end !== ends[at ^ 1] && keys.add(end * nodes + ends[at ^ 1]));
  const { offsets, indices } = adjacencyFromPairs(nodes, ends);
  const found: number[] = [];
  for (let row = 0; row < nodes; row++) {
    for (let at = offsets[row]; at < offsets[row + 1]; at++) found.push(row * nodes + indices[at]);
  }
  expect(indices.length).toBe(keys.size);
  expect(found.join()).toBe(Float64Array.from(keys).sort().join());
}

describe('the order of ids', () => {
  it('puts whole numbers first by value, however long, then text', () => {
    const ids = ['2', '10', '9007199254740992', '9007199254740993', '-1', '007', 'B', '__proto__', 'a'];
    expect(graphFromPairs(ids.toReversed(), []).ids).toEqual(ids);
  });

  it('agrees with a sort by comparison, on ids that share long prefixes too', () => {
    const unit = fc.constantFrom('0', '1', 'a', '\0', '\uffff', '\ud83d');
    const id = fc
      .tuple(fc.constantFrom('', 'node_', '1234567890'), fc.string({ unit, maxLength: 5 }))
      .map((parts) => parts.join(''));
    fc.assert(
      fc.property(fc.uniqueArray(id, { maxLength: 400, size: 'max' }), (ids) => {
        expect(graphFromPairs(ids, []).ids).toEqual(ids.toSorted(compareIds));
      }),
    );
  });
});

describe('adjacencyFromPairs', () => {
  it.each([
    [0, 0],
    [1, 3],
    [2, 500],
    [7, 20],
    [300, 40_000],
    [65_536, 3000],
    [300_001, 40_000],
  ])('gives each distinct pair once each way, in order, for %i nodes and %i entries', (nodes, entries) => {
    const random = createRandom(nodes);
    expectAdjacency(
      nodes,
      new Int32Array(2 * entries).map(() => random.integer(nodes)),
    );
  });

  it('handles a hub at the last node', () => {
    expectAdjacency(
      70_000,
      new Int32Array(80_000).map((_, at) => (at % 2 ? 69_999 : at >> 1)),
    );
  });
});

describe('graphFromEdges', () => {
  it('gives the same graph whatever the order of the edges and of their ends', () => {
    const id = fc.oneof(fc.nat(12), fc.string({ maxLength: 1 }));
    fc.assert(
      fc.property(fc.array(fc.tuple(id, id)), (edges) => {
        expect(graphFromEdges(edges.toReversed().map(([a, b]) => [b, a]))).toEqual(graphFromEdges(edges));
      }),
    );
  });

  it('drops repeats and self-loops but keeps their nodes and the listed ones', () => {
    const edges = [
      [1, 2],
      ['2', '1'],
      [3, 3],
    ] as const;
    expect(graphFromEdges(edges, ['alone', 1])).toMatchObject({ ids: ['1', '2', '3', 'alone'], edges: 1 });
  });

  it('refuses what is not a pair of ids', () => {
    expect(() => graphFromEdges([['a']] as never)).toThrow(/id must be text or a number, got undefined/);
    expect(() => graphFromEdges(['ab'] as never)).toThrow(/must be a pair/);
  });
});

describe('graphFromPairs', () => {
  it('refuses repeated ids and ends that are not positions', () => {
    expect(() => graphFromPairs(['a', 'a'], [])).toThrow(/two nodes have the id "a"/);
    for (const end of [2, -1, 0.5, NaN]) expect(() => graphFromPairs(['a', 'b'], [0, end])).toThrow(/not a position/);
    expect(() => graphFromPairs(['a', 'b'], [0])).toThrow(/two ends/);
  });
});

describe('graphFromMatrix', () => {
  const rows = [
    [1, 0.2, NaN],
    [0, 1, 0.9],
    [NaN, 0.9, 1],
  ];
  const path = graphFromEdges([
    [0, 1],
    [1, 2],
  ]);

  it('reads rows, dense and sparse matrices alike, with zero and NaN as no edge', () => {
    expect(graphFromMatrix(rows, { weighted: false })).toEqual(path);
    expect(graphFromMatrix({ rows: 3, columns: 3, data: Float64Array.from(rows.flat()) })).toEqual(
      graphFromMatrix(rows),
    );
    expect(graphFromMatrix(path.adjacency)).toEqual(path);
  });

  it('applies ids and a threshold', () => {
    expect(graphFromMatrix(rows, { ids: ['z', 'y', 'x'], threshold: 0.9 })).toEqual(
      graphFromEdges([['x', 'y', 0.9]], ['z']),
    );
  });

  it('refuses a one-mode matrix that is not square, ragged rows, and the wrong number of ids', () => {
    expect(() => graphFromMatrix(rows.slice(1), { twoMode: false })).toThrow(/must be square/);
    expect(() => graphFromMatrix([[1, 2], [3]])).toThrow(/row 1 of the matrix has 1 entries/);
    expect(() => graphFromMatrix(rows, { ids: ['a'] })).toThrow(/1 ids for a matrix of 3 rows/);
  });
});

describe('graphFromGraphology', () => {
  it('takes the weighted graph under a directed multigraph', () => {
    const graph = new MultiDirectedGraph();
    for (const node of 'abc') graph.addNode(node);
    graph.addEdge('a', 'b');
    graph.addEdge('b', 'a', { weight: 2 });
    graph.addEdge('b', 'c', { weight: 0 });
    expect(graphFromGraphology(graph)).toEqual(graphFromEdges([['a', 'b', 3]], ['c']));
  });
});
