import { networkFiles } from '../datasets.js';
import { listOf, oneOf } from '../options.js';
import { readBaseline } from '../paper/baseline.js';
import { reproduceElbow } from '../paper/elbow.js';
import { EXAMPLES, reproduceExamples } from '../paper/examples.js';
import { reproduceFigures } from '../paper/figures.js';
import { reproduceTable } from '../paper/table.js';
import { studyCommand } from '../study/command.js';
import { openStudy } from '../study/run-study.js';
import type { StudyOptions } from '../study/types.js';

const PARTS = ['figures', 'table', 'elbow', 'real'];

async function reproducePaper(options: StudyOptions & { only: string[]; baseline?: string }): Promise<void> {
  const { only } = options;
  // Missing files are reported before the long work, not after it.
  const baseline = options.baseline === undefined ? undefined : readBaseline(options.baseline);
  if (only.includes('real')) for (const { network } of EXAMPLES) networkFiles(network);

  const study = await openStudy('paper', options);
  if (only.includes('figures')) await reproduceFigures(study, baseline);
  if (only.includes('table')) await reproduceTable(study);
  if (only.includes('elbow')) await reproduceElbow(study);
  if (only.includes('real')) await reproduceExamples(study.folder, options);
}

export const command = studyCommand('paper', 100)
  .description("Reruns the paper's Figures 2 and 3, Table 1, Example 1 and real networks with --method paper.")
  .option('--only <parts>', 'which parts; only "real" needs data', listOf(oneOf(PARTS)), PARTS)
  .option('--baseline <file>', 'a TSV to compare with: K, n, omega, sigma, err_paper, mse_paper, fp_paper, fn_paper')
  .action(reproducePaper);
