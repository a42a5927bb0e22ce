/** HTML or SVG that is safe to put in a document as it is. */
export class Markup {
  constructor(readonly source: string) {}
}

/** What `markup` interpolates. `false` and `undefined` give nothing, for parts that are optional. */
export type Content = Markup | string | number | false | undefined | readonly Content[];

/** XML cannot hold these even as references: most control characters, and halves of surrogate pairs. */
const NOT_XML = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

function serialize(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (content === false || content === undefined) return '';
  if (typeof content === 'number') return String(Math.round(content * 100) / 100);
  if (typeof content !== 'string') return content.map(serialize).join('');
  return content.replace(NOT_XML, '\uFFFD').replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template tag that escapes every string, and rounds every number, a coordinate, to two decimals. */
export function markup(literals: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(literals.map((literal, at) => literal.replace(/\n\s+/g, '\n') + serialize(contents[at])).join(''));
}
