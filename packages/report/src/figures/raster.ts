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
  for (let at = 0; at < data.length; at++) if (data[at] > 0) cells[at] = shadeOf(scale, data[at]);
  return { rows, columns, cells, palette: scale.shades };
}

/** Pixels for each unit of the drawing. Some viewers blur an image that they enlarge, so cells are repeated up to this. */
const RESOLUTION = 0.7;

function encodePng({ rows, columns, cells, palette }: Raster, box: Box): Uint8Array {
  const across = Math.max(1, Math.round((box.width * RESOLUTION) / columns));
  const down = Math.max(1, Math.round((box.height * RESOLUTION) / rows));
  const [width, height] = [columns * across, rows * down];
  const data = new Uint8Array(width * height);
  for (let row = 0; row < rows; row++) {
    const start = row * down * width;
    if (across === 1) data.set(cells.subarray(row * columns, (row + 1) * columns), start);
    else for (let x = 0; x < width; x++) data[start + x] = cells[row * columns + Math.floor(x / across)];
    for (let copy = 1; copy < down; copy++) data.copyWithin(start + copy * width, start, start + width);
  }
  const colours = palette.map((colour) => rgb(colour)).map(({ r, g, b }) => [r, g, b]);
  return encode({ width, height, data, depth: 8, channels: 1, palette: colours }, { zlib: { level: 1 } });
}

/** An embedded PNG, whose size does not grow with the number of cells as that of shapes would. */
export function image(raster: Raster, box: Box): Markup {
  const sharp = raster.columns <= box.width && markup` style="image-rendering:pixelated"`;
  return markup`<image x="${box.x}" y="${box.y}" width="${box.width}" height="${box.height}" preserveAspectRatio="none"${sharp}
    xlink:href="data:image/png;base64,${toBase64(encodePng(raster, box))}"/>`;
}
