import { inChunks } from '@spabm/core';
import type { Graph } from '@spabm/graph';

import type { NodeColumn } from '../types.js';
import { edgeTexts } from './edge-texts.js';
import { attributeTexts, columnType, escapeIds, escapeXml, withModes, XML_DECLARATION } from './xml.js';

function* pieces(graph: Graph, columns: readonly NodeColumn[]): Generator<string, void> {
  const ids = escapeIds(graph);
  yield `${XML_DECLARATION}<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n`;
  for (const [at, column] of columns.entries()) {
    const type = columnType(column, graph).replace('integer', 'int');
    yield `  <key id="d${at}" for="node" attr.name="${escapeXml(column.name)}" attr.type="${type}"/>\n`;
  }
  if (graph.weights) yield '  <key id="weight" for="edge" attr.name="weight" attr.type="double"/>\n';
  yield `  <graph edgedefault="${graph.arcs ? 'directed' : 'undirected'}">\n`;
  for (const [node, id] of ids.entries()) {
    const data = attributeTexts(columns, node, (column, value) => `<data key="d${column}">${value}</data>`);
    yield `    <node id="${id}">${data}</node>\n`;
  }
  yield* edgeTexts(graph, (source, target, weight) => {
    const end = weight ? `><data key="weight">${weight}</data></edge>` : '/>';
    return `    <edge source="${ids[source]}" target="${ids[target]}"${end}\n`;
  });
  yield '  </graph>\n</graphml>\n';
}

/** The graph as GraphML with the given node attributes, in chunks. */
export function writeGraphml(graph: Graph, columns: readonly NodeColumn[] = []): Generator<string, void> {
  return inChunks(pieces(graph, withModes(columns, graph)));
}
