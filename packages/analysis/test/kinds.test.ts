import { describe, expect, it } from 'vitest';
import { exporterFor, networkJson, networkSummary, readNetwork } from '../src/index.js';
import { clique, join, names, twoCliques } from './networks.js';
import { bytesOf, recordsOf, run } from './run.js';

const [a, b, c] = ['a', 'b', 'c'].map((prefix) => names(prefix, 8));
const [x, y] = ['x', 'y'].map((prefix) => names(prefix, 6));
const weigh = (edges: string, weight: number) => edges.replaceAll('\n', ` ${weight}\n`);
const headerOf = (csv: string) => csv.slice(0, csv.indexOf('\n'));
const byNode = (csv: string) => Object.fromEntries(recordsOf(csv).map((record) => [record.node, record]));

describe('a weighted network', () => {
  const complete = weigh(clique(a) + clique(b), 9) + weigh(join(a, b), 2);

  it('is divided by its weights, which the summary shows', async () => {
    const { json, summary } = await run(complete, { fit: { k: 2 } });
    expect(json).toMatchObject({ weighted: true, directed: false, twoMode: false, sizes: [8, 8] });
    expect(json.meanWeights.flat()).toEqual([9, 2, 2, 9]);
    expect(summary).toMatch(/120 weighted edges.*mean weight.* 9\.000 2\.000/);
  });

  it('is described with its weights, or without on request', async () => {
    const describe = (read = {}) => readNetwork(bytesOf(complete), { name: 'net', settings: { read } });
    expect(networkSummary(await describe())).toContain('Weights      2 to 9, median 2, mean 5.27');
    expect(networkJson(await describe({ weighted: false }))).toMatchObject({ weighted: false, weight: undefined });
  });
});

describe('a two-mode network', () => {
  const table = `${join(a, x) + join(b, y)}a0 y0\n`;

  it("gives each node's mode, and scores classes that only the rows have", async () => {
    const truth = [...a, ...b].map((id): [string, string] => [id, id[0]]);
    const { json, files, summary, analysis } = await run(table, { fit: { k: 2 }, tables: { truth } });
    expect(json).toMatchObject({ twoMode: true, rowSizes: [8, 8], columnSizes: [6, 6], truth: { nodes: 16, ari: 1 } });
    expect(json.modes).toEqual(json.ids.map((id: string) => (/[ab]/.test(id) ? 'row' : 'column')));
    expect(headerOf(files['communities.csv'])).toBe('node,community,confidence,evidence,mode');
    const { a1, x1 } = byNode(files['communities.csv']);
    expect([a1.mode, x1.mode, a1.community]).toEqual(['row', 'column', x1.community]);
    expect(summary).toMatch(/16 rows, 12 columns, 97 edges 2 communities in each mode.*on the 16 rows with a class/);
    expect([...exporterFor('a.gexf')(analysis.result)].join('')).toContain('"column"');
  });

  it('takes a K for each mode', async () => {
    const { json, summary } = await run(table + join(c, [...x, ...y]), { fit: { k: 3, columnK: 2 } });
    expect([json.rowSizes, json.columnSizes.toSorted()]).toEqual([
      [8, 8, 8],
      [0, 6, 6],
    ]);
    expect(summary).toContain('3 communities of rows and 2 of columns');
  });

  it('has its density among the pairs of a row and a column', async () => {
    const network = await readNetwork(bytesOf(table), { name: 'net', settings: {} });
    expect(networkJson(network)).toMatchObject({ rows: 16, columns: 12, density: 97 / 192 });
  });
});

it('a directed network has popularities and zeros for sending and for receiving', async () => {
  const both = (nodes: string[]) => clique(nodes) + clique(nodes.toReversed());
  const arcs = both(a) + both(b) + a.map((id, i) => join([id], [b[i], b[(i + 1) % 8]])).join('');
  const { json, files } = await run(arcs, { read: { directed: true }, fit: { k: 2, estimator: 'rank-one' } });
  const { a1, b1 } = byNode(files['popularity.csv']);
  expect(json).toMatchObject({ directed: true, edges: 72, arcs: 128 });
  expect([json.densities[a1.community][b1.community], json.densities[b1.community][a1.community]]).toEqual([0.25, 0]);
  expect(Object.keys(a1).join()).toBe('node,community,popularity_0,popularity_1,receiving_0,receiving_1');
  expect(Number(a1[`popularity_${b1.community}`]) * Number(b1[`receiving_${a1.community}`])).toBeCloseTo(0.25, 3);
  expect(
    recordsOf(files['zeros.csv'])
      .map(({ node, direction }) => `${node} ${direction}`)
      .sort(),
  ).toEqual([...a.map((id) => `${id} receiving`), ...b.map((id) => `${id} sending`)]);
});

it('leads with the observed zeros, and names a pair of communities with no link', async () => {
  const { summary, files, json } = await run(`${twoCliques() + clique(c)}b1 c1\n`, { fit: { k: 3 } });
  const { a0, c0 } = byNode(files['communities.csv']);
  const [from, to] = [a0, c0].map(({ community }) => Number(community)).sort();
  expect(summary).toMatch(new RegExp(`Zeros In 44 of 48 .* no link at all.* ${from} and ${to} `));
  expect(json.zeros).toMatchObject({ unlinked: 44, emptyBlocks: [{ from, to }] });
  expect(headerOf(files['zeros.csv'])).toBe('node,community,expected_links,q_value,structural,link_chance');
  expect(Object.keys(files)).not.toContain('levels.csv');
});

it('gives the same levels in the JSON and in levels.csv when K is chosen', async () => {
  const { json, files } = await run(twoCliques());
  const records = recordsOf(files['levels.csv']);
  expect(json.levels).toContainEqual({ k: json.k, labels: json.labels });
  for (const { k, labels } of json.levels) expect(records.map((record) => Number(record[`k_${k}`]))).toEqual(labels);
});
