// What the GraphML and GEXF writers share.
import { InputError } from '@spabm/core';
import type { Graph } from '@spabm/graph';

import { quote } from '../messages.js';
import type { Cell, NodeColumn } from '../types.js';

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';
const NOT_IN_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
/** Text that needs no escaping, as most ids and all numbers are. */
const PLAIN = /^[\w .:+-]*$/;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** XML has no way to write most control characters, so they are spelled out: `\u0001`. */
export function escapeXml(text: string): string {
  if (PLAIN.test(text)) return text;
  return text
    .replace(NOT_IN_XML, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`)
    .replace(/[&<>"\t\n\r]/g, (letter) => ENTITIES[letter] ?? `&#${letter.charCodeAt(0)};`);
}

/** The ids as XML, kept distinct even where spelling out a control character gives another node's id. */
export function escapeIds({ ids }: Graph): string[] {
  let taken: Set<string> | undefined;
  return ids.map((id) => {
    if (PLAIN.test(id)) return id;
    let escaped = escapeXml(id);
    if (id.search(NOT_IN_XML) < 0) return escaped;
    taken ??= new Set(ids.filter((other) => other.search(NOT_IN_XML) < 0).map(escapeXml));
    while (taken.has(escaped)) escaped += '_';
    taken.add(escaped);
    return escaped;
  });
}

/** The columns, with each node's mode in the attribute that networkx uses. */
export function withModes(columns: readonly NodeColumn[], { modes }: Graph): readonly NodeColumn[] {
  if (!modes || columns.some(({ name }) => name === 'bipartite')) return columns;
  return [...columns, { name: 'bipartite', values: modes }];
}

const isAbsent = (cell: Cell): boolean => cell === null || cell === undefined || Number.isNaN(cell);

export function columnType({ name, values, type }: NodeColumn, graph: Graph): NonNullable<NodeColumn['type']> {
  if (values.length !== graph.ids.length) {
    throw new InputError(`the column ${quote(name)} has ${values.length} values for ${graph.ids.length} nodes`);
  }
  if (type) return type;
  if (ArrayBuffer.isView(values))
    return values instanceof Float64Array || values instanceof Float32Array ? 'double' : 'integer';
  const present = Array.from(values).filter((cell) => !isAbsent(cell));
  if (present.every((cell) => typeof cell === 'number')) return 'double';
  return present.every((cell) => typeof cell === 'boolean') ? 'boolean' : 'string';
}

/** The markup of the attributes that a node has. */
export function attributeTexts(
  columns: readonly NodeColumn[],
  node: number,
  textOf: (column: number, value: string) => string,
): string {
  let text = '';
  for (const [column, { values }] of columns.entries()) {
    if (!isAbsent(values[node])) text += textOf(column, escapeXml(String(values[node])));
  }
  return text;
}
