// The comparison with another implementation's means on cells of Figures 2 and 3.
import { readFileSync } from 'node:fs';
import { InputError } from '@spabm/core';

import { mean } from '../statistics.js';
import { ERRORS, meanScore } from '../study/scores.js';
import type { CellResult, PaperNetwork } from '../study/types.js';
import { fixed, printTable } from '../table.js';
import { FIGURE_NETWORKS } from './settings.js';

const COLUMNS = ['K', 'n', 'omega', 'sigma', ...ERRORS.map(({ column }) => `${column}_paper`)];

/** For some cells, the mean of each of `ERRORS`. */
export type Baseline = readonly { readonly network: PaperNetwork; readonly errors: readonly number[] }[];

function readText(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch (cause) {
    throw new InputError(`cannot read the baseline ${path}: ${(cause as NodeJS.ErrnoException).code}`, { cause });
  }
}

export function readBaseline(path: string): Baseline {
  const [header, ...lines] = readText(path)
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split('\t'));
  const missing = COLUMNS.find((column) => !header.includes(column));
  if (missing) throw new InputError(`${path} has no tab-separated column "${missing}"`);
  if (lines.length === 0) throw new InputError(`${path} has no rows`);
  return lines.map((fields, at) => {
    const [k, n, omega, sigma, ...errors] = COLUMNS.map((column) => Number(fields[header.indexOf(column)] || NaN));
    const network = FIGURE_NETWORKS.find(
      (one) => one.k === k && one.n === n && one.omega === omega && one.sigma === sigma,
    );
    if (network && errors.every(Number.isFinite)) return { network, errors };
    throw new InputError(
      `${path}, line ${at + 2}: expected a cell of Figure 2 and its errors, got "${fields.join(' ')}"`,
    );
  });
}

export function compareWithBaseline(cells: readonly CellResult<PaperNetwork>[], baseline: Baseline): void {
  const shared = baseline.flatMap(({ network }) => cells.filter((cell) => cell.network === network));
  printTable(
    [`mean over the baseline's ${baseline.length} cells`, 'ours', 'baseline', 'difference'],
    ERRORS.map((score, at) => {
      const ours = meanScore(score, ...shared);
      const theirs = mean(baseline.map(({ errors }) => errors[at]));
      return [
        score.title,
        fixed(ours, score.digits),
        fixed(theirs, score.digits),
        `${fixed(100 * (ours / theirs - 1), 1)}%`,
      ];
    }),
  );
}
