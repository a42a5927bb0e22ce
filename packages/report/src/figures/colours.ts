// Every scale runs from light to dark, and blue is set only against orange, so no reading depends on red and green.
import { tickStep } from 'd3-array';
import { rgb } from 'd3-color';
import { interpolateBlues, interpolateOranges } from 'd3-scale-chromatic';

export const INK = '#1b2430';
export const MUTED = '#566273';
export const RULE = '#d9dee5';
export const PAPER = '#ffffff';
export const BLUE = '#08306b';
export const ORANGE = '#e8820c';
export const PROVEN = '#c2500a';

/** More shades than this cannot be told apart, and only make the picture larger. */
export const SHADES = 48;

const RAMPS = { blues: interpolateBlues, oranges: interpolateOranges };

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

/** A zero's chance of a link: the less there is, the deeper the orange. It stays well short of `PROVEN`. */
export const CHANCE_SCALE: ColourScale = {
  shades: Array.from({ length: SHADES }, (_, shade) =>
    rgb(interpolateOranges(0.42 * (1 - shade / SHADES))).formatHex(),
  ),
  max: 0.6,
  squareRoot: false,
  clipped: true,
};

/** So that a few hubs do not wash out the rest, this share of the positive values sets the end of a scale. */
const COVERED_SHARE = 0.998;
const MAX_SAMPLE = 20_000;

/** A square-root scale from 0 to a round number. */
export function fitScale(values: Float64Array, shades: readonly string[], coveredShare = COVERED_SHARE): ColourScale {
  const stride = Math.ceil(values.length / MAX_SAMPLE) | 1;
  const positive: number[] = [];
  let largest = 0;
  for (let at = 0, seen = 0; at < values.length; at++) {
    if (values[at] > 0 && seen++ % stride === 0) positive.push(values[at]);
    largest = Math.max(largest, values[at]);
  }
  if (largest === 0) return { shades, max: 1, squareRoot: true, clipped: false };
  const sample = Float64Array.from(positive).sort();
  const covered = sample[Math.ceil(coveredShare * sample.length) - 1];
  const step = tickStep(0, covered, 5);
  const max = Math.ceil(covered / step) * step;
  return { shades, max, squareRoot: true, clipped: largest > max };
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
