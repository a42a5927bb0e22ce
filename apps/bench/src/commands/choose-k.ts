import type { Recipe, SimulatedNetwork } from '@spabm/queue/simulation';

import { TABLE_NETWORKS } from '../paper/settings.js';
import { printRightK } from '../paper/table.js';
import { cellsOf, combinations } from '../study/cells.js';
import { studyCommand } from '../study/command.js';
import { csvFiles, saveFiles } from '../study/files.js';
import { openStudy } from '../study/run-study.js';
import { describeWrongK, RIGHT_K, shownScore } from '../study/scores.js';
import { groupBy } from '../study/settings.js';
import type { CellResult, StudyOptions } from '../study/types.js';
import { printTable } from '../table.js';

type Structureless = Extract<SimulatedNetwork, { family: 'erdos-renyi' | 'chung-lu' }>;

const RECIPE: Recipe = { method: 'auto', choose: 'any', estimator: 'rank-one' };
const DEGREES = [3, 10, 30];
const SHAPES = { n: [100, 500, 2000], degree: DEGREES };
const STRUCTURELESS = [
  ...combinations<Structureless>({ family: ['erdos-renyi'], ...SHAPES }),
  ...combinations<Structureless>({ family: ['chung-lu'], tail: [3, 2.2], ...SHAPES }),
];

function describe({ network }: CellResult<Structureless>): string {
  return `${network.family === 'chung-lu' ? `Chung–Lu, tail ${network.tail}` : 'Erdős–Rényi'}, n = ${network.n}`;
}

async function chooseK(options: StudyOptions): Promise<void> {
  const study = await openStudy('choose-k', options);
  const planted = await study.run('Table 1', cellsOf(TABLE_NETWORKS, [RECIPE]));
  console.log("## The share of runs that find the true K with no range given (the paper's Table 1 in brackets)\n");
  printRightK(planted);

  const plain = await study.run('no structure', cellsOf(STRUCTURELESS, [RECIPE]));
  console.log('## The share of runs that find K = 1 where there are no communities\n');
  printTable(
    ['graphs', ...DEGREES.map((degree) => `mean degree ${degree}`), 'wrong choices'],
    groupBy(plain, describe).map(([name, row]) => [
      name,
      ...row.map((cell) => shownScore(RIGHT_K, cell)),
      describeWrongK(...row),
    ]),
  );
  console.log(`Overall ${shownScore(RIGHT_K, ...plain)}.\n`);
  await saveFiles(study.folder, csvFiles('choose-k', [...planted, ...plain]));
}

export const command = studyCommand('choose-k', 10)
  .description('Measures how often the default method finds the number of communities by itself.')
  .action(chooseK);
