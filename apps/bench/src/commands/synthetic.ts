import type { Recipe } from '@spabm/queue/simulation';

import { END_NETWORKS, PAPER_RECIPE } from '../paper/settings.js';
import { cellsOf } from '../study/cells.js';
import { studyCommand } from '../study/command.js';
import { csvFiles, saveFiles } from '../study/files.js';
import { openStudy } from '../study/run-study.js';
import { ERR, ERRORS, meanScore, shownScore } from '../study/scores.js';
import type { StudyOptions } from '../study/types.js';
import { fixed, printTable } from '../table.js';

const RECIPES: Record<string, Recipe> = {
  auto: { method: 'auto' },
  'auto, started from the truth': { method: 'auto', fromTruth: true },
  paper: PAPER_RECIPE,
  osc: { method: 'osc', estimator: 'rank-one' },
  rsc: { method: 'rsc', estimator: 'rank-one' },
};

async function compareMethods(options: StudyOptions): Promise<void> {
  const study = await openStudy('synthetic', options);
  const cells = await study.run('synthetic', cellsOf(END_NETWORKS, Object.values(RECIPES)));
  console.log(`Means over ${END_NETWORKS.length} cells of ${options.runs} runs, at the true K.\n`);
  printTable(
    ['method', ...ERRORS.map(({ title }) => title), 'Err in the worst cell'],
    Object.entries(RECIPES).map(([name, recipe]) => {
      const own = cells.filter((cell) => cell.recipe === recipe);
      const worst = Math.max(...own.map((cell) => meanScore(ERR, cell)));
      return [name, ...ERRORS.map((score) => shownScore(score, ...own)), fixed(worst, ERR.digits)];
    }),
  );
  await saveFiles(study.folder, csvFiles('synthetic', cells));
}

export const command = studyCommand('synthetic', 10)
  .description("Compares the methods on the cells of the paper's Figure 2 with 300 and 540 nodes.")
  .action(compareMethods);
