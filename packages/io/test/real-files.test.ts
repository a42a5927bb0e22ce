import { dataPath, hasData } from '#test-data';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readGraph, readNodeTable, type ReadResult } from '../src/index.js';
import { read } from './support.js';

const countsOf = ({ graph }: ReadResult) => [graph.ids.length, graph.edges];
const linesOf = (path: string) => readFileSync(path, 'utf8').trim().split('\n');

describe.skipIf(!hasData())('real files', () => {
  it('give the expected counts with no options, with or without their names', async () => {
    const rows = linesOf(dataPath('formats', 'expected.tsv'))
      .slice(1)
      .map((line) => line.split('\t'));
    expect(rows.length).toBeGreaterThan(0);
    for (const [name, nodes, edges] of rows) {
      const path = dataPath('formats', name);
      expect.soft(countsOf(await readGraph(path)), name).toEqual([Number(nodes), Number(edges)]);
      expect.soft(countsOf(await read(readFileSync(path))), name).toEqual([Number(nodes), Number(edges)]);
    }
  });

  it("include the paper's two examples as their authors distribute them", async () => {
    expect(countsOf(await readGraph(dataPath('brain', 'GroupAverage_rsfMRI_matrix.mat')))).toEqual([638, 18_625]);
    expect(countsOf(await readGraph(dataPath('ego', '1684.edges')))).toEqual([786, 14_024]);
  });

  it('give a node for each line of labels and an edge for each line of edges, with no warning', async () => {
    for (const network of readdirSync(dataPath('networks'))) {
      const [edges, labels] = readdirSync(dataPath('networks', network))
        .sort()
        .map((name) => dataPath('networks', network, name));
      const truth = await readNodeTable(labels);
      const result = await readGraph(edges, { nodes: truth.ids });
      const lines = edges.endsWith('.gz') ? 1_148_044 : linesOf(edges).length;
      expect([network, ...countsOf(result), ...truth.warnings, ...result.warnings]).toEqual([
        network,
        linesOf(labels).length,
        lines,
      ]);
    }
  });
});
