// GraphML. The nodes of nested graphs are nodes of the one graph, and so are the groups that hold them.
import { InputError } from '@spabm/core';

import type { OpenInput } from '../input/open.js';
import { LIMITS } from '../limits.js';
import { quote } from '../messages.js';
import { parseWeight } from '../numbers.js';
import type { GraphSink, ReadOptions } from '../types.js';
import { DeclaredNodes } from './declared.js';
import { PartChooser } from './parts.js';
import { parseXml, type XmlAttributes, type XmlVisitor } from './xml.js';

interface Key {
  readonly name: string;
  readonly domain: string;
}

class GraphmlVisitor implements XmlVisitor {
  private readonly keys = new Map<string, Key>();
  private readonly nodeDefaults = new Map<string, string>();
  private defaultWeight?: string;
  private wanted = false;
  private readonly openNodes: number[] = [];
  private readonly openEdges: { source: number; target: number; weight?: string }[] = [];
  /** Of the `key` or `data` element that is open. */
  private key: Key = { name: '', domain: '' };

  constructor(
    private readonly sink: GraphSink,
    private readonly nodes: DeclaredNodes,
    private readonly chooser: PartChooser,
  ) {}

  open(name: string, attributes: XmlAttributes, path: readonly string[]): void {
    const { sink, nodes } = this;
    const { id = '', key = '' } = attributes;
    if (path.length === 0 && name !== 'graphml')
      throw new InputError(`expected the element "graphml", got ${quote(name)}`);
    if (path.includes('data')) return;
    if (name === 'key') {
      this.key = { name: attributes['attr.name'] ?? id, domain: attributes.for ?? 'all' };
      this.keys.set(id, this.key);
    } else if (name === 'graph' && path.length === 1) this.wanted = this.chooser.takes(id);
    if (!this.wanted) return;

    if (/^(?:directed|true)$/i.test(attributes.edgedefault ?? attributes.directed ?? '')) sink.declare('directed');
    if (name === 'data') this.key = this.keys.get(key) ?? { name: key, domain: 'all' };
    else if (name === 'hyperedge') sink.warn('Hyperedges were left out.');
    else if (name === 'edge') {
      const weight = attributes.weight ?? this.defaultWeight;
      this.openEdges.push({ source: nodes.end(attributes.source), target: nodes.end(attributes.target), weight });
    } else if (name === 'node') {
      const node = nodes.declare(attributes.id);
      this.openNodes.push(node);
      this.nodeDefaults.forEach((value, attribute) => sink.attribute(node, attribute, value));
    }
  }

  close(name: string, text: string, path: readonly string[]): void {
    const { sink, key, openNodes, openEdges } = this;
    const isWeight = (): boolean => key.name.toLowerCase() === 'weight';
    if (name === 'default' && path.at(-1) === 'key') {
      if (key.domain !== 'node' && isWeight()) this.defaultWeight = text;
      if (key.domain === 'node' || key.domain === 'all') this.nodeDefaults.set(key.name, text.trim());
    }
    // yEd keeps a node's name in its drawing.
    if (name === 'nodelabel' && openNodes.length > 0)
      sink.attribute(openNodes[openNodes.length - 1], 'label', text.trim());
    if (!this.wanted || path.includes('data')) return;
    if (name === 'node') openNodes.pop();
    else if (name === 'edge') {
      const [{ source, target, weight }] = openEdges.splice(-1);
      sink.edge(source, target, parseWeight(weight));
    } else if (name === 'data' && path.at(-1) === 'node')
      sink.attribute(openNodes[openNodes.length - 1], key.name, text.trim());
    else if (name === 'data' && path.at(-1) === 'edge' && isWeight()) openEdges[openEdges.length - 1].weight = text;
  }
}

export async function read(input: OpenInput, sink: GraphSink, options: ReadOptions): Promise<void> {
  const nodes = new DeclaredNodes(sink);
  const chooser = new PartChooser('graphs', options.variable);
  await parseXml(input.blocks(LIMITS.textBytes), new GraphmlVisitor(sink, nodes, chooser));
  chooser.finish(sink);
  nodes.finish();
}
