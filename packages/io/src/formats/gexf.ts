// GEXF 1.0 to 1.3. A dynamic graph is read as the union of all its times.
import { InputError } from '@spabm/core';

import type { NodeSink } from '../collector.js';
import type { OpenInput } from '../input/open.js';
import { LIMITS } from '../limits.js';
import { quote } from '../messages.js';
import { parseWeight } from '../numbers.js';
import { DeclaredNodes } from './declared.js';
import { parseXml, type XmlAttributes, type XmlVisitor } from './xml.js';

class GexfVisitor implements XmlVisitor {
  /** The titles of the attributes by id, for nodes and for edges. */
  private readonly titles = { node: new Map<string, string>(), edge: new Map<string, string>() };
  private readonly nodeDefaults = new Map<string, string>();
  private defaultWeight?: string;
  private defaultType = '';
  private domain: 'node' | 'edge' = 'node';
  private title = '';
  private readonly openNodes: number[] = [];
  private edge?: { source: number; target: number; weight: number; timedWeight?: number };

  constructor(
    private readonly sink: NodeSink,
    private readonly nodes: DeclaredNodes,
  ) {}

  open(name: string, attributes: XmlAttributes, path: readonly string[]): void {
    const { sink, nodes } = this;
    if (path.length === 0 && name !== 'gexf') throw new InputError(`expected the element "gexf", got ${quote(name)}`);
    if (name === 'graph' && attributes.mode === 'dynamic')
      sink.note('The graph changes over time; the edges of all times were read together.');
    if (/^directed$/i.test(attributes.defaultedgetype ?? attributes.type ?? '')) sink.declare('directed');
    if (name === 'graph') this.defaultType = attributes.defaultedgetype ?? '';
    if (name === 'attributes') this.domain = attributes.class?.toLowerCase() === 'edge' ? 'edge' : 'node';
    else if (name === 'attribute') {
      this.title = attributes.title ?? attributes.id ?? '';
      this.titles[this.domain].set(attributes.id ?? '', this.title);
    } else if (name === 'node') this.openNode(attributes);
    else if (name === 'edge') {
      sink.undirected = /^(?:undirected|mutual)$/i.test(attributes.type ?? this.defaultType);
      this.edge = {
        source: nodes.end(attributes.source),
        target: nodes.end(attributes.target),
        weight: parseWeight(attributes.weight ?? this.defaultWeight),
      };
    } else if (name === 'attvalue') this.setValue(attributes.for ?? attributes.id ?? '', attributes.value ?? '');
  }

  close(name: string, text: string): void {
    const { edge } = this;
    if (name === 'default' && this.domain === 'node') this.nodeDefaults.set(this.title, text.trim());
    else if (name === 'default' && this.title.toLowerCase() === 'weight') this.defaultWeight = text;
    else if (name === 'node') this.openNodes.pop();
    else if (name === 'edge' && edge) {
      this.sink.edge(edge.source, edge.target, edge.timedWeight ?? edge.weight);
      this.edge = undefined;
    }
  }

  private openNode({ id, label }: XmlAttributes): void {
    const node = this.nodes.declare(id);
    this.openNodes.push(node);
    if (label !== undefined) this.sink.attribute(node, 'label', label);
    this.nodeDefaults.forEach((value, title) => this.sink.attribute(node, title, value));
  }

  private setValue(id: string, value: string): void {
    const { edge, titles } = this;
    const node = this.openNodes.at(-1);
    if (edge && (titles.edge.get(id) ?? id).toLowerCase() === 'weight') {
      // The greatest of the weights that are not missing.
      const weight = parseWeight(value);
      if (!(weight <= (edge.timedWeight ?? NaN)))
        edge.timedWeight = Number.isNaN(weight) ? (edge.timedWeight ?? NaN) : weight;
    } else if (!edge && node !== undefined) this.sink.attribute(node, titles.node.get(id) ?? id, value);
  }
}

export async function read(input: OpenInput, sink: NodeSink): Promise<void> {
  const nodes = new DeclaredNodes(sink);
  await parseXml(input.blocks(LIMITS.textBytes), new GexfVisitor(sink, nodes));
  nodes.finish();
}
