import { ticks } from 'd3-array';

import { formatValue } from '../format.js';
import { markup, type Markup } from '../markup.js';
import { placeOn, SHADES, type ColourScale } from './colours.js';
import { image } from './raster.js';
import { CHARACTER_WIDTH, line, muted, rectangle, text } from './svg.js';

const BAR_HEIGHT = 10;
export const BAR_WIDTH = 230;
const LABEL_GAP = 10;

/** Both ends of the scale, and as many round values between them as have room. */
function labelScale(scale: ColourScale, format: (value: number) => string): { offset: number; label: string }[] {
  const mark = (value: number, prefix = ''): { offset: number; label: string } => ({
    offset: placeOn(scale, value) * BAR_WIDTH,
    label: prefix + format(value),
  });
  const marks = [mark(0), mark(scale.max, scale.clipped ? '≥' : '')];
  const candidates = [...ticks(0, scale.max, 2), ...(scale.squareRoot ? ticks(0, scale.max, 10) : [])];
  for (const candidate of candidates.map((value) => mark(value))) {
    const clear = marks.every(({ offset, label }) => {
      const halfWidths = ((label.length + candidate.label.length) * CHARACTER_WIDTH) / 2;
      return Math.abs(offset - candidate.offset) >= halfWidths + LABEL_GAP;
    });
    if (clear) marks.push(candidate);
  }
  return marks;
}

/** A bar of the scale's colours with its top left corner at (x, y), its values below it and its meaning after it. */
export function colourBar(x: number, y: number, scale: ColourScale, meaning: string, format = formatValue): Markup {
  const box = { x, y, width: BAR_WIDTH, height: BAR_HEIGHT };
  const cells = new Uint8Array(SHADES).map((_, shade) => shade);
  const bottom = y + BAR_HEIGHT;
  const marks = labelScale(scale, format).map(({ offset, label }) => [
    line([x + offset, bottom], [x + offset, bottom + 4]),
    text(x + offset, bottom + 13, label, 'middle'),
  ]);
  return markup`${image({ rows: 1, columns: SHADES, cells, palette: scale.shades }, box)}${rectangle(box, 'none')}
    ${muted(marks)}${text(x + BAR_WIDTH + 10, y + BAR_HEIGHT / 2, meaning)}`;
}

export function swatch(x: number, y: number, colour: string, meaning: string): Markup {
  const box = { x, y: y - 1, width: BAR_HEIGHT + 2, height: BAR_HEIGHT + 2 };
  return markup`${rectangle(box, colour)}${text(x + box.width + 6, y + BAR_HEIGHT / 2, meaning)}`;
}
