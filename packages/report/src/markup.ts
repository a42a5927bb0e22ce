import { xmlSafe } from './format.js';

/** HTML or SVG that is safe to put in a document as it is. */
export class Markup {
  constructor(readonly source: string) {}
}

/** What `markup` interpolates. `false` and `undefined` give nothing, for parts that are optional. */
export type Content = Markup | string | number | false | undefined | readonly Content[];

function serialize(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (content === false || content === undefined) return '';
  if (typeof content === 'number') return String(Math.round(content * 100) / 100);
  if (typeof content !== 'string') return content.reduce<string>((source, part) => source + serialize(part), '');
  return xmlSafe(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template tag that escapes every string, and rounds every number, a coordinate, to two decimals. */
export function markup(literals: TemplateStringsArray, ...contents: Content[]): Markup {
  // Unlike `join`, adding strings does not copy them, which counts when megabytes pass through several templates.
  return new Markup(
    literals.reduce((source, literal, at) => source + literal.replace(/\n\s+/g, '\n') + serialize(contents[at]), ''),
  );
}
