import { mean, standardErrorOf } from '../statistics.js';
import { fixed } from '../table.js';
import type { CellResult, Run } from './types.js';

/** Something measured on each run, and averaged over a cell. */
export interface Score {
  /** Its column in CSV files. */
  readonly column: string;
  readonly title: string;
  readonly digits: number;
  of(run: Run, cell: CellResult): number;
}

export function trueK({ network }: CellResult): number {
  if ('k' in network) return network.k;
  return network.family === 'two-block' ? 2 : 1;
}

export const ERR: Score = { column: 'err', title: 'Err', digits: 4, of: (run) => run.clusteringError };
export const MSE: Score = { column: 'mse', title: 'estimation error', digits: 5, of: (run) => run.estimationError };
export const FALSE_POSITIVE: Score = { column: 'fp', title: 'ρ_FP', digits: 4, of: (run) => run.falsePositive };
export const FALSE_NEGATIVE: Score = { column: 'fn', title: 'Δ_FN', digits: 4, of: (run) => run.falseNegative };
export const RIGHT_K: Score = {
  column: 'right_k',
  title: 'right K',
  digits: 3,
  of: (run, cell) => +(run.k === trueK(cell)),
};
export const SECONDS: Score = { column: 'seconds', title: 'seconds', digits: 3, of: (run) => run.seconds };

/** The four errors that the paper plots. */
export const ERRORS: readonly Score[] = [ERR, MSE, FALSE_POSITIVE, FALSE_NEGATIVE];

function valuesOf(score: Score, cell: CellResult): number[] {
  return cell.runs.map((run) => score.of(run, cell));
}

/** The mean over all runs of these cells. */
export function meanScore(score: Score, ...cells: readonly CellResult[]): number {
  return mean(cells.flatMap((cell) => valuesOf(score, cell)));
}

export function shownScore(score: Score, ...cells: readonly CellResult[]): string {
  return fixed(meanScore(score, ...cells), score.digits);
}

export function standardError(score: Score, cell: CellResult): number {
  return standardErrorOf(valuesOf(score, cell));
}

/** How often each value occurs, as "4 ×2, 6 ×1". */
export function describeCounts(values: readonly number[]): string {
  const distinct = [...new Set(values)].sort((a, b) => a - b);
  return distinct.map((value) => `${value} ×${values.filter((other) => other === value).length}`).join(', ');
}

/** The wrong values of K that were chosen, with their counts. */
export function describeWrongK(...cells: readonly CellResult[]): string {
  return describeCounts(cells.flatMap((cell) => cell.runs.map(({ k }) => k).filter((k) => k !== trueK(cell))));
}
