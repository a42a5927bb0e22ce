import { hcl, rgb } from 'd3-color';

/** The first six are Okabe and Ito's, which stay apart under colour blindness. The map also names its communities. */
const FIRST = [
  ...['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00'],
  ...['#6f4aa8', '#8c6d31', '#a6b524', '#1b2f6b', '#a11d4a', '#3fc9b8'],
];
const GOLDEN_ANGLE = 137.508;

export function colourOf(label: number): string {
  return FIRST[label] ?? hcl(label * GOLDEN_ANGLE, 48, 42 + 14 * (label % 3)).formatHex();
}

/** Mixed with white: a `strength` of 1 is the colour itself. */
export function tint(colour: string, strength: number): string {
  const { r, g, b } = rgb(colour);
  const mix = (channel: number): number => 255 + (channel - 255) * strength;
  return rgb(mix(r), mix(g), mix(b)).formatHex();
}
