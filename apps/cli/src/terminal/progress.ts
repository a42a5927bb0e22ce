// One line on standard error, redrawn in place, and only on a terminal.
import type { Progress } from '@spabm/core';
import { standardError } from './standard-error.js';

const REDRAW_MILLISECONDS = 100;
const BAR_WIDTH = 24;
const ERASE_LINE = '\r\x1b[K';

let shown: { readonly stage: string; readonly time: number } | undefined;

const canRedraw = (): boolean => standardError().isTTY && process.env.TERM !== 'dumb';

function bar(share: number): string {
  const filled = Math.round(BAR_WIDTH * share);
  return `${'█'.repeat(filled)}${'░'.repeat(BAR_WIDTH - filled)} ${Math.floor(100 * share)}%`;
}

/** A `total` of 0 shows the stage alone. */
export function showProgress({ stage, done, total }: Progress): void {
  if (!canRedraw()) return;
  const time = performance.now();
  if (shown?.stage === stage && time - shown.time < REDRAW_MILLISECONDS) return;
  shown = { stage, time };
  const measurable = total > 0 && Number.isFinite(total);
  const line = `${stage} ${measurable ? bar(Math.min(Math.max(done / total, 0), 1)) : '…'} `;
  standardError().write(ERASE_LINE + line.slice(0, (standardError().columns || 80) - 1));
}

export function showStage(stage: string): void {
  showProgress({ stage, done: 0, total: 0 });
}

export function eraseLine(): void {
  if (canRedraw()) standardError().write(ERASE_LINE);
}

export function clearProgress(): void {
  if (shown) eraseLine();
  shown = undefined;
}
