// Reads pages and figures back.
import { gunzipSync } from 'node:zlib';
import { decode } from 'fast-png';
import { SaxesParser } from 'saxes';

import { readLinks, readTies } from '../src/data/streams.js';
import type { NodeTable } from '../src/data/types.js';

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

/** What the page's script reads. */
export function dataOf(page: string) {
  const part = (name: string) => Buffer.from(new RegExp(`id="data-${name}"[^>]*>([^<]*)`).exec(page)![1], 'base64');
  const table: NodeTable = JSON.parse(gunzipSync(part('table')).toString());
  return { ...table, tiesOf: readTies(part('ties'), table), neighboursOf: readLinks(part('links'), table) };
}

/** Without numeric references, which could hide what a test looks for, and without images and data. */
export function wordsOf(page: string): string {
  return page
    .replace(/<(script|style)\b.*?<\/\1>|base64,[^"]+/gs, '')
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(Number(code)))
    .replace(/\s+/g, ' ');
}
