// The Graph Modelling Language: nested lists of keys and values.
import { checkpoint, InputError } from '@spabm/core';

import type { NodeSink } from '../collector.js';
import { requireDepth } from '../limits.js';
import { locate, quote } from '../messages.js';
import { parseNumber, parseWeight } from '../numbers.js';
import type { ReadOptions, ReaderInput } from '../types.js';
import { DeclaredNodes } from './declared.js';
import { decodeEntities } from './entities.js';
import { lineAt } from './lines.js';
import { PartChooser } from './parts.js';

const WORD = /\s*(#[^\r\n]*|[[\]"]|[^\s[\]"]+)/y;

/** What follows a string: the end of its line or list, or the next key and the start of its value. */
const AFTER_STRING = /^[ \t]*[\r\n\]]|^[ \t]+[a-z]\w*[ \t]+(?:[+-]?[\d.]+(?:\s|\])|\[|"(?![\s\]]))/i;

/** `01` and `+1` are the integer 1. */
const plainInteger = (word: string): string => word.replace(/^(?:\+|(-))?0*(?=\d+$)/, '$1');

class Lexer {
  at = 0;

  constructor(private readonly text: string) {}

  /** A bracket, a bare word, or a string with its opening quote. Undefined at the end. */
  next(): string | undefined {
    for (;;) {
      WORD.lastIndex = this.at;
      const word = WORD.exec(this.text)?.[1];
      if (word === undefined) return undefined;
      this.at = WORD.lastIndex;
      if (word === '"') return this.string();
      if (!word.startsWith('#')) return word;
    }
  }

  /** The next key of a list and its value, which is `[` for a list. Undefined at the list's end. */
  pair(depth: number): [key: string, value: string] | undefined {
    const key = this.next();
    if (key === (depth === 0 ? undefined : ']')) return undefined;
    if (key !== undefined && !/^[\p{L}_]/u.test(key)) throw new InputError(`expected a key, got ${quote(key)}`);
    const value = this.next();
    if (key === undefined || value === undefined) throw new InputError('the file ends inside a list; is it cut short?');
    if (value === ']') throw new InputError(`the key ${quote(key)} has no value`);
    return [key, value];
  }

  /** The plain values of the list just opened, by key. Inner lists are passed over. */
  fields(depth: number): Map<string, string> {
    requireDepth(depth);
    const fields = new Map<string, string>();
    for (let pair = this.pair(depth); pair; pair = this.pair(depth)) {
      const [key, value] = pair;
      if (value === '[') this.fields(depth + 1);
      else {
        const known = /^(?:id|label|source|target|weight|value)$/i.test(key);
        fields.set(
          known ? key.toLowerCase() : key,
          value.startsWith('"') ? decodeEntities(value.slice(1)) : plainInteger(value),
        );
      }
    }
    return fields;
  }

  /** GML has no escapes, but some programs write `\"`. Where a string could end, it is a backslash and the end. */
  private string(): string {
    const { text, at } = this;
    let close = text.indexOf('"', at);
    while (close > 0 && text[close - 1] === '\\' && !AFTER_STRING.test(text.slice(close + 1, close + 80))) {
      close = text.indexOf('"', close + 1);
    }
    if (close < 0) throw new InputError('a quote is opened and never closed');
    this.at = close + 1;
    return text.slice(at - 1, close).replaceAll('\\"', '"');
  }
}

async function readGraphList(lexer: Lexer, sink: NodeSink, signal?: AbortSignal): Promise<void> {
  const nodes = new DeclaredNodes(sink);
  sink.undirected = true;
  for (let pair = lexer.pair(1), items = 1; pair; pair = lexer.pair(1), items++) {
    if (items % 10_000 === 0) await checkpoint(signal);
    const key = pair[0].toLowerCase();
    if (key === 'directed' && /^"?(?:1|true)$/i.test(pair[1])) {
      sink.declare('directed');
      sink.undirected = false;
    }
    if (pair[1] !== '[') continue;
    const fields = lexer.fields(2);
    if (key === 'node') {
      const node = nodes.declare(fields.get('id') ?? fields.get('label'));
      for (const [name, value] of fields) if (name !== 'id') sink.attribute(node, name, value);
    } else if (key === 'edge') {
      const weight = fields.has('weight') ? parseWeight(fields.get('weight')) : parseNumber(fields.get('value') ?? '1');
      sink.edge(nodes.end(fields.get('source')), nodes.end(fields.get('target')), weight);
    }
  }
  nodes.finish();
}

export async function read(input: ReaderInput, sink: NodeSink, options: ReadOptions): Promise<void> {
  const text = await input.text();
  const lexer = new Lexer(text);
  const chooser = new PartChooser('graphs', options.variable);
  sink.nameBy('label');
  try {
    for (let pair = lexer.pair(0); pair; pair = lexer.pair(0)) {
      if (pair[1] !== '[') continue;
      if (pair[0].toLowerCase() === 'graph' && chooser.takes()) await readGraphList(lexer, sink, options.signal);
      else lexer.fields(1);
    }
  } catch (error) {
    throw locate(error, `line ${lineAt(text, lexer.at)}`);
  }
  chooser.finish(sink);
}
