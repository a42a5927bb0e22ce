// Measurements as table cells, and targets as verdicts.
import { fixed } from '../table.js';
import type { ProcessRun } from './process.js';

type Timed = Pick<ProcessRun, 'outcome' | 'seconds'>;

export function secondsCell(run: Timed | undefined): string {
  if (!run) return '–';
  if (run.outcome === 'failed') return 'failed';
  return run.outcome === 'done' ? fixed(run.seconds, run.seconds < 1 ? 3 : 2) : `> ${Math.floor(run.seconds)}`;
}

export function megabytesCell(run: ProcessRun | undefined): string {
  return fixed(run?.peakBytes && run.peakBytes / 1e6, 0);
}

/** How many times as long the peer took: a lower bound if it was stopped, and NaN if either has no time. */
export function speedUp(peer: Timed | undefined, ours: Timed): number {
  return peer && peer.outcome !== 'failed' && ours.outcome === 'done' ? peer.seconds / ours.seconds : NaN;
}

export function speedUpCell(peer: Timed | undefined, ours: Timed): string {
  return `${peer?.outcome === 'over the limit' ? '> ' : ''}${fixed(speedUp(peer, ours), 1)}`;
}

/** Prints a target with its measured value. A miss sets the exit status; NaN stands for not measured. */
export function printTarget(target: string, value: number, bound: { atLeast: number } | { atMost: number }): void {
  const [words, limit] = 'atLeast' in bound ? ['at least', bound.atLeast] : ['at most', bound.atMost];
  const met = 'atLeast' in bound ? value >= limit : value <= limit;
  const shown = (number: number): number => Number(number.toPrecision(3));
  const verdict = Number.isFinite(value) ? `${shown(value)}, ${met ? 'met' : 'MISSED'}` : 'not measured';
  console.log(`- ${target}, ${words} ${shown(limit)}: ${verdict}`);
  if (Number.isFinite(value) && !met) process.exitCode = 1;
}
