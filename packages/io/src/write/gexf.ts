import { inChunks } from '@spabm/core';
import type { Graph } from '@spabm/graph';

import type { NodeColumn } from '../types.js';
import { edgeTexts } from './edge-texts.js';
import { attributeTexts, columnType, escapeIds, escapeXml, withModes, XML_DECLARATION } from './xml.js';

function* pieces(graph: Graph, columns: readonly NodeColumn[]): Generator<string, void> {
  const ids = escapeIds(graph);
  yield `${XML_DECLARATION}<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">\n`;
  yield `  <graph mode="static" defaultedgetype="${graph.arcs ? 'directed' : 'undirected'}">\n`;
  yield '    <attributes class="node" mode="static">\n';
  for (const [at, column] of columns.entries()) {
    yield `      <attribute id="${at}" title="${escapeXml(column.name)}" type="${columnType(column, graph)}"/>\n`;
  }
  yield '    </attributes>\n    <nodes>\n';
  for (const [node, id] of ids.entries()) {
    const values = attributeTexts(columns, node, (column, value) => `<attvalue for="${column}" value="${value}"/>`);
    yield `      <node id="${id}" label="${id}">${values && `<attvalues>${values}</attvalues>`}</node>\n`;
  }
  yield '    </nodes>\n    <edges>\n';
  let edge = 0;
  yield* edgeTexts(
    graph,
    (source, target, weight) =>
      `      <edge id="${edge++}" source="${ids[source]}" target="${ids[target]}"${weight && ` weight="${weight}"`}/>\n`,
  );
  yield '    </edges>\n  </graph>\n</gexf>\n';
}

/** The graph as GEXF 1.2, the version that Gephi and networkx both read, with the given node attributes, in chunks. */
export function writeGexf(graph: Graph, columns: readonly NodeColumn[] = []): Generator<string, void> {
  return inChunks(pieces(graph, withModes(columns, graph)));
}
