import { describe, expect, it } from 'vitest';

import { countLinks, findEntry, graphFromEdges, unfold, type Graph } from '../src/index.js';

// Nodes 0 and 1 are rows, and 2 to 4 are columns.
const arcs = [
  [0, 2, 5],
  [0, 3, 6],
  [1, 4, 7],
  [2, 0, 8],
  [4, 0, 9],
] as const;
const plain = graphFromEdges(arcs.map(([tail, head]) => [tail, head]));
const modes = Uint8Array.of(0, 0, 1, 1, 1);
const directed: Graph = {
  ...plain,
  arcs: {
    rows: 5,
    columns: 5,
    offsets: Int32Array.of(0, 2, 3, 4, 4, 5),
    indices: Int32Array.from(arcs, (arc) => arc[1]),
    values: Float64Array.from(arcs, (arc) => arc[2]),
  },
};
const partition = { k: 3, labels: Int32Array.of(0, 2, 0, 1, 2) };

describe('unfold', () => {
  it('leaves a plain network as it is', () => {
    const unfolded = unfold(plain, partition);
    expect(unfolded.graph).toBe(plain);
    expect(unfolded.partition).toBe(partition);
  });

  it('gives each mode the communities that it uses', () => {
    const { graph, partition: apart, labelOf, fold, lift } = unfold({ ...plain, modes }, partition);
    expect(graph.modes).toBeUndefined();
    expect([apart.k, [...apart.labels], [...labelOf]]).toEqual([5, [0, 1, 2, 3, 4], [0, 2, 0, 1, 2]]);
    const links = countLinks(graph.adjacency, apart);
    expect(fold(links)).toEqual(countLinks(plain.adjacency, partition));
    expect(lift(fold(links))).toEqual(links);
  });

  it.each([directed, { ...directed, modes }])('joins sending copies to receiving ones', (network) => {
    const { graph, partition: apart, fold, lift } = unfold(network, partition);
    const expected = new Int32Array(10 * 3);
    for (const [tail, head, weight] of arcs) {
      expect(graph.weights?.[findEntry(graph.adjacency, tail, 5 + head)]).toBe(weight);
      expect(graph.weights?.[findEntry(graph.adjacency, 5 + head, tail)]).toBe(weight);
      expected[tail * 3 + partition.labels[head]]++;
      expected[(5 + head) * 3 + partition.labels[tail]]++;
    }
    const links = countLinks(graph.adjacency, apart);
    expect(fold(links)).toEqual(expected);
    expect(lift(expected)).toEqual(links);
  });
});
