// The communities along the sides of a heat map: lines between them, and the names that have room.
import { shorten } from '../format.js';
import type { Side } from '../layout.js';
import { markup, type Markup } from '../markup.js';
import { MUTED } from './colours.js';
import { CHARACTER_WIDTH, FONT_SIZE, line, text, type Box } from './svg.js';

/** A community's stretch of a side, in shares of that side. */
export interface Band {
  readonly name: string;
  readonly from: number;
  readonly to: number;
}

const MAX_LABEL_LENGTH = 14;
/** Enough of a long name's end to keep a number there. */
const LABEL_TAIL = 2;
/** Lines around narrower bands would hide what is in them. */
const MIN_RULED_BAND = 5;

/** Each community as wide as its nodes. */
export function nodeBands({ names, starts, order }: Side): Band[] {
  return names
    .map((name, label) => ({ name, from: starts[label] / order.length, to: starts[label + 1] / order.length }))
    .filter(({ from, to }) => to > from);
}

export function equalBands({ names }: Side): Band[] {
  return names.map((name, label) => ({ name, from: label / names.length, to: (label + 1) / names.length }));
}

/** The room that the names need on the left of a picture, with an upright title. */
export function leftMargin({ names }: Side): number {
  const longest = names.reduce((length, name) => Math.max(length, name.length), 2);
  return 32 + Math.ceil(Math.min(longest, MAX_LABEL_LENGTH) * CHARACTER_WIDTH);
}

function boundaries(bands: readonly Band[], length: number): number[] {
  const wide = bands.filter(({ from, to }) => (to - from) * length >= MIN_RULED_BAND);
  const shares = new Set(wide.flatMap(({ from, to }) => [from, to]));
  return [...shares].filter((share) => share > 0 && share < 1).map((share) => share * length);
}

function placeLabels(
  bands: readonly Band[],
  length: number,
  extentOf: (label: string) => number,
): { offset: number; label: string }[] {
  const placed = [];
  let free = -Infinity;
  for (const { name, from, to } of bands) {
    const label = shorten(name, MAX_LABEL_LENGTH, LABEL_TAIL);
    const offset = ((from + to) / 2) * length;
    if (offset - extentOf(label) / 2 < free) continue;
    placed.push({ offset, label });
    free = offset + extentOf(label) / 2;
  }
  return placed;
}

export function rowAxis(bands: readonly Band[], { x, y, width, height }: Box, stroke = MUTED): Markup {
  const rules = boundaries(bands, height).map((offset) => line([x, y + offset], [x + width, y + offset], stroke));
  const labels = placeLabels(bands, height, () => FONT_SIZE + 1);
  return markup`${rules}${labels.map(({ offset, label }) => text(x - 6, y + offset, label, 'end'))}`;
}

export function columnAxis(bands: readonly Band[], { x, y, width, height }: Box, stroke = MUTED): Markup {
  const rules = boundaries(bands, width).map((offset) => line([x + offset, y], [x + offset, y + height], stroke));
  const labels = placeLabels(bands, width, (label) => (label.length + 1) * CHARACTER_WIDTH);
  return markup`${rules}${labels.map(({ offset, label }) => text(x + offset, y - 10, label, 'middle'))}`;
}
