// Stated confidence beside what happened, in bands.
import { fixed, printTable } from '../table.js';

/** Each band includes its upper end. */
const BANDS = [0.6, 0.8, 0.95, 0.99, 1];
/** A band with fewer labels says too little to be held to a target. */
const LEAST_LABELS = 100;

/** For each band: its labels, and the sums of their confidences and of their outcomes. */
export type Tally = [labels: number, stated: number, observed: number][];

export function tallyBands(
  nodes: Iterable<number>,
  confidence: ArrayLike<number>,
  outcome: (node: number) => number,
): Tally {
  const tally: Tally = BANDS.map(() => [0, 0, 0]);
  for (const node of nodes) {
    const band = tally[BANDS.findIndex((high) => Math.min(confidence[node], 1) <= high)];
    band[0]++;
    band[1] += confidence[node];
    band[2] += outcome(node);
  }
  return tally;
}

function pool(tallies: readonly Tally[]): number[][] {
  return BANDS.map((_, band) => [0, 1, 2].map((at) => tallies.reduce((sum, tally) => sum + tally[band][at], 0)));
}

/** The largest difference between stated and observed, over the bands with enough labels; NaN if there is none. */
export function largestGap(tallies: readonly Tally[]): number {
  const bands = pool(tallies).filter(([labels]) => labels >= LEAST_LABELS);
  return bands.length > 0
    ? Math.max(...bands.map(([labels, stated, observed]) => Math.abs(stated - observed) / labels))
    : NaN;
}

/** `outcome` says what is observed, such as "are right". */
export function printCalibration(outcome: string, groups: readonly (readonly [string, readonly Tally[]])[]): void {
  const cell = ([labels, stated, observed]: number[]): string =>
    labels > 0 ? `${fixed(observed / labels, 3)} / ${fixed(stated / labels, 3)} (${labels})` : '–';
  console.log(
    `For the labels in each band of confidence: the share that ${outcome} / their mean confidence (their number).\n`,
  );
  printTable(
    ['networks', ...BANDS.map((high, at) => `${BANDS[at - 1] ?? 0} to ${high}`)],
    groups.map(([name, tallies]) => [name, ...pool(tallies).map(cell)]),
  );
}

/** The chance that a right label has more confidence than a wrong one, with ties as a half. NaN without both. */
export function rankingAuc(
  nodes: readonly number[],
  confidence: ArrayLike<number>,
  isRight: (node: number) => boolean,
): number {
  const byValue = new Map<number, { right: number; wrong: number }>();
  for (const node of nodes) {
    const counts = byValue.get(confidence[node]) ?? { right: 0, wrong: 0 };
    counts[isRight(node) ? 'right' : 'wrong']++;
    byValue.set(confidence[node], counts);
  }
  let [wins, wrongBelow] = [0, 0];
  for (const [, { right, wrong }] of [...byValue].sort(([a], [b]) => a - b)) {
    wins += right * (wrongBelow + wrong / 2);
    wrongBelow += wrong;
  }
  return wins / (wrongBelow * (nodes.length - wrongBelow));
}
