// Every scale runs from light to dark, and blue is set only against orange, so no reading depends on red and green.
import { tickStep } from 'd3-array';
import { rgb } from 'd3-color';
import { interpolateBlues, interpolateGreys, interpolateOranges } from 'd3-scale-chromatic';

export const INK = '#1b2430';
export const MUTED = '#566273';
export const RULE = '#d9dee5';
export const PAPER = '#ffffff';
export const BLUE = '#08306b';
export const ORANGE = '#e8820c';

/** More shades than this cannot be told apart, and only make the picture larger. */
export const SHADES = 48;

/** Stops well short of black, since it marks what matters least. */
function paleGreys(share: number): string {
  return interpolateGreys(share * 0.55);
}

const RAMPS = { blues: interpolateBlues, oranges: interpolateOranges, greys: paleGreys };

export interface ColourScale {
  /** `SHADES` colours, from that of 0 to that of `max`. */
  readonly shades: readonly string[];
  readonly max: number;
  /** A square-root scale spends more of its shades on small values. */
  readonly squareRoot: boolean;
  /** Whether some values lie above `max`. */
  readonly clipped: boolean;
}

/** With `lightest` above 0, even 0 is tinted, which leaves white free for another meaning. */
export function shadesOf(ramp: keyof typeof RAMPS, lightest = 0): string[] {
  return Array.from({ length: SHADES }, (_, shade) => {
    if (shade === 0 && lightest === 0) return PAPER;
    return rgb(RAMPS[ramp](lightest + ((1 - lightest) * shade) / (SHADES - 1))).formatHex();
  });
}

/** So that a few hubs do not wash out the rest, this share of the positive values sets the end of a scale. */
const COVERED_SHARE = 0.998;
const MAX_SAMPLE = 50_000;

/** A square-root scale from 0 to a round number. */
export function fitScale(values: Float64Array, shades: readonly string[]): ColourScale {
  const positive = values.filter((value) => value > 0);
  if (positive.length === 0) return { shades, max: 1, squareRoot: true, clipped: false };
  const stride = Math.ceil(positive.length / MAX_SAMPLE);
  const sample = positive.filter((_, at) => at % stride === 0).sort();
  const covered = sample[Math.ceil(COVERED_SHARE * sample.length) - 1];
  const step = tickStep(0, covered, 5);
  const max = Math.ceil(covered / step) * step;
  return { shades, max, squareRoot: true, clipped: positive.some((value) => value > max) };
}

/** From 0 to 1. */
export function placeOn({ max, squareRoot }: ColourScale, value: number): number {
  const share = Math.min(1, value / max);
  return squareRoot ? Math.sqrt(share) : share;
}

/** Rounds up, so that only 0 gets the first shade. */
export function shadeOf(scale: ColourScale, value: number): number {
  return Math.ceil(placeOn(scale, value) * (SHADES - 1));
}
