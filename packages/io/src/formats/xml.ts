import { InputError } from '@spabm/core';
import { SaxesParser } from 'saxes';

import { requireDepth } from '../limits.js';
import { locate } from '../messages.js';

export type XmlAttributes = Readonly<Partial<Record<string, string>>>;

/** Names come in lower case and without a prefix. `path` has the names of the enclosing elements. */
export interface XmlVisitor {
  open(name: string, attributes: XmlAttributes, path: readonly string[]): void;
  /** `text` is the element's own, without that of its children. */
  close?(name: string, text: string, path: readonly string[]): void;
}

function plain(name: string): string {
  return name.slice(name.indexOf(':') + 1).toLowerCase();
}

function plainAttributes(attributes: Record<string, string>): XmlAttributes {
  for (const name in attributes) attributes[name.toLowerCase()] ??= attributes[name];
  return attributes;
}

/** Streams well-formed XML in UTF-8 past the visitor. Entities are never expanded or fetched. */
export async function parseXml(
  blocks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  visitor: XmlVisitor,
): Promise<void> {
  const parser = new SaxesParser();
  const path: string[] = [];
  const outerTexts: string[] = [];
  let text = '';
  parser.on('error', ({ message }) => {
    throw new InputError(`the XML is not well formed: ${message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 100)}`);
  });
  parser.on('doctype', (doctype) => {
    if (doctype.includes('<!ENTITY')) throw new InputError('it declares XML entities, which are not supported');
  });
  parser.on('opentag', ({ name, attributes }) => {
    visitor.open(plain(name), plainAttributes(attributes), path);
    requireDepth(path.push(plain(name)));
    outerTexts.push(text.trim());
    text = '';
  });
  parser.on('text', (more) => (text += more));
  parser.on('cdata', (more) => (text += more));
  parser.on('closetag', () => {
    const name = path.pop() as string;
    visitor.close?.(name, text, path);
    text = outerTexts.pop() as string;
  });

  const decoder = new TextDecoder();
  const feed = (chunk: string | null): void => {
    const { line } = parser;
    try {
      parser.write(chunk);
    } catch (error) {
      throw locate(error, `line ${Math.max(line, parser.line)}`);
    }
  };
  let started = false;
  for await (const block of blocks) {
    const chunk = decoder.decode(block, { stream: true });
    feed(started ? chunk : chunk.trimStart());
    started ||= chunk.trim() !== '';
  }
  feed(null);
}
