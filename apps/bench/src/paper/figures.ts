// Figures 2 and 3, which one set of fits serves.
import { lineChart } from '../charts/line-chart.js';
import { cellsOf } from '../study/cells.js';
import { csvFiles, saveFiles } from '../study/files.js';
import type { Study } from '../study/run-study.js';
import {
  ERR,
  ERRORS,
  FALSE_NEGATIVE,
  FALSE_POSITIVE,
  meanScore,
  MSE,
  shownScore,
  type Score,
} from '../study/scores.js';
import { groupBy } from '../study/settings.js';
import type { CellResult, PaperNetwork } from '../study/types.js';
import { printTable } from '../table.js';
import { compareWithBaseline, type Baseline } from './baseline.js';
import { FIGURE_NETWORKS, PAPER_RECIPE } from './settings.js';

type Cells = readonly CellResult<PaperNetwork>[];

const SIGMAS = [...new Set(FIGURE_NETWORKS.map(({ sigma }) => sigma))];

function byCurve(cells: Cells): [string, CellResult<PaperNetwork>[]][] {
  return groupBy(cells, ({ network }) => `ω = ${network.omega}, σ = ${network.sigma}`);
}

/** Laid out as in the paper: a row for each K, a colour for each σ, and dashes for ω = 0.5. */
function figure(cells: Cells, scores: readonly Score[]): string {
  const rows = groupBy(cells, ({ network }) => `K = ${network.k}`).map(([k, row]) =>
    scores.map((score) => ({
      title: `${score.title}, ${k}`,
      xLabel: 'nodes',
      series: byCurve(row).map(([name, curve]) => ({
        name,
        style: SIGMAS.indexOf(curve[0].network.sigma),
        dashed: curve[0].network.omega === 0.5,
        points: curve.map((cell) => [cell.network.n, meanScore(score, cell)] as const),
      })),
    })),
  );
  return lineChart(`${scores.map(({ title }) => title).join(' and ')} against the number of nodes`, rows);
}

export async function reproduceFigures(study: Study, baseline?: Baseline): Promise<void> {
  const cells = await study.run('Figures 2 and 3', cellsOf(FIGURE_NETWORKS, [PAPER_RECIPE]));
  console.log('## Figures 2 and 3: means over K and n\n');
  printTable(
    ['curve', ...ERRORS.map(({ title }) => title)],
    byCurve(cells).map(([name, curve]) => [name, ...ERRORS.map((score) => shownScore(score, ...curve))]),
  );
  if (baseline) compareWithBaseline(cells, baseline);
  await saveFiles(study.folder, {
    ...csvFiles('figures', cells),
    'figure-2.svg': figure(cells, [ERR, MSE]),
    'figure-3.svg': figure(cells, [FALSE_POSITIVE, FALSE_NEGATIVE]),
  });
}
