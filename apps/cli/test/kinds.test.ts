// Weights, two modes and direction, from one command to the next.
import { expect, it } from 'vitest';
import { join, names } from '../../../packages/analysis/test/networks.js';
import { json, read, rowsOf, save, succeed, useFolder } from './spabm.js';

useFolder();

it('draws, fits, predicts and draws again a network that has all three', async () => {
  const kinds = '--counts 4 --directed --two-mode --rows 40';
  const drawn = await succeed(`simulate --model sbm --n 100 --k 2 --a 0.4 --b 0.03 ${kinds} --out sim`);
  expect(drawn.stdout).toMatch(/^40 rows, 60 columns, [\d,]+ weighted arcs/);
  const fitted = await json('fit sim/network.graphml --k 2 --directed --truth sim/labels.tsv --out out --no-report');
  expect(fitted).toMatchObject({ weighted: true, directed: true, twoMode: true, truth: { accuracy: 1 } });

  const [source, target, weight] = rowsOf(read('sim/edges.tsv'), '\t').at(-1)!;
  expect(Number(weight)).toBeGreaterThan(0);
  const { stdout } = await succeed('predict out --pairs -', { input: `${source} ${target}\n${target} ${source}\n` });
  const [header, there, back] = rowsOf(stdout);
  expect(header).toEqual(['source', 'target', 'probability', 'linked', 'expected_weight']);
  expect([there[3], there[2] === back[2], Number(there[4]) > Number(there[2])]).toEqual(['true', false, true]);
  expect((await succeed('simulate --from out/popularity.csv --out again')).stdout).toMatch(
    /^40 rows, .* arcs, 2 communities/,
  );
});

it('keeps row 1 apart from column 1, in fitting, predicting and scoring', async () => {
  const [low, high] = [names('', 6), names('1', 6)];
  save('net.txt', `${join(low, low).replace('1 1\n', '')}${join(high, high)}0 10\n`);
  const fitted = await json('fit net.txt --two-mode --k 2 --out out --no-report');
  expect(fitted).toMatchObject({ nodes: 24, rowSizes: [6, 6], columnSizes: [6, 6] });

  const { links } = await json('predict out --top 200');
  expect(links[0]).toMatchObject({ source: '1', target: 'col:1' });
  expect(links.filter(({ source, target }) => source.startsWith('col:') || !target.startsWith('col:'))).toEqual([]);
  const given = await succeed('predict out --pairs - --json', { input: '1 1\ncol:1 col:2\n' });
  expect(JSON.parse(given.stdout).links).toEqual([links[0], expect.objectContaining({ probability: 0 })]);
  expect(given.stderr).toContain('1 pair has two rows or two columns');

  save('rows.tsv', [...low, ...high].map((id) => `${id}\t${id.length}\n`).join(''));
  const { scores } = await json('score net.txt --two-mode --labels rows.tsv --labels out/communities.csv');
  expect(scores[0].objective).toBeCloseTo(scores[1].objective, 6);
  expect((await succeed('simulate --from out/popularity.csv --out again')).stdout).toMatch(/^12 rows, 12 columns/);
});

it('passes the flags that turn a kind off, and the one for distances, to the reader', async () => {
  save('net.txt', join(names('a', 4), names('x', 5)).replaceAll(/(\d)\n/g, '$1 1$1\n'));
  expect(await json('info net.txt --no-weights --one-mode')).toMatchObject({ weighted: false, twoMode: false });
  expect((await json('info net.txt --distances')).weight.max).toBeLessThan(1);
});
