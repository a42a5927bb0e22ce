import { markup, type Content, type Markup } from '../markup.js';
import { INK, MUTED, PAPER } from './colours.js';

export const FONT_SIZE = 13;
/** A generous mean for a character's width, since text cannot be measured without a browser. */
export const CHARACTER_WIDTH = 7.4;

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export interface Canvas {
  readonly width: number;
  readonly height: number;
  readonly title: string;
  /** What the figure shows, for a screen reader. */
  readonly description: string;
}

/** A complete SVG document that refers to nothing outside itself, and can also stand inside HTML. */
export function svgDocument({ width, height, title, description }: Canvas, body: Content): Markup {
  return markup`<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" role="img"
    width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" aria-label="${title}. ${description}"
    font-family="Helvetica, Arial, sans-serif" font-size="${FONT_SIZE}" fill="${INK}">
    <rect width="${width}" height="${height}" fill="${PAPER}"/>
    <text x="8" y="22" font-size="16" font-weight="bold">${title}</text>
    ${body}
  </svg>`;
}

/** Text whose middle is at height `y`. */
export function text(x: number, y: number, content: string, anchor: 'start' | 'middle' | 'end' = 'start'): Markup {
  return markup`<text x="${x}" y="${y + FONT_SIZE * 0.35}" text-anchor="${anchor}">${content}</text>`;
}

/** Text centred on a point, reading upwards. */
export function uprightText(x: number, y: number, content: string): Markup {
  return markup`<g transform="translate(${x} ${y}) rotate(-90)">${text(0, 0, content, 'middle')}</g>`;
}

export function muted(content: Content): Markup {
  return markup`<g fill="${MUTED}">${content}</g>`;
}

export function rectangle({ x, y, width, height }: Box, fill: string, stroke = MUTED): Markup {
  return markup`<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${fill}" stroke="${stroke}" stroke-width="0.7"/>`;
}

export function line(from: readonly [number, number], to: readonly [number, number], stroke = MUTED): Markup {
  return markup`<path d="M${from[0]} ${from[1]}L${to[0]} ${to[1]}" stroke="${stroke}" stroke-width="0.7"/>`;
}
