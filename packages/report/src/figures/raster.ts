import type { DenseMatrix } from '@spabm/core';
import { rgb } from 'd3-color';
import { encode } from 'fast-png';

import { toBase64 } from '../format.js';
import { markup, type Markup } from '../markup.js';
import { shadeOf, type ColourScale } from './colours.js';
import type { Box } from './svg.js';

/** Cells row by row, each the position of its colour in `palette`. */
export interface Raster {
  readonly rows: number;
  readonly columns: number;
  readonly cells: Uint8Array;
  readonly palette: readonly string[];
}

export function paint({ rows, columns, data }: DenseMatrix, scale: ColourScale): Raster {
  const cells = new Uint8Array(data.length);
  for (let at = 0; at < data.length; at++) cells[at] = shadeOf(scale, data[at]);
  return { rows, columns, cells, palette: scale.shades };
}

/** Pixels for each unit of the drawing. Viewers blur an image that they enlarge, so cells are repeated up to this. */
const RESOLUTION = 1.5;

function encodePng({ rows, columns, cells, palette }: Raster, box: Box): Uint8Array {
  const across = Math.ceil((box.width * RESOLUTION) / columns);
  const down = Math.ceil((box.height * RESOLUTION) / rows);
  const [width, height] = [columns * across, rows * down];
  const data = new Uint8Array(width * height);
  for (let row = 0; row < rows; row++) {
    const start = row * down * width;
    for (let x = 0; x < width; x++) data[start + x] = cells[row * columns + Math.floor(x / across)];
    for (let copy = 1; copy < down; copy++) data.copyWithin(start + copy * width, start, start + width);
  }
  const colours = palette.map((colour) => rgb(colour)).map(({ r, g, b }) => [r, g, b]);
  return encode({ width, height, data, depth: 8, channels: 1, palette: colours });
}

/** An embedded PNG, whose size does not grow with the number of cells as that of shapes would. */
export function image(raster: Raster, box: Box): Markup {
  return markup`<image x="${box.x}" y="${box.y}" width="${box.width}" height="${box.height}" preserveAspectRatio="none"
    xlink:href="data:image/png;base64,${toBase64(encodePng(raster, box))}"/>`;
}
