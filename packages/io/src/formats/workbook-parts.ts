// Finds the parts of an Excel workbook by the relationships of its package.
import { checkpoint, InputError } from '@spabm/core';

import { detectEncoding, transcode } from '../input/decode.js';
import type { Chunks } from '../input/source.js';
import type { ZipEntry } from '../input/zip.js';
import { requireExpansion } from '../limits.js';
import { locate, quoteAll } from '../messages.js';
import { parseXml, type XmlVisitor } from './xml.js';

const SLICE_BYTES = 1 << 20;
/** The built-in number formats that show a day. */
const DATE_FORMATS = /^(?:1[4-7]|22|2[7-9]|3[0-6]|5[0-8])$/;

export type PartParser = (path: string, visitor: XmlVisitor) => Promise<void>;

export interface Sheet {
  readonly name: string;
  readonly path: string;
  readonly hidden: boolean;
}

export interface Workbook {
  readonly parse: PartParser;
  readonly sheets: readonly Sheet[];
  readonly strings: readonly string[];
  /** Whether each style of cells shows a date. */
  readonly dateStyles: readonly boolean[];
  /** Whether days count from 1904, as on old Macs, rather than from 1900. */
  readonly from1904: boolean;
}

interface Relationship {
  readonly id: string;
  /** The last word of its type: `worksheet`. */
  readonly type: string;
  readonly path: string;
}

function partParser(zip: Map<string, ZipEntry>, signal?: AbortSignal): PartParser {
  async function* slices(bytes: Uint8Array): Chunks {
    for (let at = 0; at < bytes.length; at += SLICE_BYTES) {
      await checkpoint(signal);
      yield bytes.subarray(at, at + SLICE_BYTES);
    }
  }
  return async (path, visitor) => {
    const entry = [...zip].find(([name]) => name.toLowerCase() === path.toLowerCase())?.[1];
    if (!entry) {
      throw new InputError(
        `it is a zip archive of ${quoteAll([...zip.keys()])}, not an xlsx workbook; unpack it or save it as xlsx`,
      );
    }
    requireExpansion(entry.packedSize, entry.size);
    const bytes = entry.bytes();
    const text = transcode(slices(bytes), detectEncoding(bytes));
    await parseXml(text, visitor).catch((error: unknown) => Promise.reject(locate(error, path)));
  };
}

function resolve(target: string, folder: string): string {
  const steps: string[] = [];
  for (const step of (target.startsWith('/') ? target : folder + target).split(/[/\\]/)) {
    if (step === '..') steps.pop();
    else if (step !== '' && step !== '.') steps.push(step.replaceAll('%20', ' '));
  }
  return steps.join('/');
}

/** Of the part at `path`, or of the package itself if that is empty. */
async function relationshipsOf(parse: PartParser, path: string): Promise<Relationship[]> {
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  const relationships: Relationship[] = [];
  await parse(`${folder}_rels/${path.slice(folder.length)}.rels`, {
    open(_name, { id = '', type = '', target = '' }) {
      relationships.push({ id, type: type.slice(type.lastIndexOf('/') + 1), path: resolve(target, folder) });
    },
  });
  return relationships;
}

async function readStrings(parse: PartParser, path?: string): Promise<string[]> {
  const strings: string[] = [];
  if (path === undefined) return strings;
  await parse(path, {
    open: (name) => name === 'si' && strings.push(''),
    close(name, text, parents) {
      if (name === 't' && !parents.includes('rph')) strings[strings.length - 1] += text;
    },
  });
  return strings;
}

async function readDateStyles(parse: PartParser, path?: string): Promise<boolean[]> {
  const styles: boolean[] = [];
  const codes = new Map<string, string>();
  if (path === undefined) return styles;
  await parse(path, {
    open(name, { numfmtid: id = '', formatcode = '' }, parents) {
      // Text in quotes, colours in brackets and escaped letters are no part of the pattern.
      if (name === 'numfmt') codes.set(id, formatcode.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, ''));
      if (name !== 'xf' || parents.at(-1) !== 'cellxfs') return;
      styles.push(codes.has(id) ? /[dy]|mmm/i.test(codes.get(id) as string) : DATE_FORMATS.test(id));
    },
  });
  return styles;
}

export async function openWorkbook(zip: Map<string, ZipEntry>, signal?: AbortSignal): Promise<Workbook> {
  const parse = partParser(zip, signal);
  const roots = zip.has('_rels/.rels') ? await relationshipsOf(parse, '') : [];
  const main = roots.find(({ type }) => type === 'officeDocument')?.path ?? 'xl/workbook.xml';
  if (!/\.xml$/i.test(main) || /^(?:word|ppt)\//.test(main))
    throw new InputError('it is not an xlsx workbook; save the table as xlsx or CSV');
  const parts = await relationshipsOf(parse, main);
  const sheets: Sheet[] = [];
  let from1904 = false;
  await parse(main, {
    open(name, attributes) {
      if (name === 'workbookpr') from1904 = /^(?:1|true)$/.test(attributes.date1904 ?? '');
      const id = attributes[Object.keys(attributes).find((key) => key.endsWith(':id')) ?? ''];
      const path = parts.find((part) => part.id === id && part.type === 'worksheet')?.path;
      if (name === 'sheet' && path)
        sheets.push({ name: attributes.name ?? '', path, hidden: /hidden/i.test(attributes.state ?? '') });
    },
  });
  const pathOf = (wanted: string): string | undefined => parts.find(({ type }) => type === wanted)?.path;
  const strings = await readStrings(parse, pathOf('sharedStrings'));
  return { parse, sheets, strings, dateStyles: await readDateStyles(parse, pathOf('styles')), from1904 };
}
