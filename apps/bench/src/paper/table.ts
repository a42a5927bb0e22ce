// Table 1: how often the empirical penalty finds the true K.
import { mean } from '../statistics.js';
import { cellsOf } from '../study/cells.js';
import { csvFiles, saveFiles } from '../study/files.js';
import type { Study } from '../study/run-study.js';
import { describeWrongK, meanScore, RIGHT_K, shownScore } from '../study/scores.js';
import { groupBy } from '../study/settings.js';
import type { CellResult, PaperNetwork } from '../study/types.js';
import { fixed, printTable } from '../table.js';
import { PAPER_RECIPE, PUBLISHED_RIGHT_K, TABLE_NETWORKS } from './settings.js';

function published({ network }: CellResult<PaperNetwork>): number {
  return PUBLISHED_RIGHT_K[TABLE_NETWORKS.indexOf(network)];
}

/** Prints results on `TABLE_NETWORKS`, with the paper's in brackets. */
export function printRightK(cells: readonly CellResult<PaperNetwork>[]): void {
  const rows = groupBy(cells, ({ network }) => `${network.n} ${network.k}`).map(([, row]) => row);
  printTable(
    ['n', 'K', ...rows[0].map(({ network }) => `ω ${network.omega}, σ ${network.sigma}`), 'wrong choices'],
    rows.map((row) => [
      row[0].network.n,
      row[0].network.k,
      ...row.map((cell) => `${fixed(meanScore(RIGHT_K, cell), 2)} (${fixed(published(cell), 2)})`),
      describeWrongK(...row),
    ]),
  );
  const asGood = cells.filter((cell) => meanScore(RIGHT_K, cell) >= published(cell));
  console.log(
    `Overall ${shownScore(RIGHT_K, ...cells)} (${fixed(mean(PUBLISHED_RIGHT_K), 3)}); ` +
      `at least as often as the paper in ${asGood.length} of ${cells.length} cells.\n`,
  );
}

export async function reproduceTable(study: Study): Promise<void> {
  const recipe = { ...PAPER_RECIPE, penalty: 'empirical', choose: { min: 2, max: 6 } };
  const cells = await study.run('Table 1', cellsOf(TABLE_NETWORKS, [recipe]));
  console.log("## Table 1: the share of runs that find the true K among 2..6 (the paper's in brackets)\n");
  printRightK(cells);
  await saveFiles(study.folder, csvFiles('table', cells));
}
