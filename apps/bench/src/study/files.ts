import { join } from 'node:path';

import { writeCsv } from '@spabm/io';
import { writeFilesAtomically } from '@spabm/node';

import { ERRORS, meanScore, RIGHT_K, SECONDS, standardError } from './scores.js';
import { fieldsOf, settingOf } from './settings.js';
import type { CellResult } from './types.js';

/** Contents by file name. */
type Files = Record<string, string | Iterable<string>>;

const SCORES = [...ERRORS, RIGHT_K, SECONDS];

/** NAME-runs.csv has a row for each fit, and NAME-cells.csv each cell's means and standard errors. */
export function csvFiles(name: string, cells: readonly CellResult[]): Files {
  const fields = [...fieldsOf(cells, 'network'), ...fieldsOf(cells, 'recipe')];
  const settings = (cell: CellResult): string[] => fields.map((field) => settingOf(cell, field));
  const runs = cells.flatMap((cell) =>
    cell.runs.map((run) => [
      ...settings(cell),
      run.seed,
      run.edges,
      run.k,
      ...SCORES.map((score) => score.of(run, cell)),
    ]),
  );
  const means = cells.map((cell) => [
    ...settings(cell),
    cell.runs.length,
    ...SCORES.flatMap((score) => [meanScore(score, cell), standardError(score, cell)]),
  ]);
  return {
    [`${name}-runs.csv`]: writeCsv(
      [...fields, 'seed', 'edges', 'k_found', ...SCORES.map(({ column }) => column)],
      runs,
    ),
    [`${name}-cells.csv`]: writeCsv(
      [...fields, 'runs', ...SCORES.flatMap(({ column }) => [column, `${column}_se`])],
      means,
    ),
  };
}

export async function saveFiles(folder: string, files: Files): Promise<void> {
  await writeFilesAtomically(Object.entries(files).map(([name, content]) => ({ path: join(folder, name), content })));
  console.error(`wrote ${Object.keys(files).join(', ')} in ${folder}`);
}
