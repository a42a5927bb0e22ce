import { InputError } from '@spabm/core';

import { quote } from '../messages.js';

const TOKEN =
  /\s*(?:(?:\/\/|#)[^\r\n]*|(\/\*|->|--|[{}[\];,=:+"<])|(-?[\d.]+(?:e[+-]?\d+)?(?![\w\x80-\uffff])|-?[\w.\x80-\uffff]+)|(\S))/iy;
const KEYWORD = /^(?:strict|graph|digraph|subgraph|node|edge)$/i;

/** The tokens of Graphviz's DOT language, one ahead. */
export class DotLexer {
  /** `id`, a keyword in lower case, a punctuation mark, or `end`. */
  kind = '';
  at = 0;
  private value = '';

  constructor(private readonly text: string) {
    this.advance();
  }

  /** Passes the token if it is of this kind. */
  accept(kind: string): boolean {
    if (this.kind !== kind) return false;
    this.advance();
    return true;
  }

  expect(kind: string): void {
    if (this.accept(kind)) return;
    const got = this.kind === 'end' ? 'the end of the file' : quote(this.value);
    throw new InputError(`expected ${kind === 'id' ? 'a name' : quote(kind)}, got ${got}`);
  }

  id(): string {
    let id = '';
    do {
      id += this.value;
      this.expect('id');
    } while (this.accept('+'));
    return id;
  }

  private advance(): void {
    for (this.kind = ''; this.kind === '';) {
      TOKEN.lastIndex = this.at;
      const match = TOKEN.exec(this.text);
      if (!match) {
        this.kind = 'end';
        return;
      }
      this.at = TOKEN.lastIndex;
      const [, mark, word, stray] = match;
      this.value = mark ?? word ?? stray;
      if (mark === '/*') this.at = this.find('*/', this.at, 'comment') + 2;
      else if (mark === '"' || mark === '<')
        [this.kind, this.value] = ['id', mark === '"' ? this.quoted() : this.html()];
      else if (word) this.kind = KEYWORD.test(word) ? word.toLowerCase() : 'id';
      else this.kind = this.value ?? '';
    }
  }

  private find(closer: string, from: number, what: string): number {
    const found = this.text.indexOf(closer, from);
    if (found < 0) throw new InputError(`a ${what} is opened and never closed`);
    return found;
  }

  private quoted(): string {
    const { text, at } = this;
    let close = at;
    while (close < text.length && text[close] !== '"') close += text[close] === '\\' ? 2 : 1;
    this.at = this.find('"', close, 'quote') + 1;
    return text
      .slice(at, close)
      .replace(/\\(\r\n|[^])/g, (escape, next: string) => (next === '"' ? next : /[\r\n]/.test(next) ? '' : escape));
  }

  private html(): string {
    const { text, at } = this;
    let close = at;
    for (let depth = 1; close < text.length; close++) {
      if (text[close] === '<') depth++;
      else if (text[close] === '>' && --depth === 0) break;
    }
    this.at = this.find('>', close, '"<"') + 1;
    return text.slice(at, close);
  }
}
