import { cpSync, readFileSync } from 'node:fs';
import { checkSolver } from '@spabm/elastic-net/conformance';
import { checkClusterer } from '@spabm/fit/conformance';
import { checkGraphReader } from '@spabm/io/conformance';
import { checkEigenSolver } from '@spabm/linalg/conformance';
import { checkPenalty } from '@spabm/penalties/conformance';
import { checkRefiner } from '@spabm/refine/conformance';
import { checkEstimator } from '@spabm/spabm-model/conformance';
import { checkPartitioner } from '@spabm/spectral/conformance';
import { expect, it } from 'vitest';
import { at, inRepository, json, refuse, save, useFolder } from './spabm.js';

useFolder();

const CHECKS = {
  solver: checkSolver,
  'eigen-solver': checkEigenSolver,
  partitioner: checkPartitioner,
  refiner: checkRefiner,
  clusterer: checkClusterer,
  estimator: checkEstimator,
  penalty: checkPenalty,
  reader: checkGraphReader,
};
const example = (kind: string) => inRepository(`examples/plugins/${kind}.mjs`);

it.each(Object.entries(CHECKS))('the example %s conforms', async (kind, check) => {
  const [plugin] = Object.values(await import(example(kind))).find(Array.isArray)!;
  expect(await check(plugin)).toEqual([]);
});

it.each(['solver', 'clusterer'])('the example %s stands in the manual as it is', (kind) => {
  expect(readFileSync(inRepository('docs/library.md'), 'utf8')).toContain(readFileSync(example(kind), 'utf8'));
});

it('runs every example from a folder where no package is installed', async () => {
  for (const kind of Object.keys(CHECKS)) cpSync(example(kind), at(`${kind}.mjs`));
  const plugins = Object.keys(CHECKS).flatMap((kind) => ['--plugin', `${kind}.mjs`]);
  const files = [inRepository('examples/network.tsv'), '--truth', inRepository('examples/labels.tsv')];
  const fit = (flags: string) => json(['fit', ...files, ...plugins, ...flags.split(' ')]);
  const [steps, method, read] = await Promise.all([
    fit('--method paper --k 3 --solver nearest --eigen-solver tight --partitioner farthest --refiner majority'),
    fit('--method light-cut --k 3 --estimator moments --penalty akaike --support trimmed'),
    json(['info', save('friends.knows', 'ann knows bob, cy\n'), ...plugins]),
  ]);
  for (const { truth, warnings } of [steps, method]) expect([truth.accuracy > 0.6, warnings]).toEqual([true, []]);
  expect(read).toMatchObject({ format: 'knows', nodes: 3, edges: 2 });
});

it.each([
  ['sink.edge("a", "b")', 'must join what sink.node() returns, got ["a","b"]'],
  ['sink.node(1)', 'must give sink.node() text'],
  ['[["a", "b"]]', 'must pass what it finds to the sink'],
])('names a reader that does %s', (body, reason) => {
  save('mine.mjs', `export const readers = [{ name: 'mine', read: async (input, sink) => ${body} }];`);
  return refuse(`info ${save('net.txt', 'a b\n')} --plugin mine.mjs --format mine`, `the reader mine ${reason}`);
});
