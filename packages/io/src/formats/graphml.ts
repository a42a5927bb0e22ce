// GraphML. The nodes of nested graphs are nodes of the one graph, and so are the groups that hold them.
import { InputError } from '@spabm/core';

import type { NodeSink } from '../collector.js';
import type { OpenInput } from '../input/open.js';
import { LIMITS } from '../limits.js';
import { quote } from '../messages.js';
import { parseWeight } from '../numbers.js';
import type { ReadOptions } from '../types.js';
import { isDistanceName } from '../weights.js';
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
  /** The edge attribute that holds the weights. */
  private weightName = 'weight';
  private defaultWeight?: string;
  private wanted = false;
  /** The `edgedefault` of each graph that is open. */
  private readonly directions: string[] = [];
  private readonly openNodes: number[] = [];
  private readonly openEdges: { source: number; target: number; undirected: boolean; weight?: string }[] = [];
  /** Of the `key` or `data` element that is open. */
  private key: Key = { name: '', domain: '' };

  constructor(
    private readonly sink: NodeSink,
    private readonly nodes: DeclaredNodes,
    private readonly chooser: PartChooser,
    private readonly options: ReadOptions,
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
      if (this.options.distances && this.key.domain === 'edge' && isDistanceName(this.key.name))
        this.weightName = this.key.name.toLowerCase();
    } else if (name === 'graph' && path.length === 1) this.wanted = this.chooser.takes(id);
    if (!this.wanted) return;

    if (/^(?:directed|true)$/i.test(attributes.edgedefault ?? attributes.directed ?? '')) sink.declare('directed');
    if (name === 'graph') this.directions.push(attributes.edgedefault ?? '');
    if (name === 'data') this.key = this.keys.get(key) ?? { name: key, domain: 'all' };
    else if (name === 'hyperedge') sink.warn('Hyperedges were left out.');
    else if (name === 'edge') {
      const weight = attributes.weight ?? this.defaultWeight;
      const undirected = /^(?:undirected|false)$/i.test(attributes.directed ?? this.directions.at(-1) ?? '');
      this.openEdges.push({
        source: nodes.end(attributes.source),
        target: nodes.end(attributes.target),
        undirected,
        weight,
      });
    } else if (name === 'node') {
      const node = nodes.declare(attributes.id);
      this.openNodes.push(node);
      this.nodeDefaults.forEach((value, attribute) => sink.attribute(node, attribute, value));
    }
  }

  close(name: string, text: string, path: readonly string[]): void {
    const { sink, key, openNodes, openEdges } = this;
    const isWeight = (): boolean => key.name.toLowerCase() === this.weightName;
    if (name === 'default' && path.at(-1) === 'key') {
      if ((key.domain === 'edge' || key.domain === 'all') && isWeight()) this.defaultWeight = text;
      if (key.domain === 'node' || key.domain === 'all') this.nodeDefaults.set(key.name, text.trim());
    }
    // yEd keeps a node's name in its drawing.
    if (name === 'nodelabel' && openNodes.length > 0)
      sink.attribute(openNodes[openNodes.length - 1], 'label', text.trim());
    if (!this.wanted || path.includes('data')) return;
    if (name === 'graph') this.directions.pop();
    else if (name === 'node') openNodes.pop();
    else if (name === 'edge') {
      const [{ source, target, undirected, weight }] = openEdges.splice(-1);
      sink.undirected = undirected;
      sink.edge(source, target, parseWeight(weight));
    } else if (name === 'data' && path.at(-1) === 'node')
      sink.attribute(openNodes[openNodes.length - 1], key.name, text.trim());
    else if (name === 'data' && path.at(-1) === 'edge' && isWeight()) openEdges[openEdges.length - 1].weight = text;
  }
}

export async function read(input: OpenInput, sink: NodeSink, options: ReadOptions): Promise<void> {
  const nodes = new DeclaredNodes(sink);
  const chooser = new PartChooser('graphs', options.variable);
  await parseXml(input.blocks(LIMITS.textBytes), new GraphmlVisitor(sink, nodes, chooser, options));
  chooser.finish(sink);
  nodes.finish();
}
