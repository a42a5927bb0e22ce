import { describe, expect, it } from 'vitest';
import { clique, names, twoCliques } from '../../../packages/analysis/test/networks.js';
import { json, read, refuse, rowsOf, save, succeed, tree, useFolder } from './spabm.js';

useFolder();

describe('spabm info', () => {
  it('shows what was read and what was dropped', async () => {
    save('net.csv', 'Weight,Target,Source\n2,a,b\n1,b,a\n1,c,c\n0,d,e\n3,b,f\n');
    expect(await json('info net.csv')).toMatchObject({
      nodes: 6,
      edges: 2,
      isolated: 3,
      components: 4,
      largestComponent: 3,
      degree: { min: 0, median: 0.5, max: 2 },
      weight: { min: 3, max: 3 },
      dropped: { repeats: 0, selfLoops: 1, zeroWeights: 1 },
    });
    expect((await succeed('info net.csv')).stdout).toMatch(/6 nodes, 2 weighted edges[^]*Dropped .*1 self-loop/);
  });

  it("passes the readers' flags on", async () => {
    save('net.txt', 'junk\n#1|x|b|0.9\nb|x|c|0.2\nc|x|d|0.8\n');
    const flags = '--skip 1 --no-header --no-comments --delimiter | --columns 1,3,4 --threshold 0.5';
    expect(await json(`info net.txt ${flags}`)).toMatchObject({ nodes: 4, edges: 2, dropped: { weakWeights: 1 } });
  });
});

describe('spabm simulate', () => {
  const sizesIn = (folder: string) => {
    const labels = rowsOf(read(`${folder}/labels.tsv`), '\t').slice(1);
    return [...new Set(labels.map(([, c]) => c))].sort().map((c) => labels.filter(([, own]) => own === c).length);
  };

  it('writes edges and labels that fit recovers, and repeats them for a seed', async () => {
    for (const out of ['one', 'two']) await succeed(`simulate --sizes 90,60,50 --omega 0.3 --seed 3 --out ${out}`);
    expect(tree('two')).toEqual(tree('one'));
    expect(sizesIn('one')).toEqual([90, 60, 50]);
    expect((await succeed('simulate --sizes 90,60,50 --omega 0.3 --seed 4')).stdout).not.toBe(read('one/edges.tsv'));
    expect((await json('fit one/edges.tsv --truth one/labels.tsv --k 3')).truth.accuracy).toBeGreaterThan(0.9);
  });

  it.each([
    ['--model sbm --n 10 --probabilities 1,0;0,1', 20],
    ['--model sbm --n 12 --k 3 --a 0 --b 1', 48],
    ['--model two-block --n 20 --a 1 --b 1 --s 0.5,0.8', 90 + 5 * 2],
  ])('draws the edges that are certain: %s', async (flags, edges) => {
    expect(rowsOf((await succeed(`simulate ${flags}`)).stdout)).toHaveLength(edges);
  });

  it('scales to a mean degree', async () => {
    const { stdout } = await succeed('simulate --model dcbm --n 5000 --tail 2.5 --degree 8');
    expect((2 * rowsOf(stdout).length) / 5000).toBeCloseTo(8, 0);
  });

  it('draws from given popularities and from a saved model, under their names', async () => {
    save('given.csv', 'node,community,y,x\nd,y,1,0\nc,y,1,1\nb,x,0,1\na,x,1,1\n');
    await succeed('simulate --from given.csv --out one');
    expect(read('one/edges.tsv')).toBe('source\ttarget\na\tb\na\tc\nc\td\n');
    await succeed('simulate --from one --seed 1 --out two');
    expect(read('two/edges.tsv')).toBe(read('one/edges.tsv'));
    expect(read('two/labels.tsv')).toBe('node\tcommunity\na\tx\nb\tx\nc\ty\nd\ty\n');
  });
});

describe('spabm predict', () => {
  it('ranks an edge that was taken out first, and scores given pairs in their order', async () => {
    await succeed('fit - --k 2 --out out --no-report', { input: twoCliques().replace('a2 a3\n', '') });
    const [header, first, ...rest] = rowsOf((await succeed('predict out --top 3')).stdout);
    expect(header).toEqual(['source', 'target', 'probability', 'linked']);
    expect([first.slice(0, 2), rest.length]).toEqual([['a2', 'a3'], 2]);

    await succeed(`predict out/model.json --pairs ${save('pairs.txt', 'b5 a5\na3 a2\nb1 b2\n')} --out scores.csv`);
    const [, across, missing, present] = rowsOf(read('scores.csv'));
    expect(missing).toEqual(['a3', 'a2', first[2], 'false']);
    expect([Number(across[2]) < 0.1, present[3]]).toEqual([true, 'true']);

    expect((await json('predict out --node a3 --top 1')).links).toMatchObject([{ source: 'a3', target: 'a2' }]);
    await refuse('predict out --pairs -', /pair 2.*"zed"/, { input: 'a1 a2\na1 zed\n' });
  });
});

describe('spabm score', () => {
  const nodes = [...names('a', 6), ...names('b', 6)];
  const labels = (of: (id: string) => string | number) => nodes.map((id) => `${id}\t${of(id)}\n`).join('');

  it('gives the residual of the rank-one blocks, and prefers the true labels', async () => {
    save('net.txt', clique(names('a', 6)) + clique(names('b', 6)));
    save(
      'true.tsv',
      labels((id) => id[0]),
    );
    save(
      'mixed.tsv',
      labels((id) => Number(id[1]) % 2),
    );
    const { scores } = await json('score net.txt --labels true.tsv --labels mixed.tsv');
    // A clique of 6 has the eigenvalue 5 once, and leaves −1 five times.
    expect(scores[0].residual).toBeCloseTo(10);
    expect(scores[0].objective).toBeCloseTo(10 + (60 / 144) * 12 * 2 * Math.sqrt(Math.log(12) * Math.log(2) ** 3));
    expect(scores[1].objective).toBeGreaterThan(scores[0].objective);
    expect((await succeed('score net.txt --labels true.tsv --support trimmed')).stdout).toContain('separable');
  });

  it('refuses labels that leave a node out', () =>
    refuse(
      `score - --labels ${save(
        'some.tsv',
        labels((id) => id[0]),
      )}`,
      /4 nodes have no community/,
      {
        input: twoCliques(),
      },
    ));
});
