// The curve that K was chosen from.
import type { Selection } from '@spabm/fit';
import { extent, nice, ticks } from 'd3-array';

import { formatCount } from '../format.js';
import { markup, type Markup } from '../markup.js';
import type { FigureOptions } from '../types.js';
import { BLUE, INK, ORANGE, RULE } from './colours.js';
import { swatch } from './legend.js';
import { CHARACTER_WIDTH, line, muted, svgDocument, text, uprightText } from './svg.js';

const [WIDTH, HEIGHT] = [520, 330];
const [TOP, RIGHT, BOTTOM] = [48, WIDTH - 24, HEIGHT - 52];
const TICKS = { k: 10, score: 5 };

const AXIS_TITLES = { evidence: 'log evidence', objective: 'residual + penalty (lower is better)' };

type Range = readonly [number, number];

/** From the least value to the greatest, widened where they are the same. */
function rangeOf(values: readonly number[]): Range {
  const [min = 0, max = 0] = extent(values);
  return min === max ? [min - 1, max + 1] : [min, max];
}

function linearScale([min, max]: Range, [start, end]: Range): (value: number) => number {
  return (value) => start + ((value - min) / (max - min)) * (end - start);
}

function formatTick(value: number): string {
  return Number.isInteger(value) ? formatCount(value) : String(value).replace('-', '−');
}

export function drawSelection(selection: Selection, chosenK: number, title = 'Choice of K'): Markup {
  const points = selection.curve.filter(({ score }) => Number.isFinite(score));
  const kRange = rangeOf(points.map(({ k }) => k));
  const scoreRange = nice(...rangeOf(points.map(({ score }) => score)), TICKS.score);
  const scoreTicks = ticks(...scoreRange, TICKS.score);
  const kTicks = ticks(...kRange, TICKS.k).filter((k) => Number.isInteger(k) && k > 0);
  const left = 40 + CHARACTER_WIDTH * Math.max(...scoreTicks.map((score) => formatTick(score).length));
  const x = linearScale(kRange, [left + 14, RIGHT - 14]);
  const y = linearScale(scoreRange, [BOTTOM, TOP]);

  const dots = points.map(({ k, score }) =>
    k === chosenK
      ? markup`<circle cx="${x(k)}" cy="${y(score)}" r="6.5" fill="${ORANGE}" stroke="${INK}"/>`
      : markup`<circle cx="${x(k)}" cy="${y(score)}" r="3" fill="${BLUE}"/>`,
  );
  const path = points.map(({ k, score }) => markup`${x(k)},${y(score)} `);
  const description = `The ${AXIS_TITLES[selection.criterion]} at each K tried. K = ${chosenK} was chosen.`;
  return svgDocument({ width: WIDTH, height: HEIGHT, title, description }, [
    scoreTicks.map((score) => line([left, y(score)], [RIGHT, y(score)], RULE)),
    line([left, BOTTOM], [RIGHT, BOTTOM]),
    muted([
      scoreTicks.map((score) => text(left - 6, y(score), formatTick(score), 'end')),
      kTicks.map((k) => [line([x(k), BOTTOM], [x(k), BOTTOM + 4]), text(x(k), BOTTOM + 16, formatTick(k), 'middle')]),
      text((left + RIGHT) / 2, BOTTOM + 38, 'number of communities, K', 'middle'),
      uprightText(14, (TOP + BOTTOM) / 2, AXIS_TITLES[selection.criterion]),
    ]),
    markup`<polyline points="${path}" fill="none" stroke="${BLUE}" stroke-width="1.8"/>`,
    dots,
    swatch(RIGHT - 110, 12, ORANGE, `chosen: K = ${chosenK}`),
  ]);
}

/** An SVG of the score at each K that was tried, with the chosen one marked. */
export function selectionFigure(selection: Selection, k: number, { title }: Pick<FigureOptions, 'title'> = {}): string {
  return drawSelection(selection, k, title).source;
}
