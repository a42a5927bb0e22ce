// Reads pages and figures back.
import { gunzipSync } from 'node:zlib';
import { decode } from 'fast-png';
import { SaxesParser } from 'saxes';

import type { NodeColumns } from '../src/page/node-columns.js';

/** The texts of an SVG document. Throws unless it is well-formed XML. */
export function textsOf(svg: string): string[] {
  const parser = new SaxesParser({ xmlns: true });
  const texts: string[] = [];
  parser.on('text', (text) => void (text.trim() && texts.push(text)));
  parser.write(svg).close();
  return texts;
}

export function figuresOf(page: string): string[] {
  return page.match(/<svg .*?<\/svg>/gs) ?? [];
}

/** The colour, as #rrggbb, at the centre of each cell of a figure's first image. */
export function coloursOf(svg: string, rows: number, columns: number): string[][] {
  const { width, height, data, palette } = decode(Buffer.from(/base64,([^"]+)/.exec(svg)![1], 'base64'));
  const centre = (cell: number, cells: number, pixels: number) => Math.floor(((cell + 0.5) * pixels) / cells);
  return Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => {
      const colour = palette![data[centre(row, rows, height) * width + centre(column, columns, width)]];
      return `#${Buffer.from(colour).toString('hex')}`;
    }),
  );
}

export function tableOf(page: string): NodeColumns {
  const encoded = /id="node-data"[^>]*>([^<]*)/.exec(page)![1];
  return JSON.parse(gunzipSync(Buffer.from(encoded, 'base64')).toString());
}

/** Without numeric references, which could hide what a test looks for, and without images and data. */
export function wordsOf(page: string): string {
  return page
    .replace(/<(script|style)\b.*?<\/\1>|base64,[^"]+/gs, '')
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(Number(code)))
    .replace(/\s+/g, ' ');
}
