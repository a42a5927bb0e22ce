// Fits the concentration α of a Dirichlet-multinomial likelihood by empirical Bayes.
import { PRIOR } from '../constants.js';
import { maximize } from './maximize.js';
import { logRising, quickRising } from './rising.js';
import type { Terms } from './terms.js';

function quickSum(terms: Terms, alpha: number): number {
  let sum = 0;
  for (let at = 0; at < terms.length; at += 3) sum += terms[at] * quickRising(alpha * terms[at + 1], terms[at + 2]);
  return sum;
}

function exactSum(terms: Terms, alpha: number): number {
  let sum = 0;
  for (let at = 0; at < terms.length; at += 3) sum += terms[at] * logRising(alpha * terms[at + 1], terms[at + 2]);
  return sum;
}

/** The likeliest α, and the log likelihood there: the terms of the `parts` less those of the `totals`. */
export function fitConcentration(parts: Terms, totals: Terms): { alpha: number; value: number } {
  const { minConcentration, maxConcentration } = PRIOR;
  const quick = (trial: number): number => quickSum(parts, trial) - quickSum(totals, trial);
  const alpha = maximize(quick, minConcentration, maxConcentration);
  return { alpha, value: exactSum(parts, alpha) - exactSum(totals, alpha) };
}
